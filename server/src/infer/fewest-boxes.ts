/**
 * Chooses depths with the fewest boxes. A node opens as many boxes as it is deeper than its parent,
 * so the least depths need not be best: `λf g a b. g (f a) (f b)` then boxes both uses of `f`, where
 * one box around the whole body is enough.
 */
import { LinearProgram } from '../base/solver';
import type { Inference } from './infer';
import type { Level, Order } from './order';
import { project, type Projection } from './project';
import { NO_CELL } from './type-graph';
import { NO_NODE } from './variables';

export interface Depths {
  readonly byLevel: Int32Array;
  /** False if the solver ran out of time, and these are the least depths instead. */
  readonly isMinimal: boolean;
}

const SOLVER_SECONDS = 5;

/** Opens `depth(level) − offset − depth(parent)` boxes, if that is positive. The root has no parent. */
interface Opening {
  readonly level: Level;
  readonly offset: number;
  readonly parent: Level | undefined;
}

function openingsOf({ constraints, order }: Inference): Opening[] {
  const { arrows, parents, instances } = constraints;
  const openings: Opening[] = [];
  arrows.forEach((_, node) => {
    const arrow = arrows[node];
    const instance = arrow === NO_CELL ? instances.get(node) : undefined;
    // A use of a closed definition goes as deep as its type allows; one with free variables stays at depth 0.
    const cell = instance?.scheme.basis.length === 0 ? instance.base : arrow;
    if (cell === NO_CELL) return;
    const level = order.levelOf(cell);
    const parent = parents[node] === NO_NODE ? undefined : order.levelOf(arrows[parents[node]]);
    if (level !== parent) openings.push({ level, offset: instance?.scheme.least[0] ?? 0, parent });
  });
  return openings;
}

/** No choice has fewer boxes than it takes to reach the deepest node. */
function isPlainlyOptimal(openings: readonly Opening[], least: Int32Array): boolean {
  let boxes = 0;
  let deepest = 0;
  for (const { level, offset, parent } of openings) {
    boxes += Math.max(0, least[level] - offset - (parent === undefined ? 0 : least[parent]));
    deepest = Math.max(deepest, least[level] - offset);
  }
  return boxes === deepest;
}

/** A program whose column `v` is the depth of vertex `v`, at cost 1, within the order and its pins. */
export function depthProgram(order: Order, { levels, edges }: Projection): LinearProgram {
  const pinned = new Map(order.graph.pins.map(({ cell, depth }) => [order.levelOf(cell), depth]));
  const program = new LinearProgram('linear');
  for (const level of levels) program.column(1, order.least[level], pinned.get(level));
  for (let at = 0; at < edges.length; at += 3) program.deeper(edges[at], edges[at + 1], edges[at + 2]);
  return program;
}

/** The inference must be satisfiable. Among the optima, this gives the one with the least depths. */
export function fewestBoxes(inference: Inference): Depths {
  const { order, constraints } = inference;
  const openings = constraints.options.asWritten ? [] : openingsOf(inference);
  if (isPlainlyOptimal(openings, order.least)) return { byLevel: order.least, isMinimal: true };

  const projection = project(order, [
    ...openings.flatMap(({ level, parent }) => (parent === undefined ? [level] : [level, parent])),
    ...order.graph.pins.map(({ cell }) => order.levelOf(cell)),
  ]);
  const program = depthProgram(order, projection);
  // Depths that are not optimal improve by moving a set of them by one, so at this cost no saving in depth pays for a box.
  const costOfBox = projection.levels.length + 1;
  const columns = new Map<string, number>();
  for (const { level, offset, parent } of openings) {
    const key = `${level} ${offset} ${parent}`;
    let boxes = columns.get(key);
    if (boxes === undefined) {
      columns.set(key, (boxes = program.column()));
      const above = parent === undefined ? [] : [[projection.vertexOf(parent), 1] as const];
      program.require([[boxes, 1], [projection.vertexOf(level), -1], ...above], -offset);
    }
    program.costs[boxes] += costOfBox;
  }

  const { values } = program.solve(SOLVER_SECONDS);
  if (!values) return { byLevel: order.least, isMinimal: false };
  const depths = order.least.slice();
  projection.levels.forEach((level, vertex) => (depths[level] = values[vertex]));
  return { byLevel: order.raise(depths), isMinimal: true };
}
