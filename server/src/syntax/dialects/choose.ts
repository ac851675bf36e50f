/** Which dialect a file is in. */
import { Scanner } from '../scanner';
import type { Dialect } from './dialect';
import { PAPER } from './paper';
import { STANDARD } from './standard';

const DIALECTS: readonly Dialect[] = [STANDARD, PAPER];

/** Reads the comment `-- syntax: paper` from those above the first item. */
export function dialectOf(text: string): Dialect {
  for (const scanner = new Scanner(text); scanner.nextWithComments() === 'comment';) {
    const name = /^(?:--|#)\s*syntax:\s*(\w+)\s*$/i
      .exec(text.slice(scanner.start, scanner.end))?.[1]
      .toLowerCase();
    const dialect = DIALECTS.find((known) => known.name === name);
    if (dialect) return dialect;
  }
  return STANDARD;
}
