/** An option has one schema, from which its check, its type and its flag follow. */
import * as v from 'valibot';
import { listOf, quote, shorten } from '../base/text';
import { DIALECT_NAMES } from '../syntax/dialects/dialect';
import { HVM_VERSIONS, type Requirement, REQUIREMENTS } from '../term/runtimes';
import { STRATEGIES, type Strategy } from '../term/strategy';

export interface Option<Value = unknown> {
  readonly schema: v.GenericSchema<unknown, Value>;
  /** It ends the sentence "The option must be". */
  readonly expected: string;
  /** Without one, the terminal does not take the option. */
  readonly flag?: Flag;
}

/** Its name is that of its option, in kebab case. */
export interface Flag {
  readonly about: string;
  /** What the help calls its value. A switch has none. */
  readonly argument?: string;
  /** The names that it takes, or how the terminal reads it. */
  readonly values?: readonly string[] | 'whole' | 'positive' | 'repeated';
  /** A switch that is on by default is spelt with `--no-`. */
  readonly default?: string | true;
  readonly isMandatory?: boolean;
}

export type OptionTable = Record<string, Option>;
export type ValuesOf<Table> = {
  [Key in keyof Table]?: Table[Key] extends Option<infer Value> ? Value : never;
};

/** The call does not fit its file, as when it names a definition that is not there. */
export class UsageError extends Error {}

/** The options have no meaning, whatever the file. */
export class OptionError extends UsageError {}

/** A value that is absent, null or empty is not set. */
export function parseValue<Value>(subject: string, option: Option<Value>, given: unknown): Value | undefined {
  const result = v.safeParse(option.schema, given);
  if (result.success) return result.output;
  if ((given ?? '') === '') return undefined;
  const shown = shorten(typeof given === 'object' ? JSON.stringify(given) : `${given as string}`, 60);
  throw new OptionError(`${subject} must be ${option.expected}, and not ${quote(shown)}.`);
}

export function toggle(about?: string, more?: Partial<Flag>): Option<boolean> {
  const schema = v.pipe(v.unknown(), v.parseBoolean());
  return { schema, expected: 'true or false', flag: about === undefined ? undefined : { about, ...more } };
}

export function choice<const Name extends string>(values: readonly Name[], flag?: Flag): Option<Name> {
  const expected = listOf(values, 'or');
  return { schema: v.picklist(values), expected, flag: flag && { argument: 'name', values, ...flag } };
}

export function amount(flag?: Flag): Option<number> {
  const digits = v.pipe(v.string(), v.trim(), v.nonEmpty());
  const schema = v.pipe(v.union([v.number(), v.bigint(), digits]), v.toNumber(), v.minValue(0));
  return {
    schema,
    expected: 'a number from 0 up',
    flag: flag && { argument: 'number', values: 'whole', ...flag },
  };
}

export function text(flag?: Flag): Option<string> {
  return { schema: v.string(), expected: 'a string', flag };
}

export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const LABELLING = choice(['unique', 'source', 'one'], {
  argument: 'which',
  about:
    "judge for HVM's rules, with a label for each variable after linking, for each in the source, or one for all",
});
export const STRATEGY = choice(Object.keys(STRATEGIES) as Strategy[], {
  about:
    'show each β step: leftmost outermost, leftmost innermost, call by name, call by value, or head reduction',
});
export const ALL_STEPS = toggle('tell every step of an explanation, and not only five');

/** Every operation takes these. */
export const COMMON_OPTIONS = {
  /** Files that it imports without saying so. */
  with: {
    schema: v.pipe(v.array(v.string()), v.readonly()),
    expected: 'an array of paths',
    flag: { argument: 'file', about: 'import this file into each input', values: 'repeated' },
  } satisfies Option,
  /** Only the definition with this name; the last, if there are several. */
  name: text({ argument: 'name', about: 'only this definition' }),
  syntax: {
    ...choice(DIALECT_NAMES, {
      about:
        'the dialect of files that do not name theirs; with hvm4, a folder means its .hvm4 and .hvm files',
    }),
    // One release had a dialect of this name.
    schema: v.picklist([...DIALECT_NAMES, 'letrec']),
  },
  require: choice(Object.keys(REQUIREMENTS) as Requirement[], {
    argument: 'what',
    about:
      'for files that do not say: a type for each item; safety for each bare term, on the runtime named or else on lamping or hvm-export; or nothing, for an untyped course',
  }),
  hvm: choice(HVM_VERSIONS, {
    argument: 'version',
    about:
      "for files in HVM4's language that do not say: judge for commit ff2d021, which is the default, or for 563293d and later",
  }),
  ascii: toggle('write \\, -o and forall for λ, ⊸ and ∀'),
  /** Where the text is, which is where its imports start from. */
  path: text(),
  strict: toggle(),
  allSteps: toggle(),
  /** `false` leaves out `generalType`, and saves the time that it takes. */
  generalTypes: toggle(),
  /** For the terminal: types are made short, and wrapped at this width. */
  columns: amount(),
};
