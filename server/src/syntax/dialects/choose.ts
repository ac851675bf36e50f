/** Which dialect a file is in. */
import { pragmasIn } from '../pragmas';
import { hasBlock, withBlocks } from './blocks';
import type { Dialect } from './dialect';
import { ELSA, isElsaFile } from './elsa';
import { HVM4 } from './hvm4';
import { LAMB } from './lamb';
import { needsLetrec, withLetrec } from './letrec';
import { LETTERS } from './letters';
import { PAPER, STANDARD } from './standard';

/** Those that a comment can name. */
export const DIALECTS: readonly Dialect[] = [STANDARD, PAPER, LETTERS, LAMB, ELSA];

export function dialectNamed(name: string | undefined): Dialect | undefined {
  // One release took this for the name of a dialect.
  if (name === 'letrec') return withLetrec(STANDARD);
  return DIALECTS.find((dialect) => dialect.name === name);
}

/**
 * The file's own comment `-- syntax: paper` comes first, then its looks, and then the name that the user gave. But that
 * name comes before the looks if it is `hvm4`, whose files look like Lamb.
 */
export function dialectOf(text: string, given?: string, path = ''): Dialect {
  const dialect =
    pragmasIn(text, 'syntax')
      .map(dialectNamed)
      .find((named) => named) ??
    (given === HVM4.name ? HVM4 : undefined) ??
    (isElsaFile(path, text) ? ELSA : undefined) ??
    DIALECTS.find(({ claims }) => claims?.(text)) ??
    dialectNamed(given) ??
    STANDARD;
  return withKeywordsOf(text, dialect);
}

/** Some words are keywords only in a file that needs them. */
function withKeywordsOf(text: string, dialect: Dialect): Dialect {
  if (dialect === HVM4 || dialect === ELSA) return dialect;
  const base = !dialect.hasLetrec && needsLetrec(text, dialect) ? withLetrec(dialect) : dialect;
  return hasBlock(text, base) ? withBlocks(base) : base;
}
