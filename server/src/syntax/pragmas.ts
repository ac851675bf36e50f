import { type Edit, lineBreakOf } from '../base/lines';
import { type Lexicon, Scanner } from './scanner';

/** Comments above a file's first item that say how to take it, such as `-- syntax: paper`. */

export type Requirement = 'types' | 'safety';

/** The values for a key, in lower case. */
export function pragmasIn(text: string, key: 'syntax' | 'require', lexicon: Lexicon = {}): string[] {
  const pattern = new RegExp(`^(?:--|#|//|;+)\\s*${key}:\\s*(\\w+)\\s*$`, 'i');
  const values: string[] = [];
  for (const scanner = new Scanner(text, lexicon); scanner.nextWithComments() === 'comment';) {
    const value = pattern.exec(text.slice(scanner.start, scanner.end))?.[1];
    if (value) values.push(value.toLowerCase());
  }
  return values;
}

export function requirementIn(text: string, lexicon: Lexicon): Requirement | undefined {
  return pragmasIn(text, 'require', lexicon).find((value) => value === 'types' || value === 'safety');
}

/** Puts a pragma at the top, under a line `#!…` if there is one. The first comment for a key is the one that counts. */
export function pragmaEdit(text: string, key: 'syntax' | 'require', value: string): Edit {
  const start = /^\uFEFF?(?:#![^\r\n]*(?:\r\n?|\n))?/.exec(text)?.[0].length ?? 0;
  return { start, end: start, text: `-- ${key}: ${value}${lineBreakOf(text)}` };
}
