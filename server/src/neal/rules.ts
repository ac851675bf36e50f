/** The reduction rules of NEAL, from section 3.1 of the paper. They take legal terms to legal terms. */
import { FreshNames } from '../term/names';
import {
  apply,
  binder,
  type Binder,
  box,
  type Box,
  contraction,
  type Contraction,
  lambda,
  type Term,
  variable,
} from '../term/term';
import { freeOccurrences, mapChildren, replace, substitute, subterms } from '../term/walk';

export type NealRule = 'β' | 'dup' | '!-!' | '@-c' | '!-c' | 'c-c' | 'λ-c';

export interface Redex {
  readonly rule: NealRule;
  readonly term: Term;
  contract(names: FreshNames): Term;
}

/** The ways in which `term` itself is a redex. */
export function redexesAt(term: Term): Redex[] {
  const redexes: Redex[] = [];
  const add = (rule: NealRule, contract: Redex['contract']): void =>
    void redexes.push({ rule, term, contract });
  /** The rules that move a contraction out of a part of the term. */
  const lift = (rule: NealRule, part: Term, rebuild: (inner: Term) => Term): void => {
    if (part.kind === 'contraction')
      add(rule, () => contraction(part.value, part.left, part.right, rebuild(part.body), term));
  };

  switch (term.kind) {
    case 'apply': {
      const { fn, argument } = term;
      if (fn.kind === 'lambda') add('β', () => substitute(fn.body, new Map([[fn.binder, argument]])));
      lift('@-c', fn, (inner) => apply(inner, argument, term));
      lift('@-c', argument, (inner) => apply(fn, inner, term));
      break;
    }
    case 'let':
      add('β', () => substitute(term.body, new Map([[term.binder, term.value]])));
      break;
    case 'lambda':
      if (term.body.kind === 'contraction' && !freeOccurrences(term.body.value).has(term.binder)) {
        lift('λ-c', term.body, (inner) => lambda(term.binder, inner, term));
      }
      break;
    case 'box':
      for (const [index, { value, binder }] of term.doors.entries()) {
        if (value.kind === 'box') add('!-!', () => merge(term, index, value));
        lift('!-c', value, (inner) => ({ ...term, doors: term.doors.with(index, { value: inner, binder }) }));
      }
      break;
    case 'contraction': {
      const { value } = term;
      if (value.kind === 'box') add('dup', (names) => duplicate(term, value, names));
      lift('c-c', value, (inner) => ({ ...term, value: inner }));
    }
  }
  return redexes;
}

/** The leftmost outermost redex. */
export function nextRedex(root: Term): Redex | undefined {
  for (const term of subterms(root)) {
    const redex = redexesAt(term).at(0);
    if (redex) return redex;
  }
  return undefined;
}

export function reduce(root: Term, redex: Redex): Term {
  return dropUnusedDoors(replace(root, redex.term, redex.contract(new FreshNames(root))));
}

/** Splits `!^n(M)` into its first `count` boxes around the rest. */
function peel(term: Box, count: number): Box {
  if (count === term.count) return term;
  const outer = term.doors.map((door) => ({ value: door.value, binder: binder(door.binder.name) }));
  const inner = term.doors.map((door, index) => ({
    value: variable(outer[index].binder),
    binder: door.binder,
  }));
  return box(count, box(term.count - count, term.body, inner), outer, term);
}

/** !-!: the contents of a box at a door move inside, and its doors take that door's place. */
function merge(target: Box, index: number, entering: Box): Term {
  const count = Math.min(target.count, entering.count);
  const [outer, inner] = [peel(target, count), peel(entering, count)];
  const body = substitute(outer.body, new Map([[outer.doors[index].binder, inner.body]]));
  return box(count, body, outer.doors.toSpliced(index, 1, ...inner.doors), target);
}

/** dup: each copy gets a box of its own, and the box's doors are contracted instead. */
function duplicate({ left, right, body }: Contraction, shared: Box, names: FreshNames): Term {
  const halves = (): Binder[] => shared.doors.map((door) => binder(names.after(door.binder.name)));
  const [lefts, rights] = [halves(), halves()];
  const fedBy = (binders: Binder[]): Term => ({
    ...shared,
    doors: shared.doors.map((door, index) => ({ ...door, value: variable(binders[index]) })),
  });
  const copied = substitute(
    body,
    new Map([
      [left, fedBy(lefts)],
      [right, fedBy(rights)],
    ]),
  );
  return shared.doors.reduce(
    (inner, door, index): Term => contraction(door.value, lefts[index], rights[index], inner),
    copied,
  );
}

/** β can erase the only use of a door, which the paper's definition of legal terms forbids. */
function dropUnusedDoors(root: Term): Term {
  const used = new Set<Binder>();
  const visit = (term: Term): Term => {
    if (term.kind === 'variable') used.add(term.binder);
    if (term.kind !== 'box') return mapChildren(term, visit);
    const body = visit(term.body);
    const doors = term.doors
      .filter((door) => used.has(door.binder))
      .map((door) => ({ ...door, value: visit(door.value) }));
    return box(term.count, body, doors, term);
  };
  return visit(root);
}
