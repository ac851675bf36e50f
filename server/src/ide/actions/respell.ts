/** A near name for a free variable. */
import { overlaps, type Span, touches } from '../../base/span';
import { quote } from '../../base/text';
import { freeVariablesOf, suggestionsFor } from '../../diagnostics/checks/free-variables';
import { inFile } from '../../diagnostics/diagnostic';
import { findingsIn } from '../../diagnostics/findings';
import type { Item } from '../../model/item';
import type { Binder } from '../../term/term';
import { bindersAt, pathAt } from '../../term/walk';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const MOST_NAMES = 5;

/** A fix changes only the uses at which the new name means what it means at the first, and never makes a recursion. */
export function respell({ item, selection }: ActionContext): Action[] {
  if (!item.tree) return [];
  const { term, names } = item.tree;
  const selected = new Set(names.filter((use) => overlaps(use, selection)).map(({ name }) => name));
  return freeVariablesOf(item)
    .filter(({ name }) => selected.has(name))
    .slice(0, MOST_NAMES)
    .flatMap((first) => {
      const binderOf = (name: string, use: Span): Binder | undefined =>
        bindersAt(term, use.start).findLast((bound) => bound.name === name);
      const leadsBack = (name: string): boolean => {
        const bound = binderOf(name, first);
        if (bound)
          return pathAt(term, first.start).some(
            (around) =>
              around.kind === 'let' && around.binder === bound && touches(around.value, first.start),
          );
        const definition = item.definitionOf(name) as Item;
        return definition.transitiveDependencies().has(item);
      };
      const fixes = findingsIn(item.document, [item]).filter(
        ({ span, code }) => span === first && code === 'free-variable',
      );
      return suggestionsFor(item, first)
        .filter((name) => !leadsBack(name))
        .map((text, index) => ({
          title: `Change to ${quote(text)}`,
          kind: QUICK_FIX,
          meaning: 'new',
          isPreferred: index === 0,
          fixes,
          edits: () =>
            names
              .filter((use) => use.name === first.name && binderOf(text, use) === binderOf(text, first))
              .map((use) => ({ ...inFile(item, use), text })),
        }));
    });
}
