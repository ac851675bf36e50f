import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import type { Item } from '../../model/document';
import { isOperator } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import { subterms } from '../../term/walk';
import { type Finding, finding, inFile } from '../diagnostic';
import { worded } from '../wording';

/** Forms from other languages that happen to parse here, as something else. */

export function borrowedForms(item: Item): Finding[] {
  return [...loneLetrec(item), ...infixOperator(item)];
}

/** Without an `in`, `letrec f = …` defines `letrec`. */
function loneLetrec(item: Item): Finding[] {
  const term = item.name === 'letrec' ? item.tree?.term : undefined;
  if (
    term?.kind !== 'lambda' ||
    !term.isParameter ||
    item.document.terms.some(({ names }) => names.includes('letrec'))
  )
    return [];
  const message = worded(
    'This defines `letrec`.',
    `Without an \`in\`, that is a name, and ${quote(term.binder.name)} is its parameter.`,
    'Drop it: any definition may use itself.',
  );
  const edits = (): Edit[] => [{ ...inFile(item, { start: 0, end: term.start }), text: '' }];
  return [
    {
      ...finding('misread', item, item.head, message),
      fixes: [{ title: `Define ${quote(term.binder.name)}`, edits }],
    },
  ];
}

/** `1 + 2` applies `1` to `+`. */
function infixOperator(item: Item): Finding[] {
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
    const message = worded(
      `${quote(operator.name)} is not infix.`,
      `This applies ${quote(left.name)} to ${quote(operator.name)}.`,
      `Write ${quote(`${operator.name} ${left.name} …`)}.`,
    );
    const edits = (): Edit[] =>
      [
        { ...inFile(item, left), text: `${operator.name} ` },
        { ...inFile(item, operator), text: `${left.name} ` },
      ].map((edit) => ({
        ...edit,
        text: item.document.text[edit.end] === ' ' ? edit.text.trim() : edit.text,
      }));
    return [
      {
        ...finding('misread', item, operator, message),
        fixes: [{ title: `Put ${quote(operator.name)} first`, edits }],
      },
    ];
  });
}
