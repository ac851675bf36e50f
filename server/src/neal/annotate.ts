/**
 * Writes a plain term in NEAL, given the depth of each node. The walk keeps a stack of open boxes.
 * A node deeper than the stack opens a box. A node shallower than the stack becomes a door of the
 * innermost box, and is written outside it. A variable has the depth of its binder.
 */
import { LimitError, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
import { FreshNames } from '../term/names';
import {
  apply,
  type Binder,
  binder,
  box,
  contraction,
  type Door,
  isLeaf,
  type Lambda,
  lambda,
  type Leaf,
  type Let,
  letIn,
  named,
  nameOf,
  type Referent,
  referentOf,
  type Term,
  variable,
} from '../term/term';
import { mapChildren, occurrences } from '../term/walk';

/** `depths` has every node but the variables. `decorate` may wrap each node, at the node's own depth. */
export function annotate(
  root: Term,
  depths: ReadonlyMap<Term, number>,
  decorate?: (source: Term, written: Term) => Term,
): Term {
  return new Annotator(root, depths, decorate).whole();
}

/** The doors of the boxes that are open, innermost first. */
interface OpenBox {
  readonly depth: number;
  readonly doors: Door[];
  readonly outer: OpenBox | undefined;
}

class Annotator {
  private readonly names: FreshNames;
  private readonly uses: ReadonlyMap<Referent, readonly Leaf[]>;
  private readonly binderDepths = new Map<Referent, number>();
  /** For each occurrence of a variable that is used more than once, the copy that it gets. */
  private readonly copies = new Map<Term, Binder>();
  private size = 0;

  constructor(
    private readonly root: Term,
    private readonly depths: ReadonlyMap<Term, number>,
    private readonly decorate: (source: Term, written: Term) => Term = (_, written) => written,
  ) {
    this.names = new FreshNames(root);
    this.uses = occurrences(root);
  }

  whole(): Term {
    const free = [...this.uses].flatMap(([referent, [first]]) =>
      typeof referent === 'string' && !this.depths.has(first) ? [referent] : [],
    );
    const contractions = free.map((name) => this.share(name, 0));
    return contractions.reduceRight(
      (body, contract, index) => contract(named(free[index]), body),
      this.place(this.root, undefined),
    );
  }

  private place(term: Term, open: OpenBox | undefined): Term {
    if (++this.size > LIMITS.pastedNodes) {
      throw new LimitError(
        `The NEAL form of this term passes the limit of ${formatCount(LIMITS.pastedNodes)} nodes.`,
      );
    }
    const depth = this.depths.get(term) ?? this.binderDepths.get(referentOf(term as Leaf)) ?? 0;
    if (depth > (open?.depth ?? 0)) {
      const inner: OpenBox = { depth: (open?.depth ?? 0) + 1, doors: [], outer: open };
      return boxAround(this.place(term, inner), inner.doors);
    }
    if (open && depth < open.depth) {
      const value = this.place(term, open.outer);
      const door = binder(isLeaf(value) && !this.depths.has(term) ? nameOf(value) : this.doorName(value));
      open.doors.push({ value, binder: door });
      return variable(door, term);
    }
    return this.decorate(term, this.write(term, open, depth));
  }

  /** A term that has passed one door keeps its name for the next. */
  private doorName(value: Term): string {
    return value.kind === 'variable' ? value.binder.name : this.names.after('v');
  }

  private write(term: Term, open: OpenBox | undefined, depth: number): Term {
    switch (term.kind) {
      case 'lambda':
        return this.abstraction(term, open, depth);
      case 'apply':
        return apply(this.place(term.fn, open), this.place(term.argument, open), term);
      case 'let':
        return this.let(term, open, depth);
      case 'choice':
        return mapChildren(term, (side) => this.place(side, open));
      default: {
        const copy = this.copies.get(term);
        return copy ? variable(copy, term) : term;
      }
    }
  }

  /** Contractions go right under their binder, or under all the parameters left of an `=`. */
  private abstraction(term: Lambda, open: OpenBox | undefined, depth: number): Term {
    const run = [term];
    let body = term.body;
    for (; body.kind === 'lambda' && body.isParameter && this.depths.get(body) === depth; body = body.body)
      run.push(body);
    const contractions = run.map(({ binder: bound }) => this.share(bound, depth));
    const contracted = contractions.reduceRight(
      (inner, contract, index) => contract(variable(run[index].binder), inner),
      this.place(body, open),
    );
    return run.reduceRight((inner, source): Term => {
      const written = lambda(source.binder, inner, source, source.isParameter);
      return source === term ? written : this.decorate(source, written);
    }, contracted);
  }

  /** The value itself is contracted, where that erases to a `let` again. */
  private let(term: Let, open: OpenBox | undefined, depth: number): Term {
    const value = this.place(term.value, open);
    const contract = this.share(term.binder, depth);
    const body = this.place(term.body, open);
    const isShared = (this.uses.get(term.binder)?.length ?? 0) > 1;
    if (isShared && this.depths.has(term.value)) return contract(value, body);
    return letIn(term.binder, value, contract(variable(term.binder), body), term);
  }

  /** Names a copy for each occurrence, and gives the function that contracts a value into those copies. */
  private share(referent: Referent, depth: number): (value: Term, body: Term) => Term {
    this.binderDepths.set(referent, depth);
    const uses = this.uses.get(referent) ?? [];
    if (uses.length < 2) return (_, body) => body;
    const fresh = (): Binder => binder(this.names.after(nameOf(uses[0])));
    const copies = uses.map(fresh);
    uses.forEach((use, index) => this.copies.set(use, copies[index]));
    return (value, body) => contractInto(copies, value, body, fresh);
  }
}

/** Contracts `value` into two or more copies, one after another. `fresh` names what is left each time. */
export function contractInto(copies: readonly Binder[], value: Term, body: Term, fresh: () => Binder): Term {
  const rests = [...copies.slice(2).map(fresh), copies[copies.length - 1]];
  return rests.reduceRight(
    (inner, rest, index) =>
      contraction(index === 0 ? value : variable(rests[index - 1]), copies[index], rest, inner),
    body,
  );
}

/** Joins a box with the one directly inside it, `!^2(M)`, if the inner doors only pass the outer ones on. */
function boxAround(body: Term, doors: readonly Door[]): Term {
  if (body.kind !== 'box' || body.doors.length !== doors.length) return box(1, body, doors);
  const passesOn = body.doors.every(
    ({ value }, index) => value.kind === 'variable' && value.binder === doors[index].binder,
  );
  if (!passesOn) return box(1, body, doors);
  return box(
    body.count + 1,
    body.body,
    body.doors.map((door, index) => ({ value: doors[index].value, binder: door.binder })),
  );
}
