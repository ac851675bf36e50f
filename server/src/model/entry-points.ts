/** The items of a file that are meant to be run. */
import { query } from '../base/query';
import type { Document, Item } from './document';

/** The last definition of a name, which in Lamb may be written without its `@`. */
export function definitionNamed({ definitions }: Document, name: string): Item | undefined {
  return (definitions.get(name.normalize()) ?? definitions.get(`@${name.normalize()}`))?.at(-1);
}

/** The bare terms, or else `main`. */
export const entryPointsOf = query((document: Document): readonly Item[] => {
  const bare = document.items.filter(({ kind }) => kind === 'term');
  return bare.length > 0 ? bare : [definitionNamed(document, document.dialect.main) ?? []].flat();
});

/** A bare term, or the `main` of a program that has none. Its safety is judged without anyone asking. */
export function isJudged(item: Item): boolean {
  const { kind, name, document } = item;
  return (
    kind === 'term' ||
    (/^(@?main|Main)$/.test(name ?? '') && document.isProgram && entryPointsOf(document)[0] === item)
  );
}
