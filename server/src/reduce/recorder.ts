/** Takes pictures of a machine's graph, at some of the steps of its run. */
import { addTo } from '../base/collections';
import { type Frame, type GraphNode, type InteractionRule, MOST_SHOWN_NODES, type Wire } from '../term/graph';

type Fields = Omit<GraphNode, 'id' | 'wires'>;

class TooManyNodes extends Error {}

/** Has only what the root leads to. All else is garbage. */
export class Snapshot {
  readonly nodes = new Map<string, GraphNode>();
  private readonly leaves = new Map<string, number>();

  /** `parts` is called only the first time that the node is reached. */
  node(id: string, fields: Fields, parts: () => Wire[]): Wire {
    if (!this.nodes.has(id)) {
      const wires: Wire[] = [];
      if (this.nodes.set(id, { id, ...fields, wires }).size > MOST_SHOWN_NODES) throw new TooManyNodes();
      wires.push(...parts());
    }
    return { to: id };
  }

  /** A leaf is known by what it stands for, and by how many such have come before it. */
  leaf(fields: Fields): Wire {
    const key = `${fields.kind} ${fields.binder ?? fields.label}`;
    const count = this.leaves.get(key) ?? 0;
    this.leaves.set(key, count + 1);
    return this.node(`${key} ${count}`, fields, () => []);
  }
}

export class Recorder {
  readonly frames: Frame[] = [];
  /** How many there have been. */
  steps = 0;
  private readonly byRule = new Map<InteractionRule, number[]>();
  /** For each address, how often it has been handed out. */
  private readonly generations = new Map<number, number>();

  /** It keeps the frames from one step up to another. */
  constructor(
    private readonly from = 0,
    private readonly to = 0,
  ) {}

  stepsWith(rule: InteractionRule): readonly number[] {
    return this.byRule.get(rule) ?? [];
  }

  allocated(address: number): number {
    this.generations.set(address, (this.generations.get(address) ?? 0) + 1);
    return address;
  }

  idOf(address: number): string {
    return `${address}.${this.generations.get(address)}`;
  }

  /** Before a step, or without a rule at the end. `draw` gives what the root leads to. */
  record(rule: InteractionRule | undefined, draw: (snapshot: Snapshot) => Wire): void {
    if (rule) addTo(this.byRule, rule, this.steps);
    if (this.from <= this.steps && this.steps < this.to) this.frames.push({ rule, nodes: nodesOf(draw) });
    if (rule) this.steps++;
  }
}

function nodesOf(draw: (snapshot: Snapshot) => Wire): GraphNode[] {
  const snapshot = new Snapshot();
  try {
    snapshot.node('root', { kind: 'root', label: '' }, () => [draw(snapshot)]);
    return [...snapshot.nodes.values()];
  } catch (error) {
    if (error instanceof TooManyNodes) return [];
    throw error;
  }
}
