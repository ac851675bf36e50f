/** Cures for a free variable: an import of a file that defines it, or a near name. */
import { overlaps, type Span, touches } from '../../base/span';
import { quote } from '../../base/text';
import { freeVariablesOf, suggestionsFor } from '../../diagnostics/checks/free-variables';
import { type Finding, inFile } from '../../diagnostics/diagnostic';
import { findingsIn } from '../../diagnostics/findings';
import { importEdit } from '../../edits/header';
import { importPathOf } from '../../edits/move';
import { STANDARD_LIBRARY } from '../../model/files';
import { reachOf } from '../../model/imports/direct-imports';
import type { Item } from '../../model/item';
import type { Binder, Name } from '../../term/term';
import { bindersAt, pathAt } from '../../term/walk';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const MOST_OFFERS = 4;
const MOST_NAMES = 5;

function findingsAbout(item: Item, { name }: Name): Finding[] {
  const findings = findingsIn(item.document, [item]);
  return findings.filter(({ code, span }) => code === 'free-variable' && (span as Name).name === name);
}

export function addImport({ item, selection }: ActionContext): Action[] {
  const { document } = item;
  const selected = item.tree?.names.find((use) => overlaps(use, selection) && item.isFree(use.name));
  if (!selected) return [];
  const fixes = findingsAbout(item, selected);
  const paths = document.workspace.documents
    .filter((other) => other.definitions.has(selected.name) && !reachOf(other).has(document))
    .flatMap((other) => importPathOf(document, other.path) ?? []);
  return paths
    .sort((a, b) => STANDARD_LIBRARY.indexOf(a) - STANDARD_LIBRARY.indexOf(b) || a.length - b.length)
    .slice(0, MOST_OFFERS)
    .map((path) => ({
      title: `Import ${quote(selected.name)} from "${path}"`,
      kind: QUICK_FIX,
      isPreferred: paths.length === 1,
      meaning: 'new',
      fixes,
      edits: () => [importEdit(document, path)],
    }));
}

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
        if (!bound) return (item.definitionOf(name) as Item).transitiveDependencies().includes(item);
        return pathAt(term, first.start).some(
          (around) => around.kind === 'let' && around.binder === bound && touches(around.value, first.start),
        );
      };
      const fixes = findingsAbout(item, first);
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
