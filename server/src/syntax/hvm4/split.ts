/** Cuts a file into items without parsing them. No term has `@name =` in it, so each item runs up to the next. */
import { HVM4 } from '../dialects/hvm4';
import { Scanner, type Token } from '../scanner';
import type { Piece } from '../split/split';

const GAP = String.raw`(?:[ \t\r\n]|//[^\n]*\n)*`;
const DEFINITION = new RegExp(String.raw`@${GAP}([A-Za-z][\w$]*)${GAP}=(?!=)`, 'y');
const INCLUDE = new RegExp(`#include${GAP}"`, 'y');

type Head = Pick<Piece, 'kind' | 'name'>;

/** Whatever stands before the first item. */
const JUNK: Head = { kind: 'term', name: undefined };

export function splitHvm4(text: string): Piece[] {
  const pieces: (Piece & { end: number })[] = [];
  let depth = 0;
  for (const scanner = new Scanner(text, HVM4); scanner.next() !== 'end';) {
    const { kind, start, end } = scanner;
    const last = pieces.at(-1);
    // Inside brackets, `#include "x"` may be a constructor and a string.
    const head = headAt(text, scanner, depth === 0 || (scanner.isFirstOnLine && scanner.isFlush));
    if (head || !last) pieces.push({ ...(head ?? JUNK), place: 'file', start, end });
    else last.end = end;
    depth = head ? 0 : depth + Number('([{'.includes(kind)) - Number(')]}'.includes(kind));
  }
  return pieces;
}

function headAt(text: string, { start }: Token, mayInclude: boolean): Head | undefined {
  DEFINITION.lastIndex = INCLUDE.lastIndex = start;
  const name = DEFINITION.exec(text)?.[1];
  if (name) return { kind: 'definition', name: `@${name}` };
  return mayInclude && INCLUDE.test(text) ? { kind: 'import', name: undefined } : undefined;
}
