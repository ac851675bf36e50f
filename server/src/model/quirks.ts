/** Where HVM4 would run another program than the one that is written. */
import { remember } from '../base/collections';
import { query } from '../base/query';
import {
  confusion,
  freshLabelsIn,
  misusedBuiltIn,
  type Quirk,
  quirksIn,
  reservedLabels,
} from '../syntax/hvm4/quirks';
import { shortName, tagOf } from '../term/data';
import { subterms } from '../term/walk';
import { programOf } from './imports/book';
import type { Item } from './item';

export type PlacedQuirk = Quirk & { readonly item: Item };

export const quirksOf = query((item: Item): readonly PlacedQuirk[] =>
  (item.tree ? quirksIn(item.text, item.tree.term) : []).map((quirk) => ({ ...quirk, item })),
);

/** The first in a run of `main`. HVM4 parses every definition, so one that is never called can end the run too. */
export const quirkInRunOf = query((main: Item): PlacedQuirk | undefined => {
  const { parsed, failedInclude } = programOf(main.document);
  if (failedInclude) return { ...failedInclude, span: { start: 0, end: failedInclude.item.text.length } };
  return parsed.flatMap(quirksOf).at(0) ?? labelQuirkIn(parsed) ?? constructorQuirkIn(main);
});

const freshLabelsOf = query(({ tree }: Item) => (tree ? freshLabelsIn(tree.term) : 0));

/** The more cloned variables a program has, the more labels HVM4 uses itself. */
function labelQuirkIn(items: readonly Item[]): PlacedQuirk | undefined {
  const count = items.reduce((sum, item) => sum + freshLabelsOf(item), 0);
  for (const item of items) {
    const quirk = item.tree && reservedLabels(item.tree.term, count).at(0);
    if (quirk) return { ...quirk, item };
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
  const compares = nodes.some(({ term: { form } }) => form.kind === 'operator' && form.symbol === '===');
  const tested = new Map<string, Set<string>>();
  for (const { form } of nodes.map(({ term }) => term)) {
    const name = form.kind === 'match' ? form.pattern : compares && tagOf(form);
    if (typeof name === 'string') remember(tested, shortName(name), () => new Set()).add(name);
  }
  for (const { item, term } of nodes) {
    const isPattern = term.form.kind === 'match';
    const name = isPattern ? compares && term.form.pattern : tagOf(term.form);
    if (typeof name !== 'string') continue;
    const other = [...(tested.get(shortName(name)) ?? [])].find((rival) => rival !== name);
    const quirk = other ? confusion(term, `#${name}`, `#${other}`) : !isPattern && misusedBuiltIn(term, name);
    if (quirk) return { ...quirk, item };
  }
  return undefined;
}
