/** Chooses the names of binders: the user's own, unless one would capture. */
import { addIfNew, addTo } from '../base/collections';
import { type Binder, isLeaf, nameOf, referentOf, type Term } from './term';
import { bindersOf, bindersOver, childrenOf, copy, subterms } from './walk';

/** A name of signs does not start so, and can take neither a digit nor a prime. */
const WORD_START = /^[\p{L}\p{M}\p{N}_'?]/u;

/** Makes numbered names, `f1`, `f2`, that appear nowhere in a term. */
export class FreshNames {
  private readonly taken = new Set<string>();
  private readonly counters = new Map<string, number>();

  /** `usesPrimes` is for a dialect whose variables have no digits. */
  constructor(
    root: Term,
    private readonly usesPrimes = false,
  ) {
    for (const term of subterms(root)) {
      if (isLeaf(term)) this.taken.add(nameOf(term));
      for (const { name } of bindersOf(term)) this.taken.add(name);
    }
  }

  /** `stemOf` gives the name back from the result, unless it is one that no digit or binder can take. */
  after(name: string): string {
    if (this.usesPrimes) return this.like(`${name}'`);
    const stem = WORD_START.test(name) ? name : name.startsWith('@') ? name.slice(1) : 'op';
    const prefix = /[\d_]$/.test(stem) ? `${stem}_` : stem;
    let counter = this.counters.get(prefix) ?? 1;
    while (this.taken.has(prefix + counter)) counter++;
    this.counters.set(prefix, counter + 1);
    this.taken.add(prefix + counter);
    return prefix + counter;
  }

  /** The name itself if it is free. */
  like(name: string): string {
    return addIfNew(this.taken, name) ? name : this.after(name);
  }
}

export function primed(name: string): string {
  return `${WORD_START.test(name) || name.startsWith('@') ? name : 'op'}'`;
}

export function stemOf(name: string): string {
  const stem = name.replace(/_?\d+$/, '');
  return stem === '' || stem === 'let' || stem === 'in' ? name : stem;
}

/** New names for the binders that stand between an occurrence of their name and what it refers to. */
export function renameCapturers(root: Term): Map<Binder, string> {
  const renamed = new Map<Binder, string>();
  const scopes = new Map<string, Binder[]>();
  let fresh: FreshNames | undefined;

  const visit = (term: Term): void => {
    // A loop, since a numeral nests in its arguments as deep as its value, and V8 is slow on so deep a stack.
    for (; term.kind === 'apply'; term = term.argument) visit(term.fn);
    if (isLeaf(term)) {
      if (term.kind === 'variable' && renamed.has(term.binder)) return;
      const scope = scopes.get(nameOf(term)) ?? [];
      while (scope.length > 0 && scope.at(-1) !== referentOf(term)) {
        const capturer = scope.pop() as Binder;
        renamed.set(capturer, (fresh ??= new FreshNames(root)).after(capturer.name));
      }
    }
    for (const child of childrenOf(term)) {
      const binders = bindersOver(term, child).filter((bound) => !renamed.has(bound));
      for (const bound of binders) addTo(scopes, bound.name, bound);
      visit(child);
      for (const bound of binders) if (!renamed.has(bound)) scopes.get(bound.name)?.pop();
    }
  };
  visit(root);
  return renamed;
}

/** The binders that have the name of one around them. `_` names nothing. */
export function shadowersIn(root: Term): Binder[] {
  const [found, open] = [[] as Binder[], new Set<string>()];
  const visit = (term: Term): void => {
    if (term.kind !== 'lambda' || term.binder.name === '_') return childrenOf(term).forEach(visit);
    const isNew = addIfNew(open, term.binder.name);
    if (!isNew) found.push(term.binder);
    visit(term.body);
    if (isNew) open.delete(term.binder.name);
  };
  visit(root);
  return found;
}

/** No row of λs has a name twice: `λx x. x` becomes `λx x1. x1`. */
export function withoutRepeats(root: Term): Term {
  const renamed = new Map<Binder, string>();
  let fresh: FreshNames | undefined;
  const row = new Set<string>();
  // The body of a λ comes right after it.
  for (const term of subterms(root)) {
    if (term.kind !== 'lambda') row.clear();
    else if (!addIfNew(row, term.binder.name) && term.binder.name !== '_')
      renamed.set(term.binder, (fresh ??= new FreshNames(root)).after(stemOf(term.binder.name)));
  }
  return fresh ? copy(root, renamed) : root;
}
