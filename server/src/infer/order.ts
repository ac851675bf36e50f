/** Decides a graph of depths. Classes on a cycle must have one depth, so each strongly connected component is one level. */
import { componentsOf, Digraph } from '../base/digraph';
import { EdgeList, type Edges } from '../base/edge-list';
import { ints, prefixOf } from '../base/ints';
import { LimitError, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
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

    const edges = edgesBetweenClasses(graph, classOf, arrows);
    const { count, of: levelOf } = componentsOf(new Digraph(classes, edges));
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
      } else if (weight > 0) this.isStratified = false;
      else if (at < 6 * arrows) nestingWithin.push(source, target, 0);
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
  raise(depths: Int32Array): Int32Array {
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

/** First the two nesting edges of each arrow, then the graph's own. */
function edgesBetweenClasses(graph: TypeGraph, classOf: Int32Array, arrows: number): Int32Array {
  const { edges } = graph;
  const list = new EdgeList(2 * arrows + edges.length / 3);
  for (let cell = 0 as Cell; cell < graph.size; cell++) {
    if (!graph.isArrow(cell) || graph.find(cell) !== cell) continue;
    list.add(classOf[cell], classOf[graph.domain[cell]], 0);
    list.add(classOf[cell], classOf[graph.codomain[cell]], 0);
  }
  for (let at = 0; at < edges.length; at += 3)
    list.add(classOf[edges[at]], classOf[edges[at + 1]], edges[at + 2]);
  return list.triples;
}

function isAcyclic(size: number, edges: Edges): boolean {
  for (let at = 0; at < edges.length; at += 3) if (edges[at] === edges[at + 1]) return false;
  return componentsOf(new Digraph(size, edges)).count === size;
}
