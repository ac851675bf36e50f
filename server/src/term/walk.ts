/** Traversals that every kind of term shares. */
import { addTo } from '../base/collections';
import { touches } from '../base/span';
import { areSameForms } from './data';
import {
  apply,
  type Binder,
  box,
  choice,
  contraction,
  data,
  isLeaf,
  lambda,
  type Leaf,
  letIn,
  type Referent,
  referentOf,
  type Term,
  variable,
} from './term';

/** In the order of the source text. */
export function childrenOf(term: Term): Term[] {
  switch (term.kind) {
    case 'variable':
    case 'name':
      return [];
    case 'lambda':
      return [term.body];
    case 'apply':
      return [term.fn, term.argument];
    case 'let':
      return [term.value, term.body];
    case 'choice':
      return [term.left, term.right];
    case 'box':
      return [term.body, ...term.doors.map((door) => door.value)];
    case 'contraction':
      return [term.body, term.value];
    case 'data':
      return [...term.parts];
  }
}

export function bindersOf(term: Term): Binder[] {
  switch (term.kind) {
    case 'lambda':
    case 'let':
      return [term.binder];
    case 'box':
      return term.doors.map((door) => door.binder);
    case 'contraction':
      return [term.left, term.right];
    default:
      return [];
  }
}

/** The binders of `term` whose scope includes its `child`. */
export function bindersOver(term: Term, child: Term): Binder[] {
  return term.kind === 'let' || ('body' in term && term.body === child) ? bindersOf(term) : [];
}

/** Every subterm, parents first. */
export function subterms(root: Term): Term[] {
  const found: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    found.push(term);
    const children = childrenOf(term);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
  return found;
}

/** Every binder, in the order of `subterms`. On a large term these loops are faster than `flatMap`. */
export function bindersIn(root: Term): Binder[] {
  const found: Binder[] = [];
  for (const term of subterms(root)) for (const binder of bindersOf(term)) found.push(binder);
  return found;
}

/** The leaves of a term, grouped by what they refer to. */
export function occurrences(root: Term): Map<Referent, Leaf[]> {
  const groups = new Map<Referent, Leaf[]>();
  for (const term of subterms(root)) if (isLeaf(term)) addTo(groups, referentOf(term), term);
  return groups;
}

/** The occurrences of the variables and names that `root` does not bind. */
export function freeOccurrences(root: Term): Map<Referent, Leaf[]> {
  const groups = occurrences(root);
  for (const bound of bindersIn(root)) groups.delete(bound);
  return groups;
}

/** The subterms that touch `offset`, from the root inwards. */
export function pathAt(root: Term, offset: number): Term[] {
  const path: Term[] = [];
  for (let term = touches(root, offset) ? root : undefined; term;) {
    path.push(term);
    term = childrenOf(term).findLast((child) => touches(child, offset));
  }
  return path;
}

/** The binders in scope at `offset`, outermost first. */
export function bindersAt(root: Term, offset: number): Binder[] {
  const path = pathAt(root, offset);
  return path.slice(1).flatMap((child, index) => bindersOver(path[index], child));
}

export function parentsIn(root: Term): Map<Term, Term> {
  const parents = new Map<Term, Term>();
  for (const term of subterms(root)) for (const child of childrenOf(term)) parents.set(child, term);
  return parents;
}

/** `term` with other children, and other binders if `rebind` gives them. */
export function mapChildren(
  term: Term,
  map: (child: Term) => Term,
  rebind: (binder: Binder) => Binder = (same) => same,
): Term {
  switch (term.kind) {
    case 'variable':
    case 'name':
      return term;
    case 'lambda':
      return lambda(rebind(term.binder), map(term.body), term, term.isParameter);
    case 'apply':
      return apply(map(term.fn), map(term.argument), term);
    case 'let':
      return letIn(rebind(term.binder), map(term.value), map(term.body), term);
    case 'choice':
      return choice(map(term.left), map(term.right), term);
    case 'box': {
      const doors = term.doors.map((door) => ({ value: map(door.value), binder: rebind(door.binder) }));
      return box(term.count, map(term.body), doors, term);
    }
    case 'contraction':
      return contraction(map(term.value), rebind(term.left), rebind(term.right), map(term.body), term);
    case 'data':
      return data(term.form, term.parts.map(map), term);
  }
}

/** Replaces each outermost subterm for which `replacement` gives a term. */
export function rewrite(term: Term, replacement: (term: Term) => Term | undefined): Term {
  return replacement(term) ?? mapChildren(term, (child) => rewrite(child, replacement));
}

export function replace(root: Term, old: Term, replacement: Term): Term {
  return rewrite(root, (term) => (term === old ? replacement : undefined));
}

/** Puts a copy of each value in place of each occurrence of its binder. */
export function substitute(root: Term, values: ReadonlyMap<Binder, Term>): Term {
  return rewrite(root, (term) => {
    const value = term.kind === 'variable' ? values.get(term.binder) : undefined;
    return value && copy(value);
  });
}

/** The same term with binders and nodes of its own, since both are told apart by identity. Some binders may get new names. */
export function copy(root: Term, names?: ReadonlyMap<Binder, string>): Term {
  const fresh = new Map<Binder, Binder>();
  const rebind = (old: Binder): Binder => {
    const binder = { ...old, name: names?.get(old) ?? old.name };
    fresh.set(old, binder);
    return binder;
  };
  const visit = (term: Term): Term => {
    if (term.kind === 'variable') return variable(fresh.get(term.binder) ?? term.binder, term);
    return term.kind === 'name' ? { ...term } : mapChildren(term, visit, rebind);
  };
  return visit(root);
}

/** Equality up to the names of bound variables. */
export function areEquivalent(first: Term, second: Term): boolean {
  const partners = new Map<Binder, Binder>();
  const pending: [Term, Term][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a.kind === 'variable' && b.kind === 'variable' && (partners.get(a.binder) ?? a.binder) !== b.binder)
      return false;
    if (a.kind === 'name' && b.kind === 'name' && a.name !== b.name) return false;
    if (a.kind === 'box' && b.kind === 'box' && a.count !== b.count) return false;
    if (a.kind === 'data' && b.kind === 'data' && !areSameForms(a.form, b.form)) return false;
    const [ours, theirs] = [childrenOf(a), childrenOf(b)];
    if (a.kind !== b.kind || ours.length !== theirs.length) return false;
    const binders = bindersOf(b);
    bindersOf(a).forEach((binder, index) => partners.set(binder, binders[index]));
    ours.forEach((child, index) => pending.push([child, theirs[index]]));
  }
  return true;
}

/** The binders of the `let`s that are used in their own values. */
export function recursiveBinders(root: Term): Set<Binder> {
  const [open, found] = [new Set<Binder>(), new Set<Binder>()];
  const visit = (term: Term): void => {
    if (term.kind === 'variable' && open.has(term.binder)) found.add(term.binder);
    if (term.kind !== 'let') return childrenOf(term).forEach(visit);
    open.add(term.binder);
    visit(term.value);
    open.delete(term.binder);
    visit(term.body);
  };
  visit(root);
  return found;
}
