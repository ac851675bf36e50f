/** What HVM4's language has besides λ-terms, and the rules for it that all evaluators share. */
import { UserError } from '../base/message';
import type { HvmVersion } from './runtimes';

/** These have no meaning that a run could be checked against. */
export type Feature =
  | 'superposition'
  | 'dynamic label'
  | 'unscoped variable'
  | 'stuck term'
  | 'guarded reduction'
  | 'priority'
  | 'wildcard'
  | 'primitive';

/**
 * A step that HVM4 can get wrong whatever the labels are. All versions leave the first two unfinished, and only the
 * newer ones have the others. docs/hvm4.md has an example of each.
 */
export type Defect =
  | 'equation'
  | 'copied stuck term'
  | 'copied strictness'
  | 'copied equation'
  | 'mixed match'
  | 'equation of functions';

/** Such a defect strikes only for some numbers, or in a long run, so a run may show that these inputs escape it. */
export function dependsOnInputs(defect: Defect): boolean {
  return defect === 'mixed match' || defect === 'equation of functions';
}

/** The name of a constructor, or a number. */
export type Pattern = string | number;

/** The constructors that HVM4's sugar stands for, with their numbers of fields. */
export const SUGAR_ARITIES = new Map<Pattern, number>(
  Object.entries({ ZER: 0, SUC: 1, NIL: 0, CON: 2, CHR: 1 }),
);

/** The numbers of fields that each constructor has in a program. */
export type Arities = ReadonlyMap<Pattern, ReadonlySet<number>>;

/** A node without its parts. */
export type Form =
  | { readonly kind: 'number'; readonly value: number }
  /** Its parts are its fields. It is applied `count` times, so that `1000000n` is two nodes. */
  | { readonly kind: 'constructor'; readonly name: string; readonly count: number }
  /** One case. Its parts are the branch, and the function that gets any other value. */
  | { readonly kind: 'match'; readonly pattern: Pattern }
  /** `λ{f}`, which evaluates its argument before it calls `f`. */
  | { readonly kind: 'strict' }
  | { readonly kind: 'operator'; readonly symbol: string }
  | { readonly kind: 'eraser' }
  | { readonly kind: 'unsupported'; readonly feature: Feature };

export const numberForm = (value: number): Form => ({ kind: 'number', value });

export const constructorForm = (name: string, count = 1): Form => ({ kind: 'constructor', name, count });

export const operatorForm = (symbol: string): Form => ({ kind: 'operator', symbol });

export function areSameForms(first: Form, second: Form): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** All that HVM4 keeps of any name but a definition's: four digits, of which `_` is zero. */
export function shortName(name: string): string {
  return name.slice(-4).replace(/^_+/, '');
}

const NAME_DIGITS = '_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$';

/** Commit ff2d021 holds a constructor's name as this number, which a match cannot tell from that very number. */
export function codeOf(pattern: Pattern): number {
  if (typeof pattern === 'number') return pattern;
  return [...shortName(pattern)].reduce((code, digit) => 64 * code + NAME_DIGITS.indexOf(digit), 0);
}

/** Commit 563293d has 16 bits for a label, and for the name of a stuck term. */
export function isWideName(name: string): boolean {
  return name.length > 3 || codeOf(name) >= 2 ** 16;
}

/** What a match looks at in a value. Only numbers and constructors have one. */
export function tagOf(form: Form): Pattern | undefined {
  return form.kind === 'number' ? form.value : form.kind === 'constructor' ? form.name : undefined;
}

/** The newer versions number the names as they meet them, so no number is the right one for a name. */
export function matches(pattern: Pattern, tag: Pattern, hvm?: HvmVersion): boolean {
  return typeof pattern === typeof tag || hvm === 'newer' ? pattern === tag : codeOf(pattern) === codeOf(tag);
}

/** One is a number, and the other a name. */
export function areMixed(first: Pattern | undefined, second: Pattern | undefined): boolean {
  return first !== undefined && second !== undefined && typeof first !== typeof second;
}

/** For `.&.` and `.|.`: the result if the left side settles it. Otherwise the result is the right side. */
export const SHORT_CIRCUITS: Partial<Record<string, (left: number) => number | undefined>> = {
  '.&.': (left) => (left === 0 ? 0 : undefined),
  '.|.': (left) => (left === 0 ? undefined : 1),
};

export function isShortCircuit(form: Form): boolean {
  return form.kind === 'operator' && form.symbol in SHORT_CIRCUITS;
}

/** Whether `===` goes on into the parts of two such nodes, if they have as many. */
export function areComparable(first: Form, second: Form): boolean {
  if (first.kind === 'constructor' && second.kind === 'constructor') return first.name === second.name;
  if (first.kind === 'match' && second.kind === 'match') return matches(first.pattern, second.pattern);
  return first.kind !== 'operator' && areSameForms(first, second);
}

/** HVM4 puts a `↑` around the answer of `===` for two of these. */
export function getsPriority(form: Form, arity: number): boolean {
  return tagOf(form) === (arity === 1 ? 'SUC' : 'CON') && (arity === 1 || arity === 2);
}

/** The program calls a number or a constructor, which ends a run of HVM4 too. */
export class RunError extends UserError {
  constructor(called: Form) {
    const what = called.kind === 'constructor' ? `the constructor \`#${called.name}\`` : 'a number';
    // A match without a default has the number 0 as its default.
    const cause =
      tagOf(called) === 0
        ? 'a match has no case for its value, or the number 0 is called'
        : `it calls ${what}`;
    super(`The run ends in an error, since ${cause}.`);
  }
}

const ARITHMETIC: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '/': (a, b) => (b === 0 ? 0 : a / b),
  '%': (a, b) => (b === 0 ? 0 : a % b),
  '&&': (a, b) => a & b,
  '||': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '~': (_, b) => ~b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >>> b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** On 32 bits without a sign. */
export function compute(symbol: string, left: number, right: number): number {
  return Number(ARITHMETIC[symbol](left, right)) >>> 0;
}
