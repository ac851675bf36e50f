/** The items of a file that are meant to be run. */
import { query } from '../base/query';
import type { Document } from './document';
import type { Item } from './item';

/** The last definition of a name, which may be written without its `@`. None if a file that is included later overrides it. */
export function definitionNamed({ definitions }: Document, name: string): Item | undefined {
  const last = (definitions.get(name.normalize()) ?? definitions.get(`@${name.normalize()}`))?.at(-1);
  return last?.definitionOf(last.name as string) === last ? last : undefined;
}

/** The bare terms, or else `main`. */
export const entryPointsOf = query((document: Document): readonly Item[] => {
  const bare = document.items.filter((item) => document.language.isBareTerm(item));
  return bare.length > 0 ? bare : [definitionNamed(document, document.dialect.main) ?? []].flat();
});

/** A bare term, or the `main` of a program that has none. Its safety is judged without anyone asking. */
export function isJudged(item: Item): boolean {
  const { name, document } = item;
  return (
    document.language.isBareTerm(item) ||
    (/^(@?main|Main)$/.test(name ?? '') && document.isProgram && entryPointsOf(document)[0] === item)
  );
}

/** A definition of a file in HVM4's language that has no `@main`, even by an include. Such a file is judged by its definitions. */
export function isOfLibrary(item: Item): boolean {
  const { kind, name = '', book, document } = item;
  return kind === 'definition' && book?.(name) === item && !book(document.dialect.main);
}
