/** Forms from other languages that happen to parse here, as something else. */
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Item } from '../../model/item';
import { isOperator } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import { subterms } from '../../term/walk';
import { type Finding, finding, fixAt } from '../diagnostic';

/** `1 + 2` applies `1` to `+`. */
export function infixOperator(item: Item): Finding[] {
  if (!item.isTerm || !item.names.some(isOperator) || !item.tree) return [];
  return subterms(item.tree.term).flatMap((term) => {
    if (term.kind !== 'apply' || term.fn.kind !== 'apply') return [];
    const { fn: left, argument: operator } = term.fn;
    if (
      left.kind !== 'name' ||
      !isNumeral(left.name) ||
      operator.kind !== 'name' ||
      !isOperator(operator.name)
    )
      return [];
    const put = ({ start, end }: Span, name: string): Edit => ({
      start,
      end,
      text: item.text[end] === ' ' ? name : `${name} `,
    });
    return finding('misread', item, operator, {
      headline: `${quote(operator.name)} is not infix.`,
      reason: `This applies ${quote(left.name)} to ${quote(operator.name)}.`,
      advice: `Write ${quote(`${operator.name} ${left.name} …`)}.`,
      fixes: [
        fixAt(item, `Put ${quote(operator.name)} first`, [
          put(left, operator.name),
          put(operator, left.name),
        ]),
      ],
    });
  });
}
