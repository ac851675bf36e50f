/** The two engines behind one result. */
import { infer } from '../infer/infer';
import { Typing } from '../infer/typing';
import { paste, type Linked } from '../term/paste';
import type { Term } from '../term/term';
import { ABSTRACT_BUDGET, LAZY_BUDGET, type Budget } from './budget';
import { LazyMachine } from './lazy';
import { readBack } from './read-back';
import { translate, type SharingGraph } from './translate';

export interface Normalised {
  readonly term: Term;
  readonly engine: 'abstract' | 'lazy';
  readonly betaSteps: number;
  /** The lazy engine has none. */
  readonly interactions: number;
}

/** It infers the pasted term afresh, so that the abstract algorithm can never run on a term without a certificate. */
export function sharingGraphOf(source: Linked, budget: Budget): SharingGraph {
  const inference = infer(paste(source));
  if (!inference.hasDepths) throw new Error('The term is not certified for oracle-free reduction.');
  return translate(Typing.least(inference), budget);
}

export function normaliseCertified(source: Linked, limits: Partial<Budget> = {}): Normalised {
  const budget = { ...ABSTRACT_BUDGET, ...limits };
  const graph = sharingGraphOf(source, budget);
  const term = readBack(graph, budget);
  return { term, engine: 'abstract', betaSteps: graph.net.betaSteps, interactions: graph.net.interactions };
}

export function normaliseLazily(source: Linked, limits: Partial<Budget> = {}): Normalised {
  const machine = new LazyMachine({ ...LAZY_BUDGET, ...limits });
  const term = machine.normalise(source);
  return { term, engine: 'lazy', betaSteps: machine.betaSteps, interactions: 0 };
}
