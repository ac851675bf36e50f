import type { Dialect } from './dialect';

export const STANDARD: Dialect = {
  name: 'standard',
  grammar: 'Lam',
  hasLet: true,
  betweenBinders: () => ' ',
  main: 'main',
  advice: { ',': 'Write the arguments one after another, as in `f a b`.' },
};

/** As Coppola and Martini write: `(λx.M N)` is a redex. */
export const PAPER: Dialect = { ...STANDARD, name: 'paper', grammar: 'Paper', hasShortLambdas: true };
