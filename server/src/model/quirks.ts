/** Where HVM4 would run another program than the one that is written. */
import { remember } from '../base/collections';
import { query } from '../base/query';
import { confusion, misusedBuiltIn, type Quirk, quirksIn } from '../syntax/hvm4/quirks';
import { shortName, tagOf } from '../term/data';
import { subterms } from '../term/walk';
import type { Item } from './document';
import { endlessIncludeIn } from './imports/book';
import { reachOf } from './imports/direct-imports';

export type PlacedQuirk = Quirk & { readonly item: Item };

export const quirksOf = query((item: Item): readonly PlacedQuirk[] =>
  (item.tree ? quirksIn(item.text, item.tree.term) : []).map((quirk) => ({ ...quirk, item })),
);

/** The first in a run of `main`. HVM4 parses every definition, so one that is never called can end the run too. */
export const quirkInRunOf = query((main: Item): PlacedQuirk | undefined => {
  const items = [...reachOf(main.document)].flatMap(({ terms }) => terms);
  const include = endlessIncludeIn(main.document);
  if (!include) return items.flatMap(quirksOf).at(0) ?? constructorQuirkIn(main);
  return {
    item: include,
    span: { start: 0, end: include.text.length },
    headline: 'HVM4 follows this include for ever.',
    reason: 'It closes a ring, and HVM4 knows a file again only by a path that is spelt just as before.',
  };
});

/** A constructor that the program builds, and HVM4 takes for a built-in one, or for another that is matched on or compared with. */
function constructorQuirkIn(main: Item): PlacedQuirk | undefined {
  const nodes = [...main.transitiveDependencies()].flatMap((item) =>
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
    const name = tagOf(term.form);
    if (typeof name !== 'string') continue;
    const other = [...(tested.get(shortName(name)) ?? [])].find((rival) => rival !== name);
    const quirk = other ? confusion(term, `#${name}`, `#${other}`) : misusedBuiltIn(term, name);
    if (quirk) return { ...quirk, item };
  }
  return undefined;
}
