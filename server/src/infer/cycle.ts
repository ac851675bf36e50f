/**
 * Finds the cycle that is to blame for a verdict. The search runs over cells rather than classes, and
 * crosses from one cell of a class to another by the unifications that joined them, so that every
 * step has a place in the term. The constraints must have been built with `traced`.
 */
import { componentsOf, Digraph, shortestPath } from '../base/digraph';
import type { Term } from '../term/term';
import type { Constraints } from './constraints';
import type { Inference } from './infer';
import type { Cell } from './type-graph';
import { NO_NODE } from './variables';

export type CycleStep =
  /** The variable that `node` binds is used `uses` times. */
  | { readonly kind: 'contraction'; readonly node: Term; readonly uses: number }
  /** `node` lies between `binder` and an occurrence of its variable. */
  | { readonly kind: 'scope'; readonly node: Term; readonly binder: Term }
  /** What `node` takes or gives is no shallower than `node`. */
  | { readonly kind: 'nesting'; readonly node: Term; readonly side: 'domain' | 'codomain' }
  /** The type of `node` is the one that `parent` needs there. */
  | { readonly kind: 'flow'; readonly node: Term; readonly parent: Term | undefined }
  /** A constraint inside the definition that `node` names; `copies` if it has a weight. */
  | { readonly kind: 'use'; readonly node: Term; readonly copies: boolean };

const MOST_CANDIDATES = 8;

class StepGraph {
  readonly steps: CycleStep[] = [];
  /** An edge's weight is the index of its step. */
  private readonly edges: number[] = [];

  constructor(private readonly constraints: Constraints) {
    const { graph, terms, parents } = constraints;
    const unions = constraints.unions?.triples ?? [];
    for (let at = 0; at < unions.length; at += 3) {
      const node = unions[at + 2];
      const parent = parents[node] === NO_NODE ? undefined : terms[parents[node]];
      const step: CycleStep = { kind: 'flow', node: terms[node], parent };
      this.add(unions[at], unions[at + 1], step);
      this.add(unions[at + 1], unions[at], step);
    }
    for (let cell = 0 as Cell; cell < graph.size; cell++) {
      if (graph.isUnknown(cell)) continue;
      const node = terms[graph.owner[cell]];
      const use: CycleStep | undefined =
        node.kind === 'name' ? { kind: 'use', node, copies: false } : undefined;
      graph
        .partsOf(cell)
        .forEach((part, index) =>
          this.add(cell, part, use ?? { kind: 'nesting', node, side: index ? 'codomain' : 'domain' }),
        );
    }
  }

  add(from: number, to: number, step: CycleStep): void {
    this.edges.push(from, to, this.steps.push(step) - 1);
  }

  /** A function that gives the steps from one cell to another. */
  router(): (from: number, to: number) => CycleStep[] {
    const digraph = new Digraph(this.constraints.graph.size, this.edges);
    return (from, to) =>
      (shortestPath(digraph, from, to) ?? []).map((edge) => this.steps[digraph.weight[edge]]);
  }
}

export function stepOfEdge(constraints: Constraints, at: number): CycleStep {
  const { graph, terms } = constraints;
  const [source, target, weight] = graph.edges.slice(at, at + 3);
  const owner = terms[graph.owner[source]];
  if (owner.kind !== 'lambda' && owner.kind !== 'let')
    return { kind: 'use', node: owner, copies: weight > 0 };
  if (weight === 0) return { kind: 'scope', node: terms[graph.owner[target]], binder: owner };
  return { kind: 'contraction', node: owner, uses: constraints.bindingOf(owner.binder).occurrences.length };
}

/**
 * For a term that is not stratified: a step that needs a box, then the steps that lead from inside
 * that box back to its outside. It starts from a `preferred` node if it can, and is otherwise short.
 */
export function findDepthCycle(
  { constraints, order }: Inference,
  isPreferred: (node: Term) => boolean,
): CycleStep[] {
  const { edges } = constraints.graph;
  const graph = new StepGraph(constraints);
  const candidates: { at: number; step: CycleStep }[] = [];
  for (let at = 0; at < edges.length; at += 3) {
    if (order.levelOf(edges[at] as Cell) !== order.levelOf(edges[at + 1] as Cell)) continue;
    const step = stepOfEdge(constraints, at);
    graph.add(edges[at], edges[at + 1], step);
    if (edges[at + 2] > 0) candidates.push({ at, step });
  }
  const preferred = candidates.filter(({ step }) => step.kind === 'contraction' && isPreferred(step.node));
  const route = graph.router();
  return (preferred.length > 0 ? preferred : candidates)
    .slice(0, MOST_CANDIDATES)
    .map(({ at, step }) => [step, ...route(edges[at + 1], edges[at])])
    .reduce((best, cycle) => (cycle.length < best.length ? cycle : best));
}

/** The steps by which a type comes to contain itself; none if the only such type is inside a definition that is used. */
export function findTypeCycle({ constraints }: Inference): CycleStep[] {
  const { graph } = constraints;
  const nesting: number[] = [];
  for (let cell = 0 as Cell; cell < graph.size; cell++) {
    for (const part of graph.partsOf(cell)) nesting.push(graph.find(cell), graph.find(part), 0);
  }
  const components = componentsOf(new Digraph(graph.size, nesting));
  const steps = new StepGraph(constraints);
  const route = steps.router();
  const cycles: CycleStep[][] = [];
  for (let cell = 0 as Cell; cell < graph.size && cycles.length < MOST_CANDIDATES; cell++) {
    for (const side of graph.partsOf(cell)) {
      if (components.of[graph.find(side)] === components.of[graph.find(cell)])
        cycles.push([...route(cell, side), ...route(side, cell)]);
    }
  }
  return cycles
    .filter((cycle) => cycle.some((step) => step.kind === 'flow'))
    .reduce((best, cycle) => (best.length === 0 || cycle.length < best.length ? cycle : best), []);
}
