import grammars from '../../../../grammar/lam.ohm-bundle';
import type { Dialect } from './dialect';
import { STANDARD } from './standard';

/** As Coppola and Martini write: `(λx.M N)` is a redex. */
export const PAPER: Dialect = { ...STANDARD, name: 'paper', grammar: grammars.Paper, hasShortLambdas: true };
