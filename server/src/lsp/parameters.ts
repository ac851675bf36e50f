/** Checks a request's parameters on this thread, since a malformed one would otherwise cost the worker its caches. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Feature } from '../service/features';
import type { JobOptions } from '../service/jobs';
import { MACHINES } from '../term/graph';
import { STRATEGIES } from '../term/strategy';

type Check = (value: unknown) => boolean;

const isString: Check = (value) => typeof value === 'string';
const isUri: Check = (value) => isString(value) && value !== '';
const isIndex: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || value === null || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const objectWith =
  (fields: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));

export const isPosition = objectWith({ line: isIndex, character: isIndex });
export const isRange = objectWith({ start: isPosition, end: isPosition });

const CHECKS = {
  textDocument: objectWith({ uri: isUri }),
  position: isPosition,
  positions: listOf(isPosition),
  range: isRange,
  query: isString,
  files: listOf(objectWith({ oldUri: isString, newUri: isString })),
  newName: isString,
  context: optional(objectWith({ only: optional(listOf(isString)) })),
  data: optional(objectWith({ uri: isUri, range: isRange, title: isString })),
};

export type Parameter = keyof typeof CHECKS;

/** The URI of the document that a request is about. A request about the project has none, and nor has an action that needs no resolving. */
export function documentOf(feature: Feature, needs: Parameter[], params: unknown): string | undefined {
  const given = (params ?? {}) as Record<string, { uri?: string } | undefined>;
  const isAboutDocument = feature.startsWith('textDocument/');
  const missing = (isAboutDocument ? (['textDocument', ...needs] as const) : needs).find(
    (name) => !CHECKS[name](given[name]),
  );
  if (missing) throw invalid(`The request has no valid ${missing}.`);
  if (feature === 'codeAction/resolve') return given.data?.uri;
  return isAboutDocument ? given.textDocument?.uri : undefined;
}

const oneOf = (values: readonly string[]): [Check, string] => [
  (value) => values.includes(value as string),
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(values),
];

const JOB_OPTIONS: Record<Exclude<keyof JobOptions, 'types'>, readonly [Check, expected: string]> = {
  to: oneOf(['svg', 'latex', 'hvm']),
  strategy: oneOf(Object.keys(STRATEGIES)),
  choices: [listOf(isIndex), 'a list of indices'],
  maxSteps: [isIndex, 'a whole number'],
  machine: oneOf(Object.keys(MACHINES)),
  step: [isIndex, 'an index'],
  valueOfMain: [(value) => typeof value === 'string', 'a text'],
};

export function jobOptionsOf(given: unknown): JobOptions {
  const options = (given ?? {}) as Record<string, unknown>;
  const checked = Object.entries(JOB_OPTIONS).map(([name, [check, expected]]) => {
    if (!optional(check)(options[name])) throw invalid(`The option \`${name}\` must be ${expected}.`);
    return [name, options[name] ?? undefined];
  });
  return { ...(Object.fromEntries(checked) as JobOptions), types: options.types !== false };
}

export function invalid(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
