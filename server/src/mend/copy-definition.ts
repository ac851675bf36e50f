/**
 * All calls of a definition share its labels. A call that gets a copy of the definition has labels of its own:
 *
 *     @main = @twice(@twice)      ⟹      @main = @twice(@twice2),   @twice2 = λ&f. λx. f(f(x))
 */
import { addTo, remember } from '../base/collections';
import { applyEdits, type Edit, lineBreakOf } from '../base/lines';
import { reachOf } from '../model/imports/direct-imports';
import type { Item } from '../model/item';
import { tokenize } from '../syntax/tokens';
import type { Name } from '../term/term';
import { bindersIn } from '../term/walk';

/** A use of a definition that leads to a cloned variable. `copied` are the definitions on the ways from there. */
export interface Call {
  readonly user: Item;
  readonly use: Name;
  readonly copied: readonly Item[];
}

/** Those that lead to `owner` in a run of `root`, and are no part of its recursion. The cheapest to copy come first. */
export function callsLeadingTo(root: Item, owner: Item): Call[] {
  const users = new Map<Item | undefined, Item[]>();
  for (const user of root.transitiveDependencies())
    for (const target of root.targetsOf(user)) addTo(users, target, user);
  const leading = new Set([owner]);
  for (const item of leading) for (const user of users.get(item) ?? []) leading.add(user);

  const ways = new Map<Item, Item[]>();
  const copiedFor = (target: Item): Item[] => {
    const copied = new Set([target]);
    for (const item of copied)
      for (const next of root.targetsOf(item)) if (next && leading.has(next)) copied.add(next);
    return [...copied];
  };
  return [...leading]
    .flatMap((user) =>
      (user.tree?.names ?? []).toReversed().flatMap((use) => {
        const target = root.definitionOf(use.name);
        const copied =
          target && leading.has(target) ? remember(ways, target, () => copiedFor(target)) : [user];
        // The file of the call may have definitions of its own by these names, which the root's file replaces.
        const isForeign = (item: Item): boolean => user.definitionOf(item.name as string) !== item;
        return copied.includes(user) || copied.some(isForeign) ? [] : [{ user, use, copied }];
      }),
    )
    .sort((a, b) => a.copied.length - b.copied.length);
}

/** The calls must stand in one file, and the edits count from its start. */
export function copyForCalls(root: Item, calls: readonly Call[]): Edit[] {
  let taken = Array.from(reachOf(root.document), ({ text }) => text).join(' ');
  const fresh = (stem: string): string => {
    let count = 2;
    while (taken.includes(stem + count)) count++;
    taken += ` ${stem + count}`;
    return stem + count;
  };
  const inOrder = calls.toSorted((a, b) => a.user.start + a.use.start - (b.user.start + b.use.start));
  return inOrder.flatMap(({ user, use, copied }) => {
    const names = new Map(copied.map(({ name = '' }) => [name, fresh(name)]));
    const copies = copied.map((item) => {
      const text = applyEdits(item.text, [...renamings(item, names), ...relabellings(item, fresh)]);
      return insertionAfter(item.document === user.document ? item : user, text);
    });
    const text = names.get(use.name) as string;
    return [{ start: user.start + use.start, end: user.start + use.end, text }, ...copies];
  });
}

function renamings({ head, name = '', tree }: Item, names: ReadonlyMap<string, string>): Edit[] {
  return [{ ...head, name }, ...(tree?.names ?? [])].flatMap(({ start, end, name: old }) => {
    const text = names.get(old);
    return text ? [{ start, end, text }] : [];
  });
}

/** A label that is written out would still be shared. HVM4 keeps four characters of one. */
function relabellings({ term, text, document }: Item, fresh: (stem: string) => string): Edit[] {
  const names = tokenize(text, document.dialect).filter(({ kind }) => kind === 'name');
  return bindersIn(term).flatMap(({ dup, end }) => {
    const written = dup?.label && names.find(({ start }) => start > end);
    return written ? [{ ...written, text: fresh(text[written.start]) }] : [];
  });
}

/** On lines of its own, below the item and any comment beside it. */
function insertionAfter({ document, text: own, end }: Item, definition: string): Edit {
  const lineBreak = lineBreakOf(document.text);
  const [rest] = /^[ \t]*(\/\/[^\r\n]*)?(?=[\r\n]|$)|/.exec(document.text.slice(end)) as RegExpExecArray;
  const gap = lineBreak.repeat(own.includes('\n') ? 2 : 1);
  const at = end + rest.length;
  return { start: at, end: at, text: gap + definition.replace(/\r?\n/g, lineBreak) };
}
