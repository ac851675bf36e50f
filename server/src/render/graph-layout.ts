/**
 * Places the nodes of a run's frames on a grid. A node that a step does not touch keeps its place, unless it would lie
 * above what uses it. Only when the wires have grown far longer than they need be is the whole graph laid out anew.
 * ELK is not used here, since it cannot hold a node to its place.
 */
import { remember } from '../base/collections';
import { type Frame, type GraphNode, isMistake } from '../term/graph';

interface GridCell {
  readonly column: number;
  readonly row: number;
}

export type PlacedNode = GraphNode & GridCell;

type GridLayout = ReadonlyMap<GraphNode, GridCell>;

/** The wires may be this many times as long as in a new layout, and this many cells more. */
const SLACK = { factor: 1.35, cells: 6 };

export function layOut(frames: readonly Frame[]): Frame<PlacedNode>[] {
  let previous: readonly PlacedNode[] = [];
  let labels = new Map<string, string>();
  return frames.map(({ nodes, rule }) => {
    if (nodes.length === 0) return { nodes: (previous = []), rule };
    const graph = new Hierarchy(nodes);
    const fresh = graph.tidyLayout();
    // A user comes to a false pair by a jump, and has no earlier picture to keep to.
    const kept = previous.length > 0 && !isMistake(rule) ? graph.layoutAfter(previous, fresh) : fresh;
    const layout = graph.lengthOf(kept) <= SLACK.factor * graph.lengthOf(fresh) + SLACK.cells ? kept : fresh;
    labels = labelsOf(nodes, labels);
    previous = nodes.map((node) => ({
      ...node,
      ...(layout.get(node) as GridCell),
      label: labels.get(node.binder ?? node.id) ?? node.label,
    }));
    return { nodes: previous, rule };
  });
}

/** By the id of a λ. A variable has no wire back to its λ, so those of one name get numbers, which they then keep. */
function labelsOf(nodes: readonly GraphNode[], earlier: ReadonlyMap<string, string>): Map<string, string> {
  const names = new Map(
    nodes.flatMap(({ kind, id, binder = id, label }) =>
      kind === 'lambda' || kind === 'variable' ? [[binder, label] as const] : [],
    ),
  );
  const labels = new Map([...earlier].filter(([id]) => names.has(id)));
  const taken = new Set([
    ...labels.values(),
    ...nodes.filter(({ kind }) => kind === 'name').map(({ label }) => label),
  ]);
  for (const [id, name] of names)
    remember(labels, id, () => {
      let label = name;
      for (let count = 1; taken.has(label); count++)
        label = name + String(count).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
      taken.add(label);
      return label;
    });
  return labels;
}

/** The graph without the wires that close a cycle. */
class Hierarchy {
  private readonly byId: ReadonlyMap<string, GraphNode>;
  /** Each comes after all its users. */
  private readonly order: GraphNode[] = [];
  private readonly users = new Map<GraphNode, GraphNode[]>();
  /** The lowest of its users, which it hangs from. */
  private readonly parents = new Map<GraphNode, GraphNode>();

  constructor(nodes: readonly GraphNode[]) {
    this.byId = new Map(nodes.map((node) => [node.id, node]));
    const open = new Set<GraphNode>();
    const visit = (node: GraphNode): void => {
      open.add(node);
      this.users.set(node, []);
      for (const part of this.partsOf(node)) {
        if (!this.users.has(part)) visit(part);
        if (!open.has(part)) this.users.get(part)?.push(node);
      }
      open.delete(node);
      this.order.unshift(node);
    };
    visit(nodes[0]);
  }

  /** As a tree. A wire that is no part of that has a column of its own to leave by. */
  tidyLayout(): GridLayout {
    const rows = new Map<GraphNode, number>();
    for (const node of this.order) {
      const rowOf = (user: GraphNode): number => rows.get(user) as number;
      const parent = this.users
        .get(node)
        ?.toSorted((a, b) => rowOf(b) - rowOf(a))
        .at(0);
      rows.set(node, parent ? rowOf(parent) + 1 : 0);
      if (parent) this.parents.set(node, parent);
    }
    const layout = new Map<GraphNode, GridCell>();
    let next = 0;
    const place = (node: GraphNode): number => {
      const parts = this.partsOf(node);
      // Both wires of a node may lead to one fan.
      const columns = [...new Set(parts)].map((part) =>
        this.parents.get(part) === node ? place(part) : next++,
      );
      const column = parts.length === 0 ? next++ : (columns[0] + columns[columns.length - 1]) / 2;
      layout.set(node, { column, row: rows.get(node) as number });
      return column;
    };
    place(this.order[0]);
    return layout;
  }

  /** A node that cannot stay hangs from its parent as it does in `tidy`, in the nearest free cell of its row. */
  layoutAfter(previous: readonly PlacedNode[], tidy: GridLayout): GridLayout {
    const pinned = new Map(previous.filter(({ isActive }) => !isActive).map((node) => [node.id, node]));
    const [rows, layout] = [new Map<GraphNode, number>(), new Map<GraphNode, GridCell>()];
    for (const node of this.order) {
      const least = Math.max(
        0,
        ...(this.users.get(node) ?? []).map((user) => (rows.get(user) as number) + 1),
      );
      const old = pinned.get(node.id);
      if (old && old.row >= least) layout.set(node, { column: old.column, row: old.row });
      rows.set(node, layout.get(node)?.row ?? least);
    }
    for (const node of this.order.filter((loose) => !layout.has(loose))) {
      const [parent, row] = [this.parents.get(node) as GraphNode, rows.get(node) as number];
      const [from, tidyFrom, tidyTo] = [layout.get(parent), tidy.get(parent), tidy.get(node)] as GridCell[];
      const wanted = from.column + tidyTo.column - tidyFrom.column;
      const taken = [...layout.values()].filter((cell) => cell.row === row).map(({ column }) => column);
      const [column] = [wanted, ...taken.flatMap((other) => [other - 1, other + 1])]
        .filter((free) => taken.every((other) => Math.abs(other - free) >= 1))
        .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
      layout.set(node, { column, row });
    }
    // The root is only the end of a wire, and stays right above the term.
    const [root, top] = [this.order[0], layout.get(this.order[1]) as GridCell];
    return layout.set(root, { column: top.column, row: top.row - 1 });
  }

  /** Of all wires. Where the two wires of a node cross, each counts for more. */
  lengthOf(layout: GridLayout): number {
    return this.order.reduce((sum, node) => {
      const [from, ...ends] = [node, ...this.partsOf(node)].map((end) => layout.get(end) as GridCell);
      const isCrossed = ends.length === 2 && ends[0].column > ends[1].column;
      return ends.reduce(
        (all, { column, row }) => all + Math.hypot(column - from.column, row - from.row) + Number(isCrossed),
        sum,
      );
    }, 0);
  }

  private partsOf({ wires }: GraphNode): GraphNode[] {
    return wires.map(({ to }) => this.byId.get(to) as GraphNode);
  }
}
