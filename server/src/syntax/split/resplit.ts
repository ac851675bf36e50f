/**
 * Splits only the part of a file around an edit. The splitter looks ahead without bound, to see whether a
 * bracket or a `let` is ever closed. So the part must begin and end with an untouched declaration, which
 * cuts off what is open outside, and must close all that it opens, both before and after the edit.
 */
import { lastAtMost } from '../../base/collections';
import { sharedEnds } from '../../base/lines';
import { mayHaveLetRec } from '../let-rec';
import type { Lexicon } from '../scanner';
import { findUnpaired, isDeclaration, type Piece, split } from './split';

/** `pieces` take the place of the old ones from `from` up to `to`. Those after them move by `shift`. */
export interface Resplit {
  readonly from: number;
  readonly to: number;
  readonly pieces: readonly Piece[];
  readonly shift: number;
}

export function resplit(before: string, after: string, old: readonly Piece[], lexicon: Lexicon): Resplit {
  return splitAroundEdit(before, after, old, lexicon) ?? replacingAll(old, split(after, lexicon));
}

export function replacingAll(old: readonly Piece[], pieces: readonly Piece[]): Resplit {
  return { from: 0, to: old.length, pieces, shift: 0 };
}

function splitAroundEdit(
  before: string,
  after: string,
  old: readonly Piece[],
  lexicon: Lexicon,
): Resplit | undefined {
  // Whether `rec` is a keyword depends on the whole file.
  if (mayHaveLetRec(before) || mayHaveLetRec(after)) return undefined;
  const { prefix, suffix } = sharedEnds(before, after);
  const declares = (index: number): boolean =>
    isDeclaration(before.slice(old[index].start, old[index].end), lexicon);
  let first = lastAtMost(old, prefix - 1, ({ end }) => end);
  let last = lastAtMost(old, before.length - suffix, ({ start }) => start) + 1;
  while (first >= 0 && !declares(first)) first--;
  while (last < old.length && !declares(last)) last++;
  if (first < 0 && last === old.length) return undefined;

  const shift = after.length - before.length;
  const [opening, closing] = [old[first], old[last]] as (Piece | undefined)[];
  const [start, end] = [opening?.start ?? 0, closing?.end ?? before.length];
  const part = after.slice(start, end + shift);
  if (!isSelfContained(before.slice(start, end), lexicon) || !isSelfContained(part, lexicon))
    return undefined;

  const pieces = split(part, lexicon, opening?.place).map((piece) => ({
    ...piece,
    start: start + piece.start,
    end: start + piece.end,
  }));
  const final = pieces.at(-1);
  const isInStep =
    !closing ||
    (final?.start === closing.start + shift && final.end === end + shift && final.place === closing.place);
  return isInStep
    ? { from: Math.max(first, 0), to: Math.min(last + 1, old.length), pieces, shift }
    : undefined;
}

function isSelfContained(text: string, lexicon: Lexicon): boolean {
  // Even inside a line comment, the marks of a block comment could pair with one outside.
  return !text.includes('{-') && !text.includes('-}') && findUnpaired(text, lexicon).size === 0;
}
