/** Comments that say how to take a file, such as `-- syntax: paper`. That one must stand above the first item. */
import { type Edit, lineBreakOf } from '../base/lines';
import { isRequirement, type Requirement } from '../term/runtimes';
import type { Dialect } from './dialects/dialect';
import { type Lexicon, Scanner } from './scanner';

export type PragmaKey = 'syntax' | 'require';

/** The values for a key, in lower case. */
export function pragmasIn(text: string, key: PragmaKey, lexicon: Lexicon = {}): string[] {
  const pattern = new RegExp(`^(?:--|#|//|;+)\\s*${key}:\\s*([\\w-]+)\\s*$`, 'i');
  const values: string[] = [];
  const mayBeBelow = key === 'require' && text.includes('require:');
  for (const scanner = new Scanner(text, lexicon); scanner.nextWithComments() !== 'end';) {
    if (scanner.kind !== 'comment' && !mayBeBelow) break;
    const value = pattern.exec(text.slice(scanner.start, scanner.end))?.[1];
    if (value) values.push(value.toLowerCase());
  }
  return values;
}

export function requirementIn(text: string, lexicon: Lexicon): Requirement | undefined {
  return pragmasIn(text, 'require', lexicon).find(isRequirement);
}

/** Puts a pragma at the top, under a line `#!…` if there is one. The first comment for a key is the one that counts. */
export function pragmaEdit(
  { text, dialect }: { text: string; dialect: Dialect },
  key: PragmaKey,
  value: string,
): Edit {
  const start = /^\uFEFF?(?:#![^\r\n]*(?:\r\n?|\n))?/.exec(text)?.[0].length ?? 0;
  // A file that names its dialect after a `;` is in that dialect only as long as it starts with one.
  const mark =
    key !== 'syntax' && /^\s*;/.test(text) && pragmasIn(text, 'syntax', dialect).length > 0 ? ';' : '--';
  return { start, end: start, text: `${mark} ${key}: ${value}${lineBreakOf(text)}` };
}
