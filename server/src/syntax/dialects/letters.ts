import grammars from '../../../../grammar/lam.ohm-bundle';
import { pragmasIn } from '../pragmas';
import type { Dialect } from './dialect';

/** As textbooks write: `Next = λnfx.f(nfx)`. */
export const LETTERS: Dialect = {
  name: 'letters',
  grammar: grammars.Letters,
  hasLetterVariables: true,
  // In the standard dialect this line is a signature without a definition.
  claims: (text) => /^\s*;/.test(text) && pragmasIn(text, 'syntax', LETTERS).includes('letters'),
};
