import { pragmasIn } from '../pragmas';
import type { Dialect } from './dialect';
import { LAMB } from './lamb';
import { LETREC } from './letrec';
import { LETTERS } from './letters';
import { PAPER } from './paper';
import { STANDARD } from './standard';

/** Which dialect a file is in. */

export const DIALECTS: readonly Dialect[] = [STANDARD, PAPER, LETTERS, LAMB, LETREC];

export function dialectNamed(name: string | undefined): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}

/** The file's own comment `-- syntax: paper` comes first, then its looks, and then the name that the user gave. */
export function dialectOf(text: string, given?: string): Dialect {
  return (
    pragmasIn(text, 'syntax')
      .map(dialectNamed)
      .find((dialect) => dialect) ??
    DIALECTS.find(({ claims }) => claims?.(text)) ??
    dialectNamed(given) ??
    STANDARD
  );
}
