/** Where HVM4 would run another program than the one that is written. */
import { remember } from '../base/collections';
import { query, type Query } from '../base/query';
import {
  confusion,
  freshLabelsIn,
  misusedBuiltIn,
  type Quirk,
  quirksIn,
  unusableLabels,
} from '../syntax/hvm4/quirks';
import { shortName, tagOf } from '../term/data';
import type { HvmVersion } from '../term/runtimes';
import { subterms } from '../term/walk';
import type { Document } from './document';
import { programOf } from './imports/book';
import type { Item } from './item';

export type PlacedQuirk = Quirk & { readonly item: Item };

const quirksOn = (version: HvmVersion): Query<Item, readonly PlacedQuirk[]> =>
  query((item: Item) =>
    (item.tree ? quirksIn(item.text, item.tree, version) : []).map((quirk) => ({ ...quirk, item })),
  );

const QUIRKS = { ff2d021: quirksOn('ff2d021'), newer: quirksOn('newer') };

export function quirksOf(item: Item, version: HvmVersion): readonly PlacedQuirk[] {
  return QUIRKS[version](item);
}

/** The first in a run of `main`. One that is only untested comes last. */
export const quirkInRunOf = query((main: Item): PlacedQuirk | undefined => {
  const quirk = quirkInBookOf(main.document);
  return quirk && quirk.syntax !== 'untested' ? quirk : (constructorQuirkIn(main) ?? quirk);
});

/** HVM4 parses every definition, so one that is never called can end the run too. */
export const quirkInBookOf = query((root: Document): PlacedQuirk | undefined => {
  const { parsed, failedInclude } = programOf(root);
  if (failedInclude) return { ...failedInclude, span: { start: 0, end: failedInclude.item.text.length } };
  const quirks = parsed.flatMap((item) => quirksOf(item, root.hvm));
  return (
    quirks.find(({ syntax }) => syntax !== 'untested') ??
    labelQuirkIn(parsed, root.hvm) ??
    (root.hvm === 'newer' ? overflowIn(parsed) : undefined) ??
    quirks.at(0)
  );
});

const freshLabelsOf = query(({ tree }: Item) => (tree ? freshLabelsIn(tree.term) : 0));

/** The more cloned variables a program has, the more labels HVM4 uses itself. */
function labelQuirkIn(items: readonly Item[], version: HvmVersion): PlacedQuirk | undefined {
  const count = items.reduce((sum, item) => sum + freshLabelsOf(item), 0);
  for (const item of items) {
    const quirk = item.tree && unusableLabels(item.tree.term, version, count).at(0);
    if (quirk) return { ...quirk, item };
  }
  return undefined;
}

const demandsOf = query(({ text, tree }: Item) => ({
  names: new Set(text.match(/[A-Za-z][\w$]*/g)),
  // No node takes more words than this. `1000n` is a thousand nodes of one word each.
  words: (tree ? subterms(tree.term) : []).reduce(
    (sum, term) => sum + 8 + (term.kind === 'data' && 'count' in term.form ? term.form.count : 0),
    0,
  ),
}));

/** Commit 563293d has less room for a whole program than any other version. It has 9 names of its own. */
function overflowIn(items: readonly Item[]): PlacedQuirk | undefined {
  const names = new Set<string>();
  let [labels, words] = [0, 0];
  for (const item of items) {
    for (const name of demandsOf(item).names) names.add(name);
    labels += freshLabelsOf(item);
    words += demandsOf(item).words;
    const room =
      (labels >= 2 ** 15 && 'about 32,000 uses of cloned variables') ||
      (names.size + 9 > 2 ** 16 && 'about 65,000 different names') ||
      (words >= 2 ** 24 && 'about 16 million nodes, of which `1000n` takes 1,000');
    const headline = 'With this definition, the program is too large for HVM4.';
    if (room) return { item, span: item.head, headline, reason: `Commit 563293d has room for ${room}.` };
  }
  return undefined;
}

/**
 * A constructor that the program builds, and HVM4 takes for a built-in one, or for another that is matched on or
 * compared with. `===` also compares the patterns of two matches.
 */
function constructorQuirkIn(main: Item): PlacedQuirk | undefined {
  const nodes = main
    .transitiveDependencies()
    .flatMap((item) =>
      (item.tree ? subterms(item.tree.term) : []).flatMap((term) =>
        term.kind === 'data' ? { item, term } : [],
      ),
    );
  const kept = main.hvm === 'newer' ? (name: string): string => name : shortName;
  const compares = nodes.some(({ term: { form } }) => form.kind === 'operator' && form.symbol === '===');
  const tested = new Map<string, Set<string>>();
  for (const { form } of nodes.map(({ term }) => term)) {
    const name = form.kind === 'match' ? form.pattern : compares && tagOf(form);
    if (typeof name === 'string') remember(tested, kept(name), () => new Set()).add(name);
  }
  for (const { item, term } of nodes) {
    const isPattern = term.form.kind === 'match';
    const name = isPattern ? compares && term.form.pattern : tagOf(term.form);
    if (typeof name !== 'string') continue;
    const other = [...(tested.get(kept(name)) ?? [])].find((rival) => rival !== name);
    const quirk = other
      ? confusion(term, `#${name}`, `#${other}`)
      : !isPattern && misusedBuiltIn(term, name, kept(name));
    if (quirk) return { ...quirk, item };
  }
  return undefined;
}
