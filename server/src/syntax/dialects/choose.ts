/** Which dialect a file is in. */
import { pragmasIn } from '../pragmas';
import type { Dialect } from './dialect';
import { LAMB } from './lamb';
import { needsLetrec, withLetrec } from './letrec';
import { LETTERS } from './letters';
import { PAPER } from './paper';
import { STANDARD } from './standard';

export const DIALECTS: readonly Dialect[] = [STANDARD, PAPER, LETTERS, LAMB];

export function dialectNamed(name: string | undefined): Dialect | undefined {
  // One release took this for the name of a dialect.
  if (name === 'letrec') return withLetrec(STANDARD);
  return DIALECTS.find((dialect) => dialect.name === name);
}

/** The file's own comment `-- syntax: paper` comes first, then its looks, and then the name that the user gave. */
export function dialectOf(text: string, given?: string): Dialect {
  const dialect =
    pragmasIn(text, 'syntax')
      .map(dialectNamed)
      .find((named) => named) ??
    DIALECTS.find(({ claims }) => claims?.(text)) ??
    dialectNamed(given) ??
    STANDARD;
  return !dialect.hasLetrec && needsLetrec(text, dialect) ? withLetrec(dialect) : dialect;
}
