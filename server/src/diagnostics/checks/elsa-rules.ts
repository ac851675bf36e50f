/** What Elsa rejects, and lam's own dialects allow. */
import { addTo } from '../../base/collections';
import { query } from '../../base/query';
import { quote } from '../../base/text';
import { blocksIn, declaredName, headerOf } from '../../model/blocks';
import type { Document } from '../../model/document';
import { isHole } from '../../model/holes';
import type { Item } from '../../model/item';
import type { Name } from '../../term/term';
import { definedHere, type Finding, finding } from '../diagnostic';

const blocksByName = query((document: Document) => {
  const named = new Map<string, Item[]>();
  for (const block of blocksIn(document)) addTo(named, headerOf(block).name, block);
  return named;
});

export function duplicateName(item: Item): Finding | undefined {
  return item.document.dialect.hasElsaRules ? repeatedName(item) : undefined;
}

export function repeatedName(item: Item): Finding | undefined {
  const { kind, document } = item;
  if (kind !== 'definition' && kind !== 'block') return undefined;
  const name = declaredName(item);
  const named = kind === 'block' ? blocksByName(document) : document.named.definitions;
  const first = name && named.get(name)?.[0];
  if (!first || first === item) return undefined;
  return finding('duplicate', item, item.head, {
    headline: `There is already a ${kind} named ${quote(name)}.`,
    advice: 'Rename one of the two, or delete it.',
    related: [{ anchor: first, span: first.head, message: 'This is the first.' }],
  });
}

/** A definition may use only those above it. */
export function unboundName(item: Item): Finding[] {
  const { kind, document, tree } = item;
  if (!document.dialect.hasElsaRules || kind !== 'definition' || !tree) return [];
  return item.names.flatMap((name) => {
    const target = item.targetOf(name);
    const isBelow = target?.document === document && target.kind === 'definition' && target.rank >= item.rank;
    if (isHole(item, name) || !(isBelow || item.isFree(name))) return [];
    const use = tree.names.find((each) => each.name === name) as Name;
    return finding('free-variable', item, use, {
      severity: 'error',
      headline: `${quote(name)} is not defined${isBelow ? ' above this definition' : ''}.`,
      reason: "In Elsa's files, a definition may use only its own variables and the definitions above it.",
      related: isBelow && target !== item ? [definedHere(target)] : [],
    });
  });
}
