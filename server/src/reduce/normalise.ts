/** The engines behind one result. */
import { ALL_FREE, infer } from '../infer/infer';
import { Typing } from '../infer/typing';
import type { Linked } from '../term/paste';
import { type Labelling, labelsOf, link, type Program } from '../term/program';
import type { Term } from '../term/term';
import { recursiveBinders } from '../term/walk';
import { ABSTRACT_BUDGET, type Budget, LAZY_BUDGET } from './budget';
import { LazyMachine } from './lazy';
import { Machine } from './machine';
import { readBack } from './read-back';
import { type SharingGraph, translate } from './translate';
import { compile } from './words';

/** `abstract` has no oracle and a certificate, and `unguarded` has neither. */
export type Engine = 'abstract' | 'lazy' | 'unguarded';

export interface Normalised {
  readonly term: Term;
  readonly engine: Engine;
  readonly betaSteps: number;
  /** The lazy engine has none. */
  readonly interactions: number;
}

/** It infers the pasted term afresh, so that the abstract algorithm can never run on a term without a certificate. */
export function sharingGraphOf(source: Linked, budget: Budget): SharingGraph {
  const program = link(source);
  const inference = infer(program.pasted, { ...ALL_FREE, recursive: recursiveBinders(program.pasted) });
  if (!inference.hasDepths) throw new Error('The term is not certified for oracle-free reduction.');
  return translate(program, Typing.least(inference), budget);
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

/** As HVM would run it, whether or not that is safe. It may throw `Derailed`, or give a wrong result. */
export function normaliseUnguarded(
  program: Program,
  labelling: Labelling,
  limits: Partial<Budget> = {},
): Normalised {
  const machine = new Machine(compile(program, labelsOf(program, labelling)), {
    ...ABSTRACT_BUDGET,
    ...limits,
  });
  const term = machine.normalise();
  return { term, engine: 'unguarded', betaSteps: machine.betaSteps, interactions: machine.interactions };
}
