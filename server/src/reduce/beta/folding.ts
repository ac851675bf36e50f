/** The definitions of a term that is reduced step by step. Each stays folded, as its name, until it is needed. */
import { addIfNew, remember } from '../../base/collections';
import { primed } from '../../term/names';
import { Numeral } from '../../term/numeral';
import type { Linked } from '../../term/paste';
import { apply, lambda, type Let, type Name, named, type Term, variable } from '../../term/term';
import { childrenOf, copy, mapChildren, recursiveBinders, substitute } from '../../term/walk';

/** The name of a definition, or `let f = M in f` where `M` uses `f`. */
export type Folded = Name | Let;

export function nameOfFolded(term: Folded): string {
  return term.kind === 'let' ? term.binder.name : term.name;
}

/** What a name stands for. A numeral is made anew at each use, so it is known by its value. */
type Denotation = Linked | number | undefined;

function meaningOf(source: Linked, name: string): Denotation {
  const definition = source.resolve(name);
  return definition instanceof Numeral ? definition.value : definition;
}

export class Folding {
  /** The term to start from. It has no `let` but a folded one. */
  readonly start: Term;
  private readonly meanings = new Map<string, Denotation>();
  private readonly values = new Map<string, Term>();
  private readonly normal = new Map<string, boolean>();

  constructor(private readonly root: Linked) {
    this.start = this.termOf(root);
  }

  isFolded(term: Term): term is Folded {
    return term.kind === 'let' || (term.kind === 'name' && this.meanings.get(term.name) !== undefined);
  }

  unfolded(term: Folded): Term {
    return copy(
      term.kind === 'let' ? substitute(term.value, new Map([[term.binder, term]])) : this.valueOf(term),
    );
  }

  /** It is a λ, or unfolds to one. */
  isFunction(term: Term): boolean {
    const seen = new Set<Term>();
    while (this.isFolded(term) && addIfNew(seen, term)) term = this.valueOf(term);
    return term.kind === 'lambda';
  }

  /** With all unfolded, it would be finite and have no redex. */
  isNormal(term: Term): boolean {
    if (!this.isFolded(term))
      return (
        !(term.kind === 'apply' && this.isFunction(term.fn)) &&
        childrenOf(term).every((child) => this.isNormal(child))
      );
    if (term.kind === 'let') return false;
    if (typeof this.meanings.get(term.name) === 'number') return true;
    // A definition that leads back to itself meets this `false`.
    if (!this.normal.has(term.name))
      this.normal.set(term.name, false).set(term.name, this.isNormal(this.valueOf(term)));
    return this.normal.get(term.name) as boolean;
  }

  private valueOf(term: Folded): Term {
    if (term.kind === 'let') return term.value;
    const meaning = this.meanings.get(term.name) as Linked | number;
    return remember(this.values, term.name, () =>
      this.termOf(typeof meaning === 'number' ? new Numeral(meaning) : meaning),
    );
  }

  private termOf(source: Linked): Term {
    const recursive = recursiveBinders(source.term);
    const visit = (term: Term): Term => {
      if (term.kind === 'name') return named(this.nameFor(term.name, meaningOf(source, term.name)), term);
      if (term.kind === 'lambda') return lambda(term.binder, visit(term.body), term);
      if (term.kind !== 'let') return mapChildren(term, visit);
      const { binder, body } = term;
      const value = visit(term.value);
      if (!recursive.has(binder)) return apply(lambda(binder, visit(body)), value);
      const knot = copy({ ...term, value, body: variable(binder) });
      return body.kind === 'variable' && body.binder === binder
        ? knot
        : apply(lambda(binder, visit(body)), knot);
    };
    return visit(source.term);
  }

  /** A name that means something else where the term stands, as one that was defined again does, gets primes. */
  private nameFor(written: string, meaning: Denotation): string {
    for (let name = written; ; name = primed(name)) {
      const atRoot = meaningOf(this.root, name);
      const isFree = name === written ? atRoot === meaning : atRoot === undefined;
      if (isFree && remember(this.meanings, name, () => meaning) === meaning) return name;
    }
  }
}
