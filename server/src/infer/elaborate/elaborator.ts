/**
 * Guesses where to instantiate and to generalise, from shapes alone. Nothing here is trusted: `Constraints` checks the guess.
 *
 * Each node has a type, and its place wants one. The node waits until both are known, and then:
 *
 *     it has              its place wants
 *     an arrow or a head  the same            unify
 *     anything else       a head              generalise what it wants, and go on
 *     a head              anything else       instantiate what it has, and go on
 *
 * When every node waits, the most telling one unifies its two types as they are.
 */
import TinyQueue from 'tinyqueue';
import { addTo, remember } from '../../base/collections';
import { tooManyNodes } from '../../base/limits';
import type { Conversion } from '../../term/elaboration';
import { Numeral } from '../../term/numeral';
import type { Linked } from '../../term/paste';
import type { Binder, Name, Term } from '../../term/term';
import type { Type } from '../../term/type';
import { addInstance, addType, open } from '../cells';
import type { Meaning, Scheme } from '../meaning';
import { applyRule, type Judge } from '../rules';
import { QUANTIFIED_NUMERAL } from '../scheme';
import { type Cell, TypeGraph } from '../type-graph';
import { NO_NODE } from '../variables';

/** A term to elaborate. Several are the members of a recursive group. */
export interface Subject {
  readonly source: Linked;
  /** Its signature, whose `!`s count only inside heads. */
  readonly shape?: Type;
}

export interface Library {
  /** A number is the index of a subject. */
  meaningOf(user: Linked, name: string): Meaning | number;
  /** A recursive definition may not. */
  mayPaste(definition: Linked): boolean;
  isLambda(definition: Linked): boolean;
  /** It has a signature with a quantifier. */
  isSigned(definition: Linked): boolean;
}

/** A definition, or the value of a numeral. */
export type Usable = Linked | number;

/** What is known of a node that waits: a constructor is a quantified type or a rigid variable. */
export type Stall =
  'hasConstructor' | 'wantsConstructor' | 'isFunction' | 'isLambda' | 'wantsFunction' | 'nothing';

export interface Tactic {
  /** Every use of these is checked as its term. */
  readonly pasted: ReadonlySet<Usable>;
  /** When every node waits, the outermost of those with the least rank goes first. */
  readonly ranks: Readonly<Record<Stall, number>>;
}

/** A subject's term, or a copy of a definition's in place of one use. */
export interface Frame {
  readonly source: Linked;
  readonly use?: Node;
  /** In the order of `subterms`. */
  readonly nodes: Node[];
  readonly binders: Map<Binder, Cell>;
}

export interface Node {
  readonly id: number;
  readonly term: Term;
  readonly frame: Frame;
  readonly parent?: Node;
  /** As they were before any conversion. */
  readonly original: { readonly has: Cell; readonly wants: Cell };
  has: Cell;
  wants: Cell;
  readonly conversions: Conversion[];
  /** For a use that is not checked as its term. */
  used?: { readonly definition: Usable; scheme: Scheme };
  /** While it waits. */
  rank?: number;
  isSettled: boolean;
}

/** Once its share is used up, a term gets only the copies that a clash asks for, from the reserve. */
const PASTED_NODES = { atFirst: 2_000, forEachOwn: 4, reserve: 20_000 };

export class Elaborator implements Judge {
  readonly graph = new TypeGraph((left, right) => this.wake(left, right));
  readonly nodes: Node[] = [];
  /** The subjects first, and each copy after the frame that it is used in. */
  readonly frames: Frame[] = [];
  /** The signatures' variables. */
  readonly names = new Map<Cell, string>();
  /** The node whose two types clash. */
  failed?: Node;

  private readonly roots: Cell[];
  private readonly basis = new Map<string, Cell>();
  private readonly pending: Pick<Node, 'term' | 'frame' | 'parent' | 'wants'>[] = [];
  private readonly ready: Node[] = [];
  /** By the class of an unknown type. */
  private readonly waiting = new Map<Cell, Node[]>();
  private readonly stalled = new TinyQueue<{ rank: number; node: Node }>(
    [],
    (a, b) => a.rank - b.rank || a.node.id - b.node.id,
  );
  private node!: Node;
  private pastesLeft = PASTED_NODES.atFirst;

  /** It stops before the node with the id `stop` unifies its types, which are then still as they met. */
  constructor(
    readonly subjects: readonly Subject[],
    readonly library: Library,
    readonly tactic: Tactic,
    private readonly stop?: number,
  ) {
    this.roots = subjects.map(({ shape }) => this.cellOf(shape));
    this.frames.push(...subjects.map(({ source }) => ({ source, nodes: [], binders: new Map() })));
    subjects.forEach((_, index) => this.expand(this.frames[index], this.roots[index]));
    for (let next = 0; !this.failed;) {
      if (next < this.ready.length) this.advance(this.ready[next++]);
      else {
        const first = this.stalled.pop();
        if (!first) break;
        if (first.rank === first.node.rank) this.settle(first.node);
      }
    }
  }

  /** The definitions that gave the clashing types their shapes, and that may yet be pasted in. */
  suspects(): Set<Usable> {
    const { graph, nodes, failed, library } = this;
    const suspects = new Set<Usable>();
    const cells = failed ? [...(graph.clash ?? []), failed.original.has, failed.original.wants] : [];
    const classes = new Set(cells.map((cell) => graph.find(cell)));
    for (let cell = 0 as Cell; cell < graph.size; cell++) {
      const used = classes.has(graph.find(cell)) && (nodes[graph.owner[cell]] as Node | undefined)?.used;
      if (!used) continue;
      const { definition, scheme } = used;
      if (typeof definition === 'number' ? scheme === QUANTIFIED_NUMERAL : library.mayPaste(definition))
        suspects.add(definition);
    }
    return suspects;
  }

  /** The members of a group have one type each, so there the variables of one signature may have to be those of another. */
  private cellOf(shape: Type | undefined): Cell {
    const { graph } = this;
    const unknowns = new Map<string, Cell>();
    const variable = (name: string): Cell => {
      const cell =
        this.subjects.length > 1
          ? remember(unknowns, name, () => graph.add(NO_NODE))
          : graph.addRigid(NO_NODE, name);
      this.names.set(cell, name);
      return cell;
    };
    return shape ? addType(graph, shape, NO_NODE, { variable }) : graph.add(NO_NODE);
  }

  private expand(frame: Frame, wants: Cell): void {
    this.pending.push({ term: frame.source.term, frame, parent: frame.use?.parent, wants });
    for (let visit = this.pending.pop(); visit && !this.failed; visit = this.pending.pop()) {
      const { term, frame, parent, wants } = visit;
      this.pastesLeft += frame.use ? -1 : PASTED_NODES.forEachOwn;
      if (this.pastesLeft < -PASTED_NODES.reserve) throw tooManyNodes(this.nodes.length);
      const id = this.nodes.length;
      const has = this.graph.add(id);
      const original = { has, wants };
      const node: Node = {
        id,
        term,
        frame,
        parent,
        original,
        has,
        wants,
        conversions: [],
        isSettled: false,
      };
      for (const list of [this.nodes, frame.nodes, this.ready]) list.push(node);
      this.node = node;
      applyRule(term, has, this);
    }
  }

  private advance(node: Node): void {
    const { graph } = this;
    while (!node.isSettled) {
      const [has, wants] = [graph.find(node.has), graph.find(node.wants)];
      if (graph.isUnknown(has) || graph.isUnknown(wants)) return this.wait(node, has, wants);
      const [given, wanted] = [graph.constructorOf(has)?.head, graph.constructorOf(wants)?.head];
      if (given?.key === wanted?.key) return this.settle(node);
      if (given && node.conversions.length === 0 && this.isCheckedAsTerm(node, wanted !== undefined))
        this.paste(node);
      else if (wanted) node.wants = this.convert(node, { kind: 'generalise', head: wanted }, wants);
      else if (given) node.has = this.convert(node, { kind: 'instantiate', head: given }, has);
    }
  }

  private convert(node: Node, conversion: Conversion, quantified: Cell): Cell {
    // What it has is opened from the outside too, so each instantiation goes before those that were made earlier.
    const at = node.conversions.findIndex(({ kind }) => kind === 'instantiate');
    node.conversions.splice(at < 0 ? node.conversions.length : at, 0, conversion);
    return open(this.graph, quantified, conversion.kind, node.id).body;
  }

  /** A value such as `true` has more types than its signature gives it. Inside a copy it keeps to that, or copies would multiply. */
  private isCheckedAsTerm({ used, frame }: Node, wantsHead: boolean): boolean {
    if (!used) return false;
    if (typeof used.definition === 'number') return wantsHead && used.scheme === QUANTIFIED_NUMERAL;
    return (
      !frame.use &&
      this.pastesLeft > 0 &&
      this.library.mayPaste(used.definition) &&
      this.library.isLambda(used.definition)
    );
  }

  /** A numeral needs no copy, since its simple type says all about its term. */
  private paste(node: Node): void {
    const { term, frame, used } = node as Required<Node>;
    if (typeof used.definition === 'number') {
      used.scheme = this.library.meaningOf(frame.source, (term as Name).name) as Scheme;
      node.has = addInstance(this.graph, used.scheme, node.id);
    } else this.expand(this.copyFor(node, used.definition), node.wants);
  }

  private copyFor(use: Node, source: Linked): Frame {
    const frame = { source, use, nodes: [], binders: new Map() };
    this.frames.push(frame);
    [use.used, use.isSettled] = [undefined, true];
    return frame;
  }

  private wait(node: Node, has: Cell, wants: Cell): void {
    const { graph } = this;
    for (const type of [has, wants]) if (graph.isUnknown(type)) addTo(this.waiting, type, node);
    let stall: Stall = graph.isArrow(wants) ? 'wantsFunction' : 'nothing';
    if (graph.constructorOf(has)) stall = 'hasConstructor';
    else if (graph.constructorOf(wants)) stall = 'wantsConstructor';
    else if (graph.isArrow(has)) stall = node.term.kind === 'lambda' ? 'isLambda' : 'isFunction';
    node.rank = this.tactic.ranks[stall];
    this.stalled.push({ rank: node.rank, node });
  }

  private wake(left: Cell, right: Cell): void {
    const { graph, waiting } = this;
    const roots = [graph.find(left), graph.find(right)];
    const [fewer, more] = roots.map((root) => waiting.get(root) ?? []).sort((a, b) => a.length - b.length);
    const staysUnknown = roots.every((root) => graph.isUnknown(root));
    for (const node of fewer) more.push(node);
    for (const root of roots) waiting.set(root, staysUnknown ? more : []);
    if (!staysUnknown) for (const node of more) this.ready.push(node);
  }

  private settle(node: Node): void {
    if (node.isSettled) return;
    node.isSettled = true;
    this.node = node;
    if (node.id === this.stop) this.failed = node;
    else this.equal(node.has, node.wants);
  }

  fresh(): Cell {
    return this.graph.add(this.node.id);
  }

  arrow(from: Cell, to: Cell): Cell {
    return this.graph.add(this.node.id, from, to);
  }

  equal(first: Cell, second: Cell): void {
    this.graph.unify(first, second, this.node.id);
    if (this.graph.clash) this.failed ??= this.node;
  }

  bind(binder: Binder, type: Cell): Cell {
    this.node.frame.binders.set(binder, type);
    return type;
  }

  occur(binder: Binder, type: Cell): void {
    this.equal(this.node.frame.binders.get(binder) as Cell, type);
  }

  private occurFree(name: string, type: Cell): void {
    this.equal(
      remember(this.basis, name, () => type),
      type,
    );
  }

  use({ name }: Name, type: Cell): void {
    const { node } = this;
    const meaning = this.library.meaningOf(node.frame.source, name);
    if (typeof meaning === 'number') return this.equal(this.roots[meaning], type);
    if (meaning === 'free') return this.occurFree(name, type);
    if (meaning === 'unknown') return;
    const target = node.frame.source.resolve(name) as Linked;
    const definition = target instanceof Numeral ? target.value : target;
    const isPasted = this.tactic.pasted.has(definition);
    if (isPasted && typeof definition !== 'number')
      return void this.pending.push({
        ...node,
        term: definition.term,
        frame: this.copyFor(node, definition),
      });
    const scheme = typeof definition === 'number' && !isPasted ? QUANTIFIED_NUMERAL : meaning;
    node.used = { definition, scheme };
    const base = addInstance(this.graph, scheme, node.id);
    this.equal(base, type);
    for (const [variable, vertex] of scheme.basis) this.occurFree(variable, (base + vertex) as Cell);
  }

  expect(term: Term, wants: Cell): void {
    this.pending.push({ term, frame: this.node.frame, parent: this.node, wants });
  }

  boxed(type: Cell): Cell {
    return type;
  }
}
