/** A numeral that is not defined is Church's, which is seldom meant in a file that has numerals of its own. */
import { applyEdits, type Edit, lineBreakOf } from '../../base/lines';
import { query } from '../../base/query';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { quickFormOf } from '../../model/vocabulary';
import { printTerm } from '../../syntax/print/print';
import { churchNumeral, isNumeral, numeralValue } from '../../term/numeral';
import { definedHere, type Finding, finding, type Fix, fixAt } from '../diagnostic';

const MOST_ADDED = 100;

/** A definition whose name is a numeral, and whose value is not Church's. */
const unlikeChurchIn = query((document: Document): Item | undefined =>
  [...document.definitions]
    .flatMap(([name, items]) => (isNumeral(name) ? items : []))
    .slice(0, 5)
    .find((item) => {
      const form = quickFormOf(item);
      // `λf. f` serves as 1.
      const value = form?.kind === 'lambda' && form.body.kind === 'variable' ? 1 : form && numeralValue(form);
      return form !== undefined && value !== Number(item.name);
    }),
);

export function mixedNumerals(item: Item): Finding | undefined {
  const isChurch = (name: string): boolean => isNumeral(name) && !item.targetOf(name);
  const own = item.isTerm && item.names.some(isChurch) && unlikeChurchIn(item.document);
  const use = own && item.tree?.names.find(({ name }) => isChurch(name));
  if (!own || !use) return undefined;
  const value = Number(use.name);
  const fixes = continuation(item.document, value);
  if (value <= MOST_ADDED) {
    const text = printTerm(churchNumeral(value), { dialect: item.document.dialect, lambda: item.lambdaSign });
    fixes.push(fixAt(item, `Write Church's ${use.name} out`, [{ ...use, text: `(${text})` }]));
  }
  return finding('misread', item, use, {
    headline: `${quote(use.name)} is Church's numeral here.`,
    reason: `It is not defined, and this file's own ${quote(own.name ?? '')} is not Church's.`,
    advice: `Define ${quote(use.name)} like the others.`,
    fixes,
    related: [definedHere(own)],
  });
}

/** Goes on as the file does, where it has a definition like `2 = next 1`. */
function continuation(document: Document, value: number): Fix[] {
  for (let known = value - 1; known > Math.max(0, value - MOST_ADDED); known--) {
    const last = document.definitions.get(String(known))?.at(-1);
    const below = last?.tree?.names.find(({ name }) => name === String(known - 1));
    if (!last) continue;
    if (!below) break;
    const define = (count: number): string =>
      applyEdits(last.text, [
        { ...last.head, text: String(count) },
        { ...below, text: String(count - 1) },
      ]);
    const edits = (): Edit[] => {
      const lead = `${last.place === 'binding' ? ';' : ''}${lineBreakOf(document.text)}${last.place === 'line' ? 'let ' : ''}`;
      const text = Array.from({ length: value - known }, (_, index) => lead + define(known + index + 1)).join(
        '',
      );
      return [{ start: last.end, end: last.end, text }];
    };
    return [{ title: `Define ${quote(define(value))}`, edits }];
  }
  return [];
}
