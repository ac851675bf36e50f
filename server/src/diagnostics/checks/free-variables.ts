/** Names that are neither bound nor defined. */
import { remember } from '../../base/collections';
import type { Message } from '../../base/message';
import { query } from '../../base/query';
import { quote } from '../../base/text';
import { isHole } from '../../model/holes';
import { visibleNames } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { isOfBlock } from '../../syntax/split/split';
import { isOperator } from '../../syntax/tokens';
import type { Name } from '../../term/term';
import { bindersAt } from '../../term/walk';
import { type Finding, finding } from '../diagnostic';
import { nearNames } from '../spelling';
import { holeDescriber } from './holes';

/** Each suggestion looks at every definition, so only this many free variables of a file get them. */
const MOST_SPELLING_SEARCHES = 100;

export function freeVariables(item: Item): Finding[] {
  const { isTerm, document } = item;
  if (!isTerm) return [];
  let describeHole: ((hole: Name) => Message) | undefined;
  const describe = (use: Name): Message =>
    isHole(item, use.name)
      ? (describeHole ??= holeDescriber(item))(use)
      : {
          headline: `${quote(use.name)} is not defined.`,
          reason: document.language.explainFreeName(document),
        };
  // A reduction may be about open terms. In one of Elsa's definitions, a free variable is an error.
  const onlyHoles = isOfBlock(item.kind) || (document.dialect.hasElsaRules && item.kind === 'definition');
  return freeVariablesOf(item)
    .filter(({ name }) => !onlyHoles || isHole(item, name))
    .map((use) => finding('free-variable', item, use, describe(use)));
}

export function withSpellings(findings: readonly Finding[]): Finding[] {
  let searches = 0;
  return findings.map((found) => {
    const [item, use] = [found.anchor as Item, found.span as Name];
    if (found.code !== 'free-variable' || isHole(item, use.name) || ++searches > MOST_SPELLING_SEARCHES)
      return found;
    const suggestions = suggestionsFor(item, use);
    const advice =
      suggestions.length > 0
        ? `Did you mean ${suggestions.map(quote).join(' or ')}?`
        : adviseOnSpaces(item, use);
    return { ...found, advice };
  });
}

/** The searches that were made, for as long as the item and the names around it stay. */
const searchesOf = query((item: Item) => ({
  tree: item.tree,
  defined: visibleNames(item.document, 'definitions'),
  near: new Map<string, string[]>(),
}));

export function suggestionsFor(item: Item, use: Name): string[] {
  if (isHole(item, use.name)) return [];
  const { defined, near } = searchesOf(item);
  return remember(near, use.name, () => {
    const others = defined.filter((name) => name !== item.name);
    return nearNames(use.name, [...boundAround(item, use).reverse(), ...others]);
  });
}

/** The first use of each. */
export function freeVariablesOf(item: Item): readonly Name[] {
  if (!item.names.some((name) => item.isFree(name))) return [];
  const first = new Map<string, Name>();
  for (const use of item.tree?.names ?? []) if (item.isFree(use.name)) remember(first, use.name, () => use);
  return [...first.values()];
}

function boundAround({ tree }: Item, use: Name): string[] {
  return tree ? bindersAt(tree.term, use.start).map(({ name }) => name) : [];
}

/** Textbooks write `λxy.fx` for `λx y. f x`. */
function adviseOnSpaces(item: Item, use: Name): string {
  const bound = boundAround(item, use);
  const isJoined = use.name.length > 1 && [...use.name].every((letter) => bound.includes(letter));
  if (isOperator(use.name))
    return `An operator is a name like any other: define it, and write it first, as in ${quote(`${use.name} a b`)}.`;
  return isJoined
    ? `${quote(use.name)} is one name; for several, write ${quote([...use.name].join(' '))}.`
    : '';
}
