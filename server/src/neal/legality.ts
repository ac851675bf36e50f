/** The paper's conditions on legal terms: each variable is used at most once, and enters a box only by a door. */
import { addTo, remember } from '../base/collections';
import { type Box, type Door, isLeaf, type Leaf, type Referent, referentOf, type Term } from '../term/term';
import { bindersOver, childrenOf } from '../term/walk';

/** A `closed` definition needs no door. An `open` one has free variables, and does. Either may occur twice. */
export type NameKind = 'free' | 'closed' | 'open';
export type KindOf = (name: string) => NameKind;

export type Illegality =
  | { readonly code: 'used-twice'; readonly occurrences: readonly Leaf[] }
  /** `box` is the outermost one that the occurrences are in and their binder is not. */
  | { readonly code: 'missing-door'; readonly box: Box; readonly occurrences: readonly Leaf[] }
  | { readonly code: 'unused-door'; readonly box: Box; readonly door: Door };

export function findIllegalities(root: Term, kindOf: KindOf): Illegality[] {
  const open: Box[] = [];
  const boxesAtBinder = new Map<Referent, number>();
  const uses = new Map<Referent, Leaf[]>();
  const doorless = new Map<Box, Map<Referent, Leaf[]>>();
  const faults: Illegality[] = [];

  const meet = (leaf: Leaf): void => {
    const kind = leaf.kind === 'name' ? kindOf(leaf.name) : 'free';
    if (kind === 'free') addTo(uses, referentOf(leaf), leaf);
    const box = open.at(boxesAtBinder.get(referentOf(leaf)) ?? 0);
    if (!box || kind === 'closed') return;
    const group = remember(doorless, box, () => new Map<Referent, Leaf[]>());
    addTo(group, referentOf(leaf), leaf);
  };
  const visit = (term: Term): void => {
    if (isLeaf(term)) meet(term);
    for (const child of childrenOf(term)) {
      const entersBox = term.kind === 'box' && child === term.body;
      if (entersBox) open.push(term);
      for (const binder of bindersOver(term, child)) boxesAtBinder.set(binder, open.length);
      visit(child);
      if (entersBox) open.pop();
    }
    if (term.kind !== 'box') return;
    for (const door of term.doors)
      if (!uses.has(door.binder)) faults.push({ code: 'unused-door', box: term, door });
  };
  visit(root);

  for (const [box, group] of doorless)
    for (const occurrences of group.values()) faults.push({ code: 'missing-door', box, occurrences });
  for (const occurrences of uses.values())
    if (occurrences.length > 1) faults.push({ code: 'used-twice', occurrences });
  return faults;
}
