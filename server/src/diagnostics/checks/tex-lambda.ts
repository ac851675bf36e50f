/** `\lambda x. x`, from TeX, binds a variable named `lambda`. */
import type { Item } from '../../model/document';
import { bindersOf, occurrences, subterms } from '../../term/walk';
import { type Finding, finding, inFile } from '../diagnostic';

export function texLambda(item: Item): Finding[] {
  const { text } = item;
  const term = text.includes('\\lambda') && item.tree?.term;
  if (!term) return [];
  const uses = occurrences(term);
  const spans = subterms(term)
    .flatMap(bindersOf)
    .filter(
      (binder) =>
        binder.name === 'lambda' &&
        text[binder.start - 1] === '\\' &&
        !uses.has(binder) &&
        /^\s+[^\s.]/.test(text.slice(binder.end)),
    )
    .map(({ start, end }) => ({ start: start - 1, end }));
  const edits = spans.map(({ start, end }) => ({
    start,
    end: end + text.slice(end).search(/[^ \t]/),
    text: 'λ',
  }));
  const message =
    '`\\lambda` binds a variable named `lambda`.\nThe backslash alone is the λ, so this function takes one argument more than it seems to.';
  return spans.slice(0, 1).map((span) => ({
    ...finding('misread', item, span, message),
    fixes: [
      {
        title: 'Write `λ` for `\\lambda`',
        edits: () => edits.map((edit) => ({ ...edit, ...inFile(item, edit) })),
      },
    ],
  }));
}
