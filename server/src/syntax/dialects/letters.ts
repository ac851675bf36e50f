import { pragmasIn } from '../pragmas';
import { NAME_CHARACTER } from '../scanner';
import type { Dialect } from './dialect';
import { STANDARD } from './standard';

/** As textbooks write: `Next = λnfx.f(nfx)`. */
export const LETTERS: Dialect = {
  ...STANDARD,
  name: 'letters',
  grammar: 'Letters',
  tokens: [
    ['name', new RegExp(`import(?=\\s*")|(?=${NAME_CHARACTER})\\p{Ll}'*|\\d+`, 'uy')],
    ['comment', /;[^\r\n]*/y],
  ],
  hasLet: false,
  betweenBinders: () => '',
  main: 'Main',
  // In the standard dialect this line is a signature without a definition.
  claims: (text) => /^\s*;/.test(text) && pragmasIn(text, 'syntax', LETTERS).includes('letters'),
};
