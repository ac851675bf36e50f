/**
 * All calls of a definition share its labels. A call that gets a copy of the definition has labels of its own:
 *
 *     @main = @twice(@twice)      ⟹      @main = @twice(@twice2),   @twice2 = λ&f. λx. f(f(x))
 */
import { addTo, remember } from '../base/collections';
import { LimitError } from '../base/limits';
import { applyEdits, type Edit } from '../base/lines';
import { isOfLibrary } from '../model/entry-points';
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

/** A definition as a run of the repaired program has it. */
export interface Instance {
  readonly original: Item;
  readonly name: string;
  readonly text: string;
  /** The call that it is a copy for. The original has none. */
  readonly call?: Call;
}

/** Copies of copies multiply. */
const MOST_COPIES = 200;

/**
 * A definition gets a copy for each sequence of these calls that leads to it. `draftOf` gives the text to start from,
 * which must use the same definitions in the same order.
 */
export function copyForCalls(root: Item, calls: readonly Call[], draftOf: (item: Item) => Item): Instance[] {
  let taken = Array.from(reachOf(root.document), ({ text }) => text).join(' ');
  const fresh = (stem: string): string => {
    let count = 2;
    while (taken.includes(stem + count)) count++;
    taken += ` ${stem + count}`;
    return stem + count;
  };
  const reached = new Map<string, { original: Item; name: string; path: readonly Call[] }>();
  let copies = 0;
  const nameOf = (original: Item, path: readonly Call[]): string =>
    remember(reached, `${original.name} ${path.map((call) => calls.indexOf(call)).join()}`, () => {
      if (path.length > 0 && ++copies > MOST_COPIES)
        throw new LimitError('The repair needs too many copies.');
      const { name = '' } = original;
      return { original, name: path.length > 0 ? fresh(stemFor(name, path[0])) : name, path };
    }).name;

  nameOf(root, []);
  return Array.from(reached.values(), ({ original, name, path }) => {
    const draft = draftOf(original);
    const renamings = (draft.tree?.names ?? []).flatMap(({ start, end, name: used }, index) => {
      const target = root.definitionOf(used);
      const here = calls.filter(({ user, use }) => user === original && use === user.tree?.names[index]);
      const text =
        target &&
        nameOf(
          target,
          [...path, ...here].filter(({ copied }) => copied.includes(target)),
        );
      return text && text !== used ? [{ start, end, text }] : [];
    });
    const own = path.length > 0 ? [{ ...draft.head, text: name }, ...relabellings(draft, fresh)] : [];
    return { original, name, text: applyEdits(draft.text, [...own, ...renamings]), call: path.at(0) };
  });
}

/** A file that includes a library would replace a copy whose name it uses too, and lam may not know that file. */
function stemFor(name: string, { user }: Call): string {
  return isOfLibrary(user) ? `${name}_${user.name?.slice(1)}` : name;
}

/** A label that is written out would still be shared. Every version takes one of two characters, or of three after an `a`. */
function relabellings({ term, text, document }: Item, fresh: (stem: string) => string): Edit[] {
  const names = tokenize(text, document.dialect).filter(({ kind }) => kind === 'name');
  return bindersIn(term).flatMap(({ dup, end }) => {
    const written = dup?.label && names.find(({ start }) => start > end);
    if (!written) return [];
    const label = fresh(text[written.start]);
    return [{ ...written, text: label.length > 2 ? fresh('a') : label }];
  });
}
