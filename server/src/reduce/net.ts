/**
 * Lamping's abstract algorithm: sharing graphs without the oracle. Two fans with equal labels
 * annihilate, any other two commute, and erasers collect garbage. Only the redexes on the way to a
 * head are reduced, so an argument that is thrown away costs nothing.
 *
 * A node is four consecutive integers: the ports that its own three ports are wired to, and its tag.
 *
 *                 port 0 (principal)   port 1      port 2
 *     lambda      the abstraction      variable    body
 *     apply       function             argument    result
 *     fan         the shared side      left        right
 */
import { type Budget, checkpoint, grown } from './budget';

/** A node's address, which is a multiple of four, plus the number of one of its ports. */
export type Port = number;

export const enum Kind {
  Unused,
  Lambda,
  Apply,
  Fan,
  /** The root, or a free variable: a node that never interacts. */
  Terminal,
  /** A body that is built when something reaches it. It uses only its port 0. */
  Reference,
}

/** An eraser is not a node. Every port that has one is wired to this. */
export const ERASER: Port = 0;

const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;
export class Net {
  betaSteps = 0;
  interactions = 0;

  private cells = new Int32Array(1 << 10);
  private top = 4;
  private nextCheck = 0;
  /** The first of the released nodes, which are chained through their port 0. */
  private released = 0;
  private readonly garbage: Port[] = [];
  /** The ports on the way from where `reduceHead` started. It has room for one at each node. */
  private trail = new Int32Array(1 << 8);

  /** `unfold` builds the body that a reference's label stands for, and wires it to a port. */
  constructor(
    private readonly budget: Budget,
    private readonly unfold: (label: number, consumer: Port) => void,
  ) {}

  kindOf(port: Port): Kind {
    return this.cells[port | 3] & KIND_MASK;
  }

  /** A fan's depth; for other nodes, whatever the builder put there. Copies keep it. */
  labelOf(port: Port): number {
    return this.cells[port | 3] >> KIND_BITS;
  }

  across(port: Port): Port {
    return this.cells[port];
  }

  add(kind: Kind, label = 0): Port {
    return this.allocate((label << KIND_BITS) | kind);
  }

  link(a: Port, b: Port): void {
    this.cells[a] = b;
    this.cells[b] = a;
    if (a === ERASER || b === ERASER) this.garbage.push(a | b);
  }

  /** Reduces until what is across `start` is an abstraction, a fan's shared side, or leads to a variable. */
  reduceHead(start: Port): void {
    let waiting = 0;
    for (let from = start; ;) {
      const to = this.cells[from];
      const kind: Kind = this.cells[to | 3] & KIND_MASK;
      if ((to & 3) !== 0) {
        if (kind === Kind.Lambda) return;
        this.trail[waiting++] = from;
        from = to & ~3;
      } else if (kind === Kind.Reference) {
        this.count();
        const label = this.labelOf(to);
        this.release(to);
        this.unfold(label, from);
      } else if (waiting === 0 || kind === Kind.Terminal) {
        return;
      } else {
        this.interact(from, to);
        from = this.trail[--waiting];
      }
    }
  }

  private count(): void {
    if (++this.interactions > this.nextCheck) this.nextCheck = checkpoint(this.budget, this.interactions);
  }

  private interact(a: Port, b: Port): void {
    this.count();
    const tagA = this.cells[a + 3];
    const tagB = this.cells[b + 3];
    const isBeta = tagA === (Kind.Apply as number) && (tagB & KIND_MASK) === (Kind.Lambda as number);
    if (isBeta) this.betaSteps++;
    if (isBeta || tagA === tagB) this.annihilate(a, b);
    else this.commute(a, b, this.allocate(tagA), this.allocate(tagB));
    if (this.garbage.length > 0) this.collect();
  }

  /** The second link reads its ends after the first, which may have moved a wire that joins two of these ports. */
  private annihilate(a: Port, b: Port): void {
    const { cells } = this;
    this.link(cells[a + 1], cells[b + 1]);
    this.link(cells[a + 2], cells[b + 2]);
    this.release(a);
    this.release(b);
  }

  /** Each node passes through the other, and comes out twice: as itself and as its twin. */
  private commute(a: Port, b: Port, twinA: Port, twinB: Port): void {
    const { cells } = this;
    // What was wired to a branch of one node now faces a copy of the other.
    const moved = (port: Port): Port =>
      port === a + 1 ? b : port === a + 2 ? twinB : port === b + 1 ? a : port === b + 2 ? twinA : port;
    const leftOfA = moved(cells[a + 1]);
    const rightOfA = moved(cells[a + 2]);
    const leftOfB = moved(cells[b + 1]);
    const rightOfB = moved(cells[b + 2]);
    this.link(b, leftOfA);
    this.link(twinB, rightOfA);
    this.link(a, leftOfB);
    this.link(twinA, rightOfB);
    cells[(cells[a + 1] = b + 1)] = a + 1;
    cells[(cells[a + 2] = twinB + 1)] = a + 2;
    cells[(cells[twinA + 1] = b + 2)] = twinA + 1;
    cells[(cells[twinA + 2] = twinB + 2)] = twinA + 2;
  }

  /** An eraser takes a node at its principal port, an application at its result, and a fan at both its branches. */
  private collect(): void {
    const { cells, garbage } = this;
    for (let port = garbage.pop(); port !== undefined; port = garbage.pop()) {
      const node = port & ~3;
      const kind = this.kindOf(node);
      if (kind === Kind.Unused || kind === Kind.Terminal) continue;
      const isUnwanted =
        kind === Kind.Apply
          ? port === node + 2
          : kind === Kind.Fan && cells[node + 1] === ERASER && cells[node + 2] === ERASER;
      if (port !== node && !isUnwanted) continue;
      this.interactions++;
      for (let own = node; own < node + 3 && kind !== Kind.Reference; own++)
        if (cells[own] !== ERASER) this.link(cells[own], ERASER);
      this.release(node);
    }
  }

  private allocate(tag: number): Port {
    let node = this.released;
    if (node !== 0) {
      this.released = this.cells[node];
    } else {
      if (this.top === this.cells.length) this.grow();
      node = this.top;
      this.top += 4;
    }
    this.cells[node + 3] = tag;
    return node;
  }

  private release(node: Port): void {
    this.cells[node] = this.released;
    this.cells[node + 3] = Kind.Unused;
    this.released = node;
  }

  private grow(): void {
    // A node takes four words, and one of the trail.
    const nodes = Math.min(Math.floor((this.budget.megabytes * 2 ** 20) / 20), 2 ** 28);
    this.cells = grown(this.cells, this.budget, 4 * nodes);
    while (this.trail.length < this.cells.length / 4) this.trail = grown(this.trail, this.budget, nodes);
  }
}
