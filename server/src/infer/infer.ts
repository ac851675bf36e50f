/** The verdict on a term. It takes near-linear time, and never waits for the solver. */
import type { Term } from '../term/term';
import { Constraints, type ConstraintOptions } from './constraints';
import { Order } from './order';

export type TypeVerdict = 'eal' | 'stratified' | 'not-eal' | 'untypeable';

export interface Inference {
  readonly constraints: Constraints;
  readonly order: Order;
  readonly verdict: TypeVerdict;
}

export const ALL_FREE: ConstraintOptions = { meaningOf: () => 'free' };

export function infer(term: Term, options: ConstraintOptions = ALL_FREE): Inference {
  return decide(new Constraints(term, options));
}

export function decide(constraints: Constraints): Inference {
  const order = new Order(constraints.graph);
  let isSimplyTyped = order.isFinite;
  for (const { scheme } of constraints.instances.values()) isSimplyTyped &&= scheme.isSimplyTyped;
  if (order.isStratified) return { constraints, order, verdict: isSimplyTyped ? 'eal' : 'stratified' };
  return { constraints, order, verdict: isSimplyTyped ? 'not-eal' : 'untypeable' };
}

/** Whether a term with this verdict may run without the oracle. */
export function isCertified(verdict: string): boolean {
  return verdict === 'eal' || verdict === 'stratified';
}
