/**
 * Decides a graph of depths. Classes on a cycle must have one depth, so each strongly connected component is one level.
 * That leaves aside the edges of negative weight, which only quantifiers bring, and for which Bellman–Ford then runs.
 */
import { componentsOf, Digraph, lengthen } from '../base/digraph';
import { EdgeList, type Edges } from '../base/edge-list';
import { ints, prefixOf } from '../base/ints';
import { requireBoxDepth } from '../base/limits';
import type { Cell, Constructor, TypeGraph } from './type-graph';

/** An index into the levels of one `Order`. Edges lead to lower numbers, unless their weight is negative. */
export type Level = number & { readonly index: 'level' };

export class Order {
  /** No cycle has a positive weight, so depths exist. */
  readonly isStratified: boolean = true;
  /** No type contains itself. */
  readonly isFinite: boolean = true;
  /** The edges between different levels. */
  readonly levels: Digraph;
  readonly hasNegativeEdges: boolean;
  /** By level: the least depths. They are a solution only if the graph is stratified. */
  readonly least: Int32Array;

  private readonly levelOfCell: Int32Array;

  constructor(readonly graph: TypeGraph) {
    const classOf = ints(graph.size);
    let classes = 0;
    let arrows = 0;
    for (let cell = 0 as Cell; cell < graph.size; cell++) {
      if (graph.find(cell) !== cell) continue;
      classOf[cell] = classes++;
      if (graph.isArrow(cell)) arrows++;
    }
    for (let cell = 0 as Cell; cell < graph.size; cell++) classOf[cell] = classOf[graph.find(cell)];

    const { edges, nestings } = edgesBetweenClasses(graph, classOf, arrows);
    const rising = withoutNegative(edges);
    this.hasNegativeEdges = rising !== edges;
    const { count, of: levelOf } = componentsOf(new Digraph(classes, rising));
    // The edges between levels overwrite those between classes, which saves an array of that size.
    let kept = 0;
    const nestingWithin: number[] = [];
    for (let at = 0; at < edges.length; at += 3) {
      const source = edges[at];
      const target = edges[at + 1];
      const weight = edges[at + 2];
      if (levelOf[source] !== levelOf[target]) {
        edges[kept++] = levelOf[source];
        edges[kept++] = levelOf[target];
        edges[kept++] = weight;
        continue;
      }
      if (weight > 0) this.isStratified = false;
      if (at < 3 * nestings) nestingWithin.push(source, target, 0);
    }
    if (nestingWithin.length > 0) this.isFinite = isAcyclic(classes, nestingWithin);
    this.levels = new Digraph(count, prefixOf(edges, kept));

    const floors = ints(count);
    for (let cell = 0; cell < graph.size; cell++) {
      const level = (classOf[cell] = levelOf[classOf[cell]]);
      floors[level] = Math.max(floors[level], graph.floor[cell]);
    }
    this.levelOfCell = classOf;
    this.least = this.raise(floors);
    if (!this.hasNegativeEdges || !this.isStratified) return;
    this.isStratified = !lengthen(this.levels, this.least);
    if (this.isStratified) this.least.forEach(requireBoxDepth);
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

  /** Raises `depths`, in place and by as little as possible, until every edge to a lower level holds: longest paths. */
  private raise(depths: Int32Array): Int32Array {
    const { size, first, target, weight } = this.levels;
    for (let level = size - 1; level >= 0; level--) {
      requireBoxDepth(depths[level]);
      for (let edge = first[level]; edge < first[level + 1]; edge++) {
        depths[target[edge]] = Math.max(depths[target[edge]], depths[level] + weight[edge]);
      }
    }
    return depths;
  }
}

/** The same array, if it has none. */
function withoutNegative(edges: Int32Array): Int32Array {
  for (let at = 2; at < edges.length; at += 3)
    if (edges[at] < 0) return edges.filter((_, index) => edges[index - (index % 3) + 2] >= 0);
  return edges;
}

/** First the nesting edges, from each type to its parts, and then the graph's own. */
function edgesBetweenClasses(
  graph: TypeGraph,
  classOf: Int32Array,
  arrows: number,
): { edges: Int32Array; nestings: number } {
  const { edges } = graph;
  const list = new EdgeList(2 * arrows + edges.length / 3);
  for (let cell = 0 as Cell; cell < graph.size; cell++) {
    if (graph.isUnknown(cell) || graph.find(cell) !== cell) continue;
    if (graph.isArrow(cell)) {
      list.add(classOf[cell], classOf[graph.domain[cell]], 0);
      list.add(classOf[cell], classOf[graph.codomain[cell]], 0);
    } else {
      const { head, operands } = graph.constructorOf(cell) as Constructor;
      head?.places.forEach((place, index) => list.add(classOf[cell], classOf[operands[index]], place));
    }
  }
  const nestings = list.count;
  for (let at = 0; at < edges.length; at += 3)
    list.add(classOf[edges[at]], classOf[edges[at + 1]], edges[at + 2]);
  return { edges: list.triples, nestings };
}

function isAcyclic(size: number, edges: Edges): boolean {
  for (let at = 0; at < edges.length; at += 3) if (edges[at] === edges[at + 1]) return false;
  return componentsOf(new Digraph(size, edges)).count === size;
}
