import grammars from '../../../../grammar/lam.ohm-bundle';
import type { Dialect } from './dialect';

export const STANDARD: Dialect = { name: 'standard', grammar: grammars.Lam };
