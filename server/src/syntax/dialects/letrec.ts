/** `letrec` is a name, unless the file needs it as a keyword. That is so in each dialect that has `let`. */
import { remember } from '../../base/collections';
import { applyEdits } from '../../base/lines';
import { NAME_CHARACTER, Scanner } from '../scanner';
import { tokenize } from '../tokens';
import type { Dialect } from './dialect';

const HYPHEN = `-(?!o(?!${NAME_CHARACTER}))${NAME_CHARACTER}`;
const KEYWORD = `letrec(?!${NAME_CHARACTER}|${HYPHEN})`;
const variants = new Map<Dialect, Dialect>();

export function withLetrec(dialect: Dialect): Dialect {
  return remember(variants, dialect, () => ({
    ...dialect,
    tokens: [...(dialect.tokens ?? []), ['let', new RegExp(KEYWORD, 'uy')]],
    hasLetrec: true,
  }));
}

/** Some `in` has no `let`, unless `letrec` is one. */
export function needsLetrec(text: string, dialect: Dialect): boolean {
  if (!text.includes('letrec')) return false;
  let lets = 0;
  let hasLetrec = false;
  for (const scanner = new Scanner(text, withLetrec(dialect)); scanner.next() !== 'end';) {
    if (scanner.kind === 'let' && scanner.end - scanner.start > 'let'.length) hasLetrec = true;
    else if (scanner.kind === 'let') lets++;
    else if (scanner.kind === 'in' && --lets < 0) return hasLetrec;
  }
  return false;
}

/** The text for a grammar that knows only `let`. Every offset stays. */
export function withoutLetrec(text: string, dialect: Dialect): string {
  if (!dialect.hasLetrec) return text;
  const keywords = tokenize(text, dialect).filter(({ kind }) => kind === 'let');
  return applyEdits(
    text,
    keywords.map(({ start, end }) => ({ start, end, text: 'let'.padEnd(end - start) })),
  );
}
