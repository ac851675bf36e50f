/** What an operation is asked: the options that it knows, checked once for all the front ends. */
import * as v from 'valibot';
import { quote } from '../base/text';
import { type Budget, limitsForMemory } from '../reduce/budget';
import type { Operation } from './operation';
import { COMMON_OPTIONS, type Option, OptionError, parseValue, type ValuesOf } from './options';

export type Request<Table = unknown> = ValuesOf<Table> &
  ValuesOf<typeof COMMON_OPTIONS> & {
    /** For its runs, from `maxSteps` and `maxMemory`. */
    readonly limits?: Partial<Budget>;
  };

/** The share of the items that are done, or the steps that evaluation has made so far. */
export type Advance = { readonly fraction: number } | { readonly steps: number };
export type OnProgress = (advance: Advance) => void;

export function parseRequest(
  { options, conflict }: Operation,
  given: object,
  progress?: OnProgress,
): Request {
  const values = Object.entries<Option>({ ...COMMON_OPTIONS, ...options }).map(([name, option]) => {
    const value = (given as Record<string, unknown>)[name];
    // As in `labels: isWanted && 'one'`.
    const isUnset = value === false && !v.is(option.schema, value);
    return [name, isUnset ? undefined : parseValue(`The option ${quote(name)}`, option, value)] as const;
  });
  const request = Object.fromEntries(values) as Request<Record<'maxSteps' | 'maxMemory', Option<number>>>;
  const reason = conflict?.(request);
  if (reason) throw new OptionError(reason);
  // A machine that counts whole steps would wait for ever for a fraction of one.
  const maxSteps = request.maxSteps && Math.ceil(request.maxSteps);
  const { maxMemory: megabytes } = request;
  const onProgress = progress && cumulativeSteps(progress);
  const limits = {
    ...(maxSteps && { steps: maxSteps }),
    ...(megabytes && limitsForMemory(megabytes)),
    onProgress,
  };
  return { ...request, ...(maxSteps && { maxSteps }), limits };
}

/** The user hears the total of all engines. */
function cumulativeSteps(progress: OnProgress): (steps: number) => void {
  let total = 0;
  return (steps) => progress({ steps: (total += steps) });
}
