/** The user's settings, from what a client sends. */
import * as v from 'valibot';
import { eitherOf, quote } from '../base/text';
import type { Settings } from '../ide/common/context';
import { DIALECT_NAMES } from '../syntax/dialects/dialect';
import { type Requirement, REQUIREMENTS } from '../term/runtimes';

// The message of each schema says what a setting must be.
const flag = v.boolean('true or false');
const oneOf = <const Name extends string>(names: Name[], ...unlisted: Name[]): v.GenericSchema<Name> =>
  v.picklist([...names, ...unlisted], eitherOf(names));
// Lua sends an empty object as an empty list.
const notList = v.custom((given) => !Array.isArray(given) || given.length === 0, 'an object');

const ENTRIES = {
  strict: flag,
  require: oneOf(['auto', ...(Object.keys(REQUIREMENTS) as Requirement[])]),
  syntax: oneOf(DIALECT_NAMES, 'auto', 'letrec'),
  inlayHints: v.pipe(notList, v.object({ types: flag, boxes: flag }, 'an object')),
};
const SECTION = v.pipe(notList, v.object(ENTRIES, 'an object'));

export const DEFAULT_SETTINGS: Settings = { strict: false, typeHints: true, boxHints: false };

/** From the section `lam`, or from an object that has it. What is missing or malformed stays as in `base`. */
export function settingsOf(given: unknown, base: Settings, warn?: (message: string) => void): Settings {
  const section = (given as { lam?: unknown } | undefined)?.lam ?? given ?? {};
  const { issues = [] } = v.safeParse(SECTION, section);
  // A setting that is absent, null or empty is not set.
  for (const issue of issues) if ((issue.input ?? '') !== '') warn?.(complaintOf(issue));
  const valid = <Value>(path: string, value: Value): Value | undefined =>
    issues.some((issue) => v.getDotPath(issue) === path) ? undefined : value;
  const { strict, require: requirement, syntax, inlayHints } = section as v.InferOutput<typeof SECTION>;
  return {
    strict: valid('strict', strict) ?? base.strict,
    // The default leaves each file to its dialect.
    require: requirement === 'auto' ? undefined : (valid('require', requirement) ?? base.require),
    // Any other name stands for the standard dialect.
    syntax: typeof syntax === 'string' ? syntax : base.syntax,
    typeHints: valid('inlayHints.types', inlayHints?.types) ?? base.typeHints,
    boxHints: valid('inlayHints.boxes', inlayHints?.boxes) ?? base.boxHints,
  };
}

function complaintOf({ path, type, input, message }: v.GenericIssue): string {
  const name = ['lam', ...(path ?? []).map(({ key }) => key)].join('.');
  // Where no text is expected, the quotes tell "true" from true.
  const value = type === 'picklist' && typeof input === 'string' ? input : JSON.stringify(input);
  return `The setting ${quote(name)} must be ${message}, and not ${quote(value)}.`;
}
