/** What each hole must be filled with. */
import type { Message } from '../../base/message';
import { plural, quote, shorten } from '../../base/text';
import type { Item } from '../../model/document';
import { holesIn } from '../../model/holes';
import { Types } from '../../model/types/short-types';
import type { Name } from '../../term/term';
import { bindersAt } from '../../term/walk';

const LONGEST_TYPE = 160;
const MOST_VARIABLES = 6;

export function describeHole(item: Item, hole: Name): Message {
  const { name } = hole;
  const headline = `${quote(name)} is a hole, which is still to be filled.`;
  const types = item.document.requirement === 'nothing' ? undefined : Types.withDepths(item);
  const isRepeated = holesIn(item).some((other) => other !== hole && other.name === name);
  const advice = isRepeated
    ? `Each ${quote(name)} stands for the same term. For different terms, write ${quote(`${name}1`)} and ${quote(`${name}2`)}.`
    : undefined;
  if (!types || !item.tree) return { headline, advice };

  const visible = new Map(bindersAt(item.tree.term, hole.start).map((binder) => [binder.name, binder]));
  visible.delete('_');
  const variables = [...visible.values()]
    .slice(-MOST_VARIABLES)
    .map(
      (binder) => `\`${shorten(binder.name, 30)} : ${types.line(types.ofVariable(binder), LONGEST_TYPE)}\``,
    );
  const depth = types.typing.depthOf(hole);
  const sentences = [
    `It must have the type \`${types.line(types.typing.typeAt(hole), LONGEST_TYPE)}\`.`,
    variables.length > 0 && `It may use ${new Intl.ListFormat('en-GB').format(variables)}.`,
    depth > 0 &&
      `It stands in ${plural(depth, 'box', 'boxes')}, and a value loses one \`!\` for each box that it enters.`,
  ];
  return { headline, reason: sentences.filter(Boolean).join(' '), advice };
}
