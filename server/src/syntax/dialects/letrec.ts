import grammars from '../../../../grammar/lam.ohm-bundle';
import { Scanner } from '../scanner';
import type { Dialect } from './dialect';

/** The standard dialect, but for `letrec`, which is a keyword and not a name. */
export const LETREC: Dialect = {
  name: 'letrec',
  grammar: grammars.Letrec,
  hasLetrec: true,
  claims: hasSpareIn,
};

/** Some `in` has no `let`, unless `letrec` is one. */
function hasSpareIn(text: string): boolean {
  if (!text.includes('letrec')) return false;
  let lets = 0;
  let hasLetrec = false;
  for (const scanner = new Scanner(text, LETREC); scanner.next() !== 'end';) {
    if (scanner.kind === 'let' && scanner.end - scanner.start > 'let'.length) hasLetrec = true;
    else if (scanner.kind === 'let') lets++;
    else if (scanner.kind === 'in' && --lets < 0) return hasLetrec;
  }
  return false;
}
