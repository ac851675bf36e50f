/** What a name at the cursor refers to, and everywhere else that it is mentioned. */
import { type Span, touches } from '../../base/span';
import type { Item } from '../../model/item';
import { aliasIn } from '../../model/types/aliases';
import { isNumeral } from '../../term/numeral';
import { type Binder, isLeaf } from '../../term/term';
import { freePartsOf } from '../../term/type';
import { bindersIn, occurrences, pathAt } from '../../term/walk';
import type { Context, Cursor } from './context';

export type Subject =
  | { readonly kind: 'variable'; readonly name: string; readonly item: Item; readonly binder: Binder }
  | { readonly kind: 'definition' | 'alias'; readonly name: string; readonly item: Item }
  /** Free variables belong to the whole file, since a use of a definition brings its own along. */
  | { readonly kind: 'free' | 'numeral'; readonly name: string };

export interface Mention {
  readonly item: Item;
  readonly span: Span;
  readonly isDeclaration: boolean;
}

export function subjectOfName(item: Item, name: string): Subject {
  const definition = item.definitionOf(name);
  return definition
    ? { kind: 'definition', name, item: definition }
    : { kind: isNumeral(name) ? 'numeral' : 'free', name };
}

function subjectOfItem(kind: 'definition' | 'alias', item: Item): Subject {
  return { kind, name: item.name ?? '', item };
}

export function subjectAt({ item, offset }: Cursor): { subject: Subject; span: Span } | undefined {
  const mentioned = aliasMentionsIn(item).find(({ span }) => touches(span, offset));
  if (mentioned) return { subject: subjectOfItem('alias', mentioned.alias), span: mentioned.span };
  if (item.name !== undefined && touches(item.head, offset)) {
    const definition = item.subject;
    return definition && { subject: subjectOfItem('definition', definition), span: item.head };
  }
  const path = item.tree ? pathAt(item.tree.term, offset) : [];
  const last = path.at(-1);
  if (last?.kind === 'name') return { subject: subjectOfName(item, last.name), span: last };
  const binder =
    last?.kind === 'variable'
      ? last.binder
      : last && bindersIn(path[0]).findLast((bound) => touches(bound, offset));
  if (!binder) return undefined;
  const span = last && isLeaf(last) ? last : binder;
  return { subject: { kind: 'variable', name: binder.name, item, binder }, span };
}

/** All the items, in any file, that could mention it. */
export function scopeOf({ document }: Context, subject: Subject): readonly Item[] {
  if (subject.kind === 'variable') return document.items;
  const definition = 'item' in subject ? subject.item : undefined;
  const files = document.language.filesSharing(document, subject.name, definition);
  return [...files].flatMap(({ items }) => items);
}

/** Among `items`, in their order. */
export function mentionsOf(subject: Subject, items: readonly Item[]): Mention[] {
  if (subject.kind === 'variable') {
    const { item, binder } = subject;
    const uses = (item.tree && occurrences(item.tree.term).get(binder)) ?? [];
    return [binder, ...uses.filter(({ start }) => start >= 0)]
      .sort((a, b) => a.start - b.start)
      .map((span) => ({ item, span, isDeclaration: span === binder }));
  }
  if (subject.kind === 'alias') {
    return items.flatMap((item) =>
      aliasMentionsIn(item)
        .filter(({ alias }) => alias === subject.item)
        .map(({ span }, index) => ({ item, span, isDeclaration: item === subject.item && index === 0 })),
    );
  }
  const definition = subject.kind === 'definition' ? subject.item : undefined;
  // Items that cannot hold the name are spared their parse.
  const word = subject.name.replace(/^@/, '');
  const mayMention = ({ text }: Item): boolean => text.includes(word) || text.normalize().includes(word);
  return items.filter(mayMention).flatMap((item) => {
    const isMeant = item.document.language.refersTo(item, subject.name, definition);
    const isDeclared = isMeant && item.isTerm && item.name === subject.name;
    const isHead =
      isDeclared ||
      (definition !== undefined && item.kind === 'signature' && item.document.subjectOf(item) === definition);
    const uses = (isMeant && item.tree?.names.filter(({ name }) => name === subject.name)) || [];
    const head = isHead ? [{ item, span: item.head, isDeclaration: isDeclared }] : [];
    return [...head, ...uses.map((span) => ({ item, span, isDeclaration: false }))];
  });
}

/** In source order, starting with the name that an alias declares. */
export function aliasMentionsIn(item: Item): { alias: Item; span: Span }[] {
  if (item.isTerm) return [];
  const { type, spans } = item.typeTree ?? {};
  const uses = (type ? freePartsOf(type) : []).flatMap((part) => {
    const alias = aliasIn(item, part.name);
    return alias ? [{ alias, span: spans?.get(part)?.head as Span }] : [];
  });
  return item.kind === 'alias' ? [{ alias: item, span: item.head }, ...uses] : uses;
}
