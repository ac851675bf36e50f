/** Comments that say how to take a file, such as `-- syntax: paper`. Only `require` also counts below the first item. */
import { type Edit, lineBreakOf } from '../base/lines';
import type { Span } from '../base/span';
import { HVM_VERSIONS, isRequirement, type Requirement } from '../term/runtimes';
import type { Dialect } from './dialects/dialect';
import { type Lexicon, Scanner } from './scanner';

export type PragmaKey = 'syntax' | 'require' | 'hvm';

interface Source {
  readonly text: string;
  readonly dialect: Dialect;
}

export interface Pragma extends Span {
  /** In lower case. */
  readonly value: string;
  /** What the comment starts with. */
  readonly mark: string;
}

export function commentsFor(text: string, key: PragmaKey, lexicon: Lexicon): Pragma[] {
  const pattern = new RegExp(`^(--|#|//|;+)\\s*${key}:\\s*([\\w-]+)\\s*$`, 'i');
  const found: Pragma[] = [];
  const mayBeBelow = key === 'require' && text.includes('require:');
  for (const scanner = new Scanner(text, lexicon); scanner.nextWithComments() !== 'end';) {
    const { kind, start, end } = scanner;
    if (kind !== 'comment' && !mayBeBelow) break;
    const [, mark, value] = pattern.exec(text.slice(start, end)) ?? [];
    if (value) found.push({ start, end, mark, value: value.toLowerCase() });
  }
  return found;
}

/** The values for a key, in lower case. */
export function pragmasIn(text: string, key: PragmaKey, lexicon: Lexicon = {}): string[] {
  return commentsFor(text, key, lexicon).map(({ value }) => value);
}

/** The comment that counts. */
export function requireCommentIn(text: string, lexicon: Lexicon): Pragma | undefined {
  return commentsFor(text, 'require', lexicon).find(({ value }) => isRequirement(value));
}

export function requirementIn(text: string, lexicon: Lexicon): Requirement | undefined {
  return requireCommentIn(text, lexicon)?.value as Requirement | undefined;
}

export function hvmCommentIn(text: string, lexicon: Lexicon): Pragma | undefined {
  return commentsFor(text, 'hvm', lexicon).find(({ value }) => HVM_VERSIONS.some((name) => name === value));
}

/** Only HVM4's language has a use for the key `hvm`. */
export function pragmaText(key: PragmaKey, value: string): string {
  return `${key === 'hvm' ? '//' : '--'} ${key}: ${value}`;
}

/** Rewrites the first comment for the key, which is the one that counts. If there is none, it adds one. */
export function pragmaEdit(file: Source, key: PragmaKey, value: string): Edit {
  const old = commentsFor(file.text, key, file.dialect).at(0);
  if (!old) return pragmaAtTop(file, key, value);
  // Not every dialect takes the old mark for a comment.
  return { start: old.start, end: old.end, text: `${key === 'syntax' ? '--' : old.mark} ${key}: ${value}` };
}

/** Adds a comment at the top, under any line `#!…`. */
export function pragmaAtTop({ text, dialect }: Source, key: PragmaKey, value: string): Edit {
  const start = /^\uFEFF?(?:#![^\r\n]*(?:\r\n?|\n))?/.exec(text)?.[0].length ?? 0;
  // A file that names its dialect after a `;` is in that dialect only as long as it starts with one.
  const needsSemicolon =
    key === 'require' && /^\s*;/.test(text) && pragmasIn(text, 'syntax', dialect).length > 0;
  const comment = needsSemicolon ? `; ${key}: ${value}` : pragmaText(key, value);
  return { start, end: start, text: comment + lineBreakOf(text) };
}
