/**
 * A free variable of an imported definition may have the name of a definition here. Printed by that name, it would
 * be read as the definition.
 */
import { primed } from '../term/names';
import type { Term } from '../term/term';
import { rewrite, subterms } from '../term/walk';
import { reachOf } from './imports/direct-imports';
import type { Item } from './item';

/** For a term whose names are all free variables: each that a definition shadows, with a name that no file in reach has. */
export function shadowedVariables(item: Item, term: Term): Map<string, string> {
  const files = [...reachOf(item.document)];
  const names = new Map<string, string>();
  if (files.length === 1) return names;
  const isTaken = (name: string): boolean =>
    [...names.values()].includes(name) || files.some(({ text }) => text.includes(name));
  for (const part of subterms(term)) {
    if (part.kind !== 'name' || names.has(part.name) || !item.definitionOf(part.name)) continue;
    let name = primed(part.name);
    while (isTaken(name)) name = primed(name);
    names.set(part.name, name);
  }
  return names;
}

export function withShadowedRenamed(item: Item, term: Term): Term {
  const names = shadowedVariables(item, term);
  if (names.size === 0) return term;
  return rewrite(term, (part) =>
    part.kind === 'name' ? { ...part, name: names.get(part.name) ?? part.name } : undefined,
  );
}
