/** The verdict on a term. It takes near-linear time, and never waits for the solver. */
import type { Term } from '../term/term';
import { type ConstraintOptions, Constraints } from './constraints';
import { findEscape } from './escape';
import { Order } from './order';

export type TypeVerdict = 'eal' | 'stratified' | 'not-eal' | 'untypeable';

/** Other layers read the answers. The graph is for this one, and for linear/, which counts on it. */
export interface Inference {
  readonly verdict: TypeVerdict;
  /** No two shapes clash, and no rigid variable escapes. Only a quantifier or a signature can make it false. */
  readonly hasShapes: boolean;
  /** Depths exist, with any written boxes and signature as they are. */
  readonly hasDepths: boolean;
  /** In a `let`, or in a definition that is used. The depths then bound no time. */
  readonly usesRecursion: boolean;
  readonly constraints: Constraints;
  readonly order: Order;
}

export const ALL_FREE: ConstraintOptions = { meaningOf: () => 'free' };

export function infer(term: Term, options: ConstraintOptions = ALL_FREE): Inference {
  return decide(new Constraints(term, options));
}

/** A term, and how to take it. */
export interface Problem extends ConstraintOptions {
  readonly term: Term;
}

export function decide(constraints: Constraints): Inference {
  const order = new Order(constraints.graph);
  const hasShapes = !constraints.graph.clash && findEscape(constraints) === undefined;
  let isSimplyTyped = hasShapes && order.isFinite;
  let usesRecursion = constraints.hasRecursion;
  for (const { scheme } of constraints.instances.values()) {
    isSimplyTyped &&= scheme.isSimplyTyped;
    usesRecursion ||= scheme.usesRecursion;
  }
  const [simple, recursive] =
    hasShapes && order.isStratified ? (['eal', 'stratified'] as const) : (['not-eal', 'untypeable'] as const);
  return {
    verdict: isSimplyTyped ? simple : recursive,
    hasShapes,
    hasDepths: hasShapes && order.isSatisfiable,
    usesRecursion,
    constraints,
    order,
  };
}
