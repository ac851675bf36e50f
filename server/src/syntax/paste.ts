/** A use of a definition means a fresh copy of its term. This makes the copies, for the work that needs them. */
import { formatCount, LimitError, LIMITS } from './limits';
import { apply, binder, lambda, variable, type Binder, type Term } from './term';
import { mapChildren } from './walk';

/** A plain term, and what its names stand for. */
export interface Linked {
  readonly term: Term;
  /** `undefined` for a free variable. */
  resolve(name: string): Linked | undefined;
}

/** Where a node of a pasted term comes from. */
export interface Origin {
  readonly source: Linked;
  /** The node of the root term that it is a copy of, or the use that brought it in. */
  readonly anchor: Term;
}

export interface PasteOptions {
  readonly shouldPaste?: (definition: Linked) => boolean;
  /** Receives the origin of every node. */
  readonly origins?: Map<Term, Origin>;
  readonly mostNodes?: number;
}

export function tooManyNodes(limit: number): LimitError {
  return new LimitError(
    `With its definitions and numerals written out, this term passes the limit of ${formatCount(limit)} nodes.`,
  );
}

export function isNumeral(name: string): boolean {
  return /^\d+$/.test(name);
}

export function churchNumeral(value: number): Term {
  if (2 * value + 3 > LIMITS.pastedNodes) throw tooManyNodes(LIMITS.pastedNodes);
  const [f, x] = [binder('f'), binder('x')];
  let body: Term = variable(x);
  for (let count = 0; count < value; count++) body = apply(variable(f), body);
  return lambda(f, lambda(x, body));
}

/** The number that a normal form stands for, if it is a Church numeral. */
export function numeralValue(term: Term): number | undefined {
  if (term.kind !== 'lambda' || term.body.kind !== 'lambda') return undefined;
  const is = (part: Term, bound: Binder): boolean => part.kind === 'variable' && part.binder === bound;
  let value = 0;
  let body = term.body.body;
  for (; body.kind === 'apply' && is(body.fn, term.binder); body = body.argument) value++;
  return is(body, term.body.binder) ? value : undefined;
}

/** A numeral, whose term is built only if someone asks for it. */
export class Numeral implements Linked {
  private built?: Term;

  constructor(readonly value: number) {}

  get term(): Term {
    return (this.built ??= churchNumeral(this.value));
  }

  resolve(): undefined {
    return undefined;
  }
}

export function paste(
  root: Linked,
  { shouldPaste, origins, mostNodes = LIMITS.pastedNodes }: PasteOptions = {},
): Term {
  let nodes = 0;
  // No definition lies inside a copy of itself, so the latest copy of a binder is the one in scope.
  const copies = new Map<Binder, Binder>();
  const rebind = (old: Binder): Binder => {
    const fresh = { ...old };
    copies.set(old, fresh);
    return fresh;
  };
  const visit = (term: Term, source: Linked, use?: Term): Term => {
    if (++nodes > mostNodes) throw tooManyNodes(mostNodes);
    let copy: Term;
    if (term.kind === 'name') {
      const definition = source.resolve(term.name);
      if (definition && (shouldPaste?.(definition) ?? true))
        return visit(definition.term, definition, use ?? term);
      copy = { ...term };
    } else if (term.kind === 'variable') {
      copy = variable(copies.get(term.binder) ?? term.binder, term);
    } else {
      copy = mapChildren(term, (child) => visit(child, source, use), rebind);
      if (use && copy.kind === 'lambda' && copy.isParameter) copy = { ...copy, isParameter: false };
    }
    origins?.set(copy, { source, anchor: use ?? term });
    return copy;
  };
  return visit(root.term, root);
}
