/** `\lambda x. x`, from TeX, binds a variable named `lambda`. */
import type { Item } from '../../model/item';
import { bindersIn, occurrences } from '../../term/walk';
import { type Finding, finding, fixAt } from '../diagnostic';

export function texLambda(item: Item): Finding | undefined {
  const { text } = item;
  const term = text.includes('\\lambda') && item.tree?.term;
  if (!term) return undefined;
  const uses = occurrences(term);
  const spans = bindersIn(term)
    .filter(
      (binder) =>
        binder.name === 'lambda' &&
        text[binder.start - 1] === '\\' &&
        !uses.has(binder) &&
        /^\s+[^\s.]/.test(text.slice(binder.end)),
    )
    .map(({ start, end }) => ({ start: start - 1, end }));
  if (spans.length === 0) return undefined;
  const edits = spans.map(({ start, end }) => ({
    start,
    end: end + text.slice(end).search(/[^ \t]/),
    text: 'λ',
  }));
  return finding('misread', item, spans[0], {
    headline: '`\\lambda` binds a variable named `lambda`.',
    reason: 'The backslash alone is the λ, so this function takes one argument more than it seems to.',
    fixes: [fixAt(item, 'Write `λ` for `\\lambda`', edits)],
  });
}
