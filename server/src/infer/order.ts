/** Decides a graph of depths. Classes on a cycle must have one depth, so each strongly connected component is one level. */
import { formatCount, LimitError, LIMITS } from '../syntax/limits';
import { componentsOf, Digraph, type EdgeList } from './digraph';
import type { Cell, TypeGraph } from './type-graph';

/** An index into the levels of one `Order`. Edges lead to lower numbers. */
export type Level = number & { readonly index: 'level' };

export class Order {
  /** No edge of positive weight lies on a cycle, so depths exist. */
  readonly isStratified: boolean = true;
  /** No type contains itself. */
  readonly isFinite: boolean = true;
  /** The edges between different levels. */
  readonly levels: Digraph;
  /** By level: the least depths. They are a solution only if the graph is stratified. */
  readonly least: Float64Array;

  private readonly levelOfCell: Int32Array;

  constructor(readonly graph: TypeGraph) {
    const classOf = new Int32Array(graph.size);
    const nesting: EdgeList = [];
    let classes = 0;
    for (let cell = 0 as Cell; cell < graph.size; cell++) {
      if (graph.find(cell) !== cell) continue;
      classOf[cell] = classes++;
      if (graph.isArrow(cell)) nesting.push(cell, graph.domain[cell], 0, cell, graph.codomain[cell], 0);
    }
    for (let cell = 0 as Cell; cell < graph.size; cell++) classOf[cell] = classOf[graph.find(cell)];

    const edges = nesting.concat(graph.edges);
    const components = componentsOf(new Digraph(classes, edges, classOf));
    const levelOf = (this.levelOfCell = classOf.map((index) => components.of[index]));

    const between: EdgeList = [];
    const nestingWithin: EdgeList = [];
    for (let at = 0; at < edges.length; at += 3) {
      const source = edges[at];
      const target = edges[at + 1];
      if (levelOf[source] !== levelOf[target]) between.push(levelOf[source], levelOf[target], edges[at + 2]);
      else if (edges[at + 2] > 0) this.isStratified = false;
      else if (at < nesting.length) nestingWithin.push(classOf[source], classOf[target], 0);
    }
    if (nestingWithin.length > 0) this.isFinite = isAcyclic(classes, nestingWithin);
    this.levels = new Digraph(components.count, between);

    const floors = new Float64Array(components.count);
    for (const { cell, depth } of graph.floors)
      floors[levelOf[cell]] = Math.max(floors[levelOf[cell]], depth);
    this.least = this.raise(floors);
  }

  levelOf(cell: Cell): Level {
    return this.levelOfCell[cell] as Level;
  }

  /** Whether depths exist that leave every pinned cell where it is. */
  get isSatisfiable(): boolean {
    return (
      this.isStratified &&
      this.graph.pins.every(({ cell, depth }) => this.least[this.levelOf(cell)] === depth)
    );
  }

  /** Raises `depths`, in place and by as little as possible, until every edge holds: longest paths. */
  raise(depths: Float64Array): Float64Array {
    const { size, first, target, weight } = this.levels;
    for (let level = size - 1; level >= 0; level--) {
      if (depths[level] > LIMITS.boxDepth) {
        throw new LimitError(
          `This term needs boxes nested deeper than the limit of ${formatCount(LIMITS.boxDepth)}.`,
        );
      }
      for (let edge = first[level]; edge < first[level + 1]; edge++) {
        depths[target[edge]] = Math.max(depths[target[edge]], depths[level] + weight[edge]);
      }
    }
    return depths;
  }
}

function isAcyclic(size: number, edges: EdgeList): boolean {
  for (let at = 0; at < edges.length; at += 3) if (edges[at] === edges[at + 1]) return false;
  return componentsOf(new Digraph(size, edges)).count === size;
}
