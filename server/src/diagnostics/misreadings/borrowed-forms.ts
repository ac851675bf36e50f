/** Forms from other languages that happen to parse here, as something else. */
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Item } from '../../model/item';
import { isOperator } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import { bindersIn, occurrences, subterms } from '../../term/walk';
import { type Finding, finding, fixAt } from '../diagnostic';

/** `1 + 2` applies `1` to `+`. */
export function infixOperator(item: Item): Finding[] {
  const { text } = item;
  if (!item.isTerm || !item.names.some(isOperator) || !item.tree) return [];
  const put = (at: Span, name: string): Edit => ({ ...at, text: text[at.end] === ' ' ? name : `${name} ` });
  return subterms(item.tree.term).flatMap((term) => {
    if (term.kind !== 'apply' || term.fn.kind !== 'apply') return [];
    const { fn: left, argument: operator } = term.fn;
    if (left.kind !== 'name' || operator.kind !== 'name') return [];
    if (!isNumeral(left.name) || !isOperator(operator.name)) return [];
    const swap = [put(left, operator.name), put(operator, left.name)];
    return finding('misread', item, operator, {
      headline: `${quote(operator.name)} is not infix.`,
      reason: `This applies ${quote(left.name)} to ${quote(operator.name)}.`,
      advice: `Write ${quote(`${operator.name} ${left.name} …`)}.`,
      fixes: [fixAt(item, `Put ${quote(operator.name)} first`, swap)],
    });
  });
}

/** `\lambda x. x`, from TeX, binds a variable named `lambda`. */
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
