/** What each hole must be filled with. */
import { remember } from '../../base/collections';
import type { Message } from '../../base/message';
import { listOf, plural, quote, shorten } from '../../base/text';
import type { Item } from '../../model/item';
import { Types } from '../../model/types/short-types';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Binder, Name, Term } from '../../term/term';
import { bindersOver, childrenOf, occurrences } from '../../term/walk';

const LONGEST_TYPE = 160;
const MOST_VARIABLES = 6;

/** An item may have thousands of holes, so what their messages have in common is worked out once. */
export function holeDescriber(item: Item): (hole: Name) => Message {
  const root = (item.tree as TermTree).term;
  const types = item.document.requirement === 'nothing' ? undefined : Types.withDepths(item);
  const [uses, scopes] = [occurrences(root), nearestVariablesIn(root)];
  const entries = new Map<Binder, string>();
  return (hole) => {
    const { name } = hole;
    const headline = `${quote(name)} is a hole, which is still to be filled.`;
    const advice =
      (uses.get(name)?.length ?? 0) > 1
        ? `Each ${quote(name)} stands for the same term. For different terms, write ${quote(`${name}1`)} and ${quote(`${name}2`)}.`
        : undefined;
    if (!types) return { headline, advice };

    const entryFor = (binder: Binder): string =>
      `\`${shorten(binder.name, 30)} : ${types.line(types.ofVariable(binder), LONGEST_TYPE)}\``;
    const variables = (scopes.get(hole) ?? []).map((binder) =>
      remember(entries, binder, () => entryFor(binder)),
    );
    const depth = types.typing.depthOf(hole);
    const sentences = [
      `It must have the type \`${types.line(types.typing.typeAt(hole), LONGEST_TYPE)}\`.`,
      variables.length > 0 && `It may use ${listOf(variables)}.`,
      depth > 0 &&
        `It stands in ${plural(depth, 'box', 'boxes')}, and a value loses one \`!\` for each box that it enters.`,
    ];
    return { headline, reason: sentences.filter(Boolean).join(' '), advice };
  };
}

/** For each subterm, the innermost few variables that it can name, from the outside in. */
function nearestVariablesIn(root: Term): Map<Term, readonly Binder[]> {
  const enter = (outer: readonly Binder[], binder: Binder): readonly Binder[] =>
    binder.name === '_'
      ? outer
      : [...outer.filter(({ name }) => name !== binder.name), binder].slice(-MOST_VARIABLES);
  const scopes = new Map<Term, readonly Binder[]>([[root, []]]);
  for (const [term, scope] of scopes)
    for (const child of childrenOf(term)) scopes.set(child, bindersOver(term, child).reduce(enter, scope));
  return scopes;
}
