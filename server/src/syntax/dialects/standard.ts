import type { Dialect } from './dialect';

export const STANDARD: Dialect = {
  name: 'standard',
  grammar: 'Lam',
  hasLet: true,
  betweenBinders: () => ' ',
  main: 'main',
  advice: { ',': 'Write the arguments one after another, as in `f a b`.' },
};
