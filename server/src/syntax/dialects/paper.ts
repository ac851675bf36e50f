import type { Dialect } from './dialect';
import { STANDARD } from './standard';

/** As Coppola and Martini write: `(λx.M N)` is a redex. */
export const PAPER: Dialect = { ...STANDARD, name: 'paper', grammar: 'Paper', hasShortLambdas: true };
