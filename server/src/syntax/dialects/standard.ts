import grammars from '../../../../grammar/lam.ohm-bundle';
import type { Dialect } from './dialect';

export const STANDARD: Dialect = {
  name: 'standard',
  grammar: grammars.Lam,
  hasLet: true,
  betweenBinders: () => ' ',
  main: 'main',
  advice: { ',': 'Write the arguments one after another, as in `f a b`.' },
};
