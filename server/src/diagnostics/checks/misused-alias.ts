import { plural, quote } from '../../base/text';
import { writtenOut } from '../../model/aliases';
import type { Item } from '../../model/document';
import { definedHere, type Finding, finding } from '../diagnostic';
import { worded } from '../wording';

/** A signature or an alias whose aliases cannot be written out. */

export function misusedAlias(item: Item): Finding[] {
  const fault = item.isTerm ? undefined : writtenOut(item).fault;
  if (!fault) return [];
  const { kind, span, alias } = fault;
  const name = quote(fault.name);
  const messages = {
    unknown: worded(
      `${name} is no alias.`,
      'Only an alias takes types after it.',
      `Put a \`⊸\` between the two, or declare it with ${quote(`type ${fault.name} a = …`)}.`,
    ),
    operands: `${name} takes ${plural(alias?.typeTree?.parameters.length ?? 0, 'type')}.`,
    recursive: worded(
      `${name} is defined by itself.`,
      'An alias only abbreviates, so it cannot be recursive.',
    ),
    unbound: worded(
      `${name} is no parameter of this alias.`,
      'An alias has no type variables of its own.',
      `Add ${name} before the \`=\`.`,
    ),
    'too-large': 'With its aliases written out, this type has more than 100,000 parts, which is the limit.',
  };
  return [
    finding(
      kind === 'too-large' ? kind : 'alias',
      item,
      span,
      messages[kind],
      alias && alias !== item ? [definedHere(alias)] : [],
    ),
  ];
}
