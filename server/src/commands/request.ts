/** What an operation is asked: the options that it knows, checked once for all the front ends. */
import * as v from 'valibot';
import { quote, shorten } from '../base/text';
import type { Budget } from '../reduce/budget';
import type { Operation } from './operation';
import { COMMON_OPTIONS, type Option, type ValuesOf } from './options';

export type Request<Table = unknown> = ValuesOf<Table> &
  ValuesOf<typeof COMMON_OPTIONS> & {
    /** For its runs, from `maxSteps` and `maxMemory`. */
    readonly limits?: Partial<Budget>;
  };

/** The options have no meaning, or name something that the file does not have. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** The share of the items that are done, or the steps that evaluation has made so far. */
export type Advance = { readonly fraction: number } | { readonly steps: number };
export type OnProgress = (advance: Advance) => void;

/** As in `labels: isWanted && 'one'`. */
const UNSET = v.pipe(
  v.custom((given) => !given && typeof given !== 'number'),
  v.transform(() => undefined),
);

export function parseRequest(
  { options, conflict }: Operation,
  given: object,
  progress?: OnProgress,
): Request {
  const values = Object.entries<Option>({ ...COMMON_OPTIONS, ...options }).map(
    ([name, { schema, expected }]) => {
      const value = (given as Record<string, unknown>)[name];
      const { output, issues } = v.safeParse(v.union([schema, UNSET]), value);
      if (!issues) return [name, output] as const;
      const shown = typeof value === 'string' ? value : issues[0].received;
      throw new UsageError(
        `The option ${quote(name)} must be ${expected}, and not ${quote(shorten(shown, 60))}.`,
      );
    },
  );
  const request = Object.fromEntries(values) as Request<Record<'maxSteps' | 'maxMemory', Option<number>>>;
  const reason = conflict?.(request);
  if (reason) throw new UsageError(reason);
  const { maxSteps: steps, maxMemory: megabytes } = request;
  const onProgress = progress && cumulativeSteps(progress);
  return { ...request, limits: { ...(steps && { steps }), ...(megabytes && { megabytes }), onProgress } };
}

/** Each engine that gets a turn counts its steps from the start. The user hears their total, which never falls. */
function cumulativeSteps(progress: OnProgress): (steps: number) => void {
  let [earlier, latest] = [0, 0];
  return (steps) => {
    if (steps < latest) earlier += latest;
    latest = steps;
    progress({ steps: earlier + steps });
  };
}
