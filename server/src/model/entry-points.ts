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
  const bare = document.isHvm4 ? [] : document.items.filter(({ kind }) => kind === 'term');
  return bare.length > 0 ? bare : [definitionNamed(document, document.dialect.main) ?? []].flat();
});

/** A bare term, or the `main` of a program that has none. Its safety is judged without anyone asking. */
export function isJudged(item: Item): boolean {
  const { kind, name, document } = item;
  return (
    (kind === 'term' && !document.isHvm4) ||
    (/^(@?main|Main)$/.test(name ?? '') && document.isProgram && entryPointsOf(document)[0] === item)
  );
}
