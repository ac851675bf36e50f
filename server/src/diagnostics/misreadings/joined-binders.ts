/** Textbooks write `λab.a` for `λa b. a`. Here that binds one variable, and leaves `a` free. */
import type { Edit } from '../../base/lines';
import { touches } from '../../base/span';
import { capitalised, quote } from '../../base/text';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { pragmaEdit } from '../../syntax/pragmas';
import type { Binder, Lambda, Name } from '../../term/term';
import { occurrences, subterms } from '../../term/walk';
import { type Finding, finding, type Fix, fixAt, inFile } from '../diagnostic';

export function joinedBinders(item: Item): Finding | undefined {
  const isSuspect = (name: string): boolean => /^\p{Ll}{1,8}$/u.test(name) && item.isFree(name);
  if (!item.isTerm || !item.names.some(isSuspect) || !item.tree) return undefined;
  const { term, names } = item.tree;
  const lambdas = subterms(term).filter(
    (part): part is Lambda =>
      part.kind === 'lambda' && !part.isParameter && /^\p{Ll}{1,6}$/u.test(part.binder.name),
  );
  const free = names.filter(({ name }) => isSuspect(name));
  if (lambdas.length * free.length > 10_000) return undefined;

  const lettersBoundBy = (part: Lambda, use: Name): string[] =>
    touches(part, use.start) ? [...use.name].filter((letter) => part.binder.name.includes(letter)) : [];
  const isJoined = ({ name }: Binder): boolean => name.length > 1 && new Set(name).size === name.length;
  // Each letter of such a name is a variable, once the binders around it are taken apart.
  const spelt = free.filter((use) =>
    [...use.name].every((letter) => lambdas.some((part) => lettersBoundBy(part, use).includes(letter))),
  );
  const uses = occurrences(term);
  const joined = lambdas.filter(
    (part) => isJoined(part.binder) && spelt.some((use) => lettersBoundBy(part, use).length > 0),
  );
  // `λlist. lsit` is a slip, and not a style.
  const first = joined.find(
    ({ binder }) =>
      binder.name.length <= 3 ||
      spelt.some(({ name }) => name.length === 1 && binder.name.includes(name) && !uses.has(binder)),
  );
  if (!first) return undefined;

  const apart = (name: string): string => [...name].join(' ');
  const { name } = first.binder;
  const words = [...joined.flatMap(({ binder }) => [binder, ...(uses.get(binder) ?? [])]), ...spelt];
  const edits = words.map(({ start, end }) => ({ start, end, text: apart(item.text.slice(start, end)) }));
  return finding('misread', item, first.binder, {
    headline: `${quote(name)} is one name.`,
    reason: `So this function has one variable, and not ${name.length}.`,
    advice: `Write ${quote(apart(name))}, or put \`-- syntax: letters\` at the top of the file.`,
    fixes: [fixAt(item, `Write ${quote(apart(name))}`, edits), useLetters(item.document)],
  });
}

/** There, the name of a definition must start with a capital. */
export function useLetters(document: Document): Fix {
  const edits = (): Edit[] => {
    const capitals = document.items.flatMap((item) =>
      [...(item.name === undefined ? [] : [{ ...item.head, name: item.name }]), ...(item.tree?.names ?? [])]
        .filter(({ name }) => /^\p{Ll}./u.test(name) && document.definitions.has(name))
        .map((word) => ({ ...inFile(item, word), text: capitalised(word.name) })),
    );
    return [pragmaEdit(document, 'syntax', 'letters'), ...capitals];
  };
  return {
    title: 'Use the syntax `letters`, in which a variable is one letter and `;` starts a comment',
    edits,
  };
}
