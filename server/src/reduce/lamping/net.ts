/**
 * Lamping's algorithm. Every node has a level. Where two principal ports meet, an application and an abstraction
 * make a β step, two nodes of one level annihilate, and any others pass through each other. Erasers collect garbage.
 * Only the redexes on the way to a head are reduced, so an argument that is thrown away costs nothing.
 *
 * The oracle is the marks. A mark adds its offset to the level of each higher node that passes through it: a
 * croissant has the offset −1, a bracket +1, and a run of them their sum. A term with a type needs none.
 *
 * A node is four consecutive integers: the ports that its own three ports are wired to, and its tag.
 *
 *                 port 0 (principal)   port 1          port 2
 *     lambda      the abstraction      variable        body
 *     apply       function             argument        result
 *     fan         the shared side      left            right
 *     mark        the side it acts on  the other side  (its offset)
 */
import { MEGABYTE } from '../../base/memory';
import { formatCount } from '../../base/text';
import { type Budget, checkpoint, grown, NoNormalForm } from '../budget';

/** A node's address, which is a multiple of four, plus the number of one of its ports. */
export type Port = number;

export const enum Kind {
  Unused,
  Lambda,
  Apply,
  Fan,
  Mark,
  /** The root, or a free variable: a node that never interacts. */
  Terminal,
  /** Likewise, the variable of an abstraction in the normal form. Its label is that node. */
  Variable,
  /** A body that is built when something reaches it. It uses only its port 0. */
  Reference,
}

/** An eraser is not a node. Every port that has one is wired to this. */
export const ERASER: Port = 0;

const KIND_MASK = 7;
/**
 * A fan or a mark that passes an abstraction comes out twice, and the two may meet again. So both are paired,
 * until they are seen to have left the box that they entered. One that is not paired never annihilates.
 */
const PAIRED = 8;
const LEVEL_SHIFT = 4;
const MOST_LEVELS = 2 ** 27;
/** Four words, one for the label, and one on the trail. */
const BYTES_PER_NODE = 24;

/** Builds the body that a reference's label stands for, from a level on, and wires it to a port. */
export type Unfold = (label: number, level: number, consumer: Port) => void;

export class Net {
  betaSteps = 0;
  interactions = 0;
  /** The interactions with a mark, and those with an eraser. None is counted in both. */
  oracleInteractions = 0;
  erasures = 0;

  private cells = new Int32Array(1 << 10);
  /** By node. */
  private labels = new Int32Array(1 << 8);
  private top = 4;
  private nextCheck = 0;
  private hasMarks = false;
  /** The first of the released nodes, which are chained through their port 0. */
  private released = 0;
  private readonly garbage: Port[] = [];
  /** The ports on the way from where `reduceHead` started. It has room for one at each node. */
  private trail = new Int32Array(1 << 8);
  /** How many of them there were at the last pause. The port after them is the one to go on from. */
  private pausedAt: number | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly unfold: Unfold,
  ) {}

  get bytes(): number {
    return (this.top / 4) * BYTES_PER_NODE;
  }

  kindOf(port: Port): Kind {
    return this.cells[port | 3] & KIND_MASK;
  }

  levelOf(port: Port): number {
    return this.cells[port | 3] >> LEVEL_SHIFT;
  }

  isPaired(port: Port): boolean {
    return (this.cells[port | 3] & PAIRED) !== 0;
  }

  offsetOf(mark: Port): number {
    return this.cells[(mark & ~3) + 2];
  }

  /** Whatever the builder put on an abstraction, a terminal or a reference. Copies keep it. */
  labelOf(port: Port): number {
    return this.labels[port >> 2];
  }

  across(port: Port): Port {
    return this.cells[port];
  }

  add(kind: Kind, level: number, label?: number): Port {
    const node = this.allocate(shifted(kind, level));
    if (label !== undefined) this.labels[node >> 2] = label;
    return node;
  }

  addMark(level: number, offset: number): Port {
    const mark = this.add(Kind.Mark, level);
    this.cells[mark + 2] = offset;
    this.hasMarks = true;
    return mark;
  }

  link(a: Port, b: Port): void {
    this.cells[a] = b;
    this.cells[b] = a;
    if (a === ERASER || b === ERASER) this.garbage.push(a | b);
  }

  /** For an abstraction that will never be applied or copied. It must come before any reduction in its body. */
  freezeVariable(abstraction: Port): void {
    const consumer = this.cells[abstraction + 1];
    if (consumer === ERASER) return;
    this.link(consumer, this.add(Kind.Variable, this.levelOf(abstraction), abstraction));
    this.cells[abstraction + 1] = ERASER;
  }

  /**
   * Reduces until what is across `start` is an abstraction, the principal port of a fan or a mark, or leads to a
   * variable. The result is false at a pause, and the next call then goes on from there.
   */
  reduceHead(start: Port): boolean {
    const { nextCheck, pausedAt } = this;
    let { cells, trail } = this;
    let waiting = pausedAt ?? 0;
    this.pausedAt = undefined;
    for (let from = pausedAt === undefined ? start : trail[waiting]; ;) {
      const to = cells[from];
      const tag = cells[to | 3];
      const kind: Kind = tag & KIND_MASK;
      if ((to & 3) !== 0) {
        if (this.hasMarks && (tag & PAIRED) === 0 && waiting > 0 && this.simplify(from, to)) {
          from = trail[--waiting];
          continue;
        }
        if (kind === Kind.Lambda) throw new Error('Reduction met a variable outside its abstraction.');
        trail[waiting++] = from;
        from = to & ~3;
        continue;
      }
      if (kind === Kind.Reference) {
        this.expand(to, from);
      } else if (waiting === 0) {
        return true;
      } else if (kind === Kind.Terminal || kind === Kind.Variable) {
        if (this.kindOf(from) === Kind.Apply || this.levelOf(from) < tag >> LEVEL_SHIFT) return true;
        this.passVariable(from, to);
        from = trail[--waiting];
      } else {
        this.interact(from, to);
        from = trail[--waiting];
      }
      ({ cells, trail } = this);
      if (this.nextCheck !== nextCheck) {
        trail[(this.pausedAt = waiting)] = from;
        return false;
      }
    }
  }

  private count(): void {
    if (++this.interactions > this.nextCheck) this.nextCheck = checkpoint(this.budget, this.interactions);
  }

  protected expand(reference: Port, consumer: Port): void {
    const level = this.levelOf(reference);
    this.count();
    this.release(reference);
    this.unfold(this.labelOf(reference), level, consumer);
  }

  /** `a` is on the side of the root, so it is no abstraction, and `b` is no application. */
  protected interact(a: Port, b: Port): void {
    this.count();
    const tagA = this.cells[a + 3];
    const tagB = this.cells[b + 3];
    const kindA: Kind = tagA & KIND_MASK;
    const kindB: Kind = tagB & KIND_MASK;
    if (kindA === Kind.Mark || kindB === Kind.Mark) {
      this.oracleInteractions++;
      if (kindA === kindB) this.meetMarks(a, b);
      else if (kindA === Kind.Mark) this.passMark(b, a);
      else this.passMark(a, b);
    } else if (kindB === Kind.Lambda) {
      if (kindA === Kind.Apply) {
        this.betaSteps++;
        this.annihilate(a, b);
      } else {
        const twin = this.allocate(tagB);
        this.labels[twin >> 2] = this.labels[b >> 2];
        this.cells[a + 3] = tagA | PAIRED;
        this.commute(a, b, this.allocate(tagA | PAIRED), twin);
      }
    } else if (tagA === tagB) {
      this.annihilate(a, b);
    } else {
      if ((tagA ^ tagB) === PAIRED) throw mismatch();
      this.commute(a, b, this.allocate(tagA), this.allocate(tagB));
    }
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
    this.link(b, cells[a + 1]);
    this.link(twinB, cells[a + 2]);
    this.link(a, cells[b + 1]);
    this.link(twinA, cells[b + 2]);
    // `cells[(cells[x] = y)] = x` is `link(x, y)` where neither is an eraser. A call here slows every run.
    cells[(cells[a + 1] = b + 1)] = a + 1;
    cells[(cells[a + 2] = twinB + 1)] = a + 2;
    cells[(cells[twinA + 1] = b + 2)] = twinA + 1;
    cells[(cells[twinA + 2] = twinB + 2)] = twinA + 2;
  }

  /** An abstraction, an application or a fan passes through a mark, which comes out on both its branches. */
  private passMark(node: Port, mark: Port): void {
    const tag = this.cells[node + 3];
    const markTag = this.cells[mark + 3] | ((tag & KIND_MASK) === (Kind.Lambda as number) ? PAIRED : 0);
    const twin = this.allocate(markTag);
    const { cells } = this;
    const offset = (cells[twin + 2] = cells[mark + 2]);
    cells[mark + 3] = markTag;
    if (tag >> LEVEL_SHIFT > markTag >> LEVEL_SHIFT) cells[node + 3] = shifted(tag, offset);
    else if ((tag & KIND_MASK) !== (Kind.Fan as number) || tag >> LEVEL_SHIFT === markTag >> LEVEL_SHIFT)
      throw mismatch();
    this.link(node, cells[mark + 1]);
    this.link(mark, cells[node + 1]);
    this.link(twin, cells[node + 2]);
    cells[(cells[node + 1] = mark + 1)] = node + 1;
    cells[(cells[node + 2] = twin + 1)] = node + 2;
  }

  private meetMarks(a: Port, b: Port): void {
    const { cells } = this;
    const difference = (cells[a + 3] >> LEVEL_SHIFT) - (cells[b + 3] >> LEVEL_SHIFT);
    if (difference === 0) {
      if (cells[a + 3] !== cells[b + 3] || cells[a + 2] !== cells[b + 2]) throw mismatch();
      this.link(cells[a + 1], cells[b + 1]);
      this.release(a);
      this.release(b);
      return;
    }
    if (difference > 0) cells[a + 3] = shifted(cells[a + 3], cells[b + 2]);
    else cells[b + 3] = shifted(cells[b + 3], cells[a + 2]);
    this.link(b, cells[a + 1]);
    this.link(a, cells[b + 1]);
    cells[(cells[a + 1] = b + 1)] = a + 1;
  }

  /**
   * A fan or a mark that is no lower than a variable says nothing of which copy of its abstraction is meant. So
   * it gives way to the variable, and no other occurrence has to pass it. That is read-back, and no interaction.
   */
  protected passVariable(node: Port, variable: Port): void {
    const kind = this.kindOf(node);
    const level = this.levelOf(variable);
    this.link(variable, this.cells[node + 1]);
    if (kind === Kind.Fan)
      this.link(this.add(this.kindOf(variable), level, this.labelOf(variable)), this.cells[node + 2]);
    this.release(node);
  }

  /** `node` waits at the auxiliary port `ahead` of a node that is not paired. The result says whether it has changed. */
  private simplify(node: Port, ahead: Port): boolean {
    if (this.isPaired(node)) {
      // All that is inside the box that a node has entered has a higher level than the node.
      const hasLeftBox = this.levelOf(ahead) <= this.levelOf(node);
      if (hasLeftBox) this.cells[node + 3] ^= PAIRED;
      return hasLeftBox;
    }
    if (this.kindOf(node) !== Kind.Mark || this.kindOf(ahead) !== Kind.Mark) return false;
    this.mergeMarks(node, ahead & ~3);
    return true;
  }

  /**
   * Marks that have done their work would pile up, exponentially on some terms. So, as in BOHM, two that are not
   * paired become one. Both act on the same box, and all that is in it is higher than the lower of the two.
   */
  protected mergeMarks(mark: Port, next: Port): void {
    const { cells } = this;
    this.count();
    this.oracleInteractions++;
    const offset = cells[next + 2] + cells[mark + 2];
    if (Math.abs(offset) >= MOST_LEVELS) throw outOfLevels();
    if (this.levelOf(mark) < this.levelOf(next)) cells[next + 3] = cells[mark + 3];
    cells[next + 2] = offset;
    this.link(offset === 0 ? cells[next] : next + 1, cells[mark + 1]);
    this.release(mark);
    if (offset === 0) this.release(next);
  }

  /** An eraser takes a node at its principal port, an application at its result, and any other at all its branches. */
  private collect(): void {
    const { cells, garbage } = this;
    for (let port = garbage.pop(); port !== undefined; port = garbage.pop()) {
      const node = port & ~3;
      const kind = this.kindOf(node);
      if (kind === Kind.Unused || kind === Kind.Terminal || kind === Kind.Variable) continue;
      const isUnwanted =
        kind === Kind.Apply
          ? port === node + 2
          : kind === Kind.Mark ||
            (kind === Kind.Fan && cells[node + 1] === ERASER && cells[node + 2] === ERASER);
      if (port !== node && !isUnwanted) continue;
      this.interactions++;
      this.erasures++;
      const end = node + (kind === Kind.Reference ? 0 : kind === Kind.Mark ? 2 : 3);
      for (let own = node; own < end; own++) if (cells[own] !== ERASER) this.link(cells[own], ERASER);
      this.release(node);
    }
  }

  protected allocate(tag: number): Port {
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
    const nodes = Math.min(Math.floor((this.budget.megabytes * MEGABYTE) / BYTES_PER_NODE), 2 ** 28);
    this.cells = grown(this.cells, this.budget, 4 * nodes);
    while (this.trail.length < this.cells.length / 4) {
      this.trail = grown(this.trail, this.budget, nodes);
      this.labels = grown(this.labels, this.budget, nodes);
    }
  }
}

function shifted(tag: number, offset: number): number {
  if ((tag >> LEVEL_SHIFT) + offset >= MOST_LEVELS) throw outOfLevels();
  return tag + (offset << LEVEL_SHIFT);
}

function outOfLevels(): Error {
  return new NoNormalForm(`${formatCount(MOST_LEVELS)} levels`, 'its boxes nest deeper than that');
}

function mismatch(): Error {
  return new Error('Two nodes met whose levels do not allow it.');
}
