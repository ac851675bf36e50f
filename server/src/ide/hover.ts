/** Hover: the types of a definition, or the type and depth of any part of a term. */
import type { HoverParams } from 'vscode-languageserver-protocol';
import { type Command, type Hover, MarkupKind } from 'vscode-languageserver-types';
import { joinSentences } from '../base/message';
import { type Span, touches } from '../base/span';
import { shorten, times, withoutBackticks } from '../base/text';
import { JOBS } from '../commands/catalogue';
import { whyUnquantified } from '../diagnostics/data-story';
import { rangeOf } from '../diagnostics/diagnostic';
import { describeGrowth } from '../diagnostics/growth';
import { cautionFor, whereUnsafe } from '../diagnostics/safety';
import { remarksOnTyping, untyped } from '../diagnostics/typing';
import { excerptOf, titleOf } from '../diagnostics/wording';
import type { TypedVariable } from '../infer/index';
import { ruleOfStep } from '../model/blocks';
import { isHole } from '../model/holes';
import type { Item } from '../model/item';
import { verdictOf } from '../model/types/check';
import { HOVER_WIDTH, Types } from '../model/types/short-types';
import { signedShapesOf, typingOf } from '../model/types/solution';
import { NORMAL_FORMS, operatorOf, STEP_KINDS, type StepRule } from '../term/step';
import { isLeaf, type Term } from '../term/term';
import { occurrences, pathAt } from '../term/walk';
import { type Context, type Cursor, cursorAt } from './common/context';
import { documentationOf, escapeMarkdown } from './common/documentation';
import { type Subject, subjectAt } from './common/symbols';
import { signatureOffer } from './hover/signature-offer';
import { type Block, MOST_LINES_OF_TYPES, summariseTypes } from './hover/type-summary';

const GENERAL_TYPE = { title: 'Show the full general type', command: JOBS.generalType.command };
const LONGEST_HOVER = 900;
const MOST_LINES_IN_TERM = 4;

/** Gives the blocks for a hover in which each type has this much room. */
type Content = (room: number) => Block[];

/** `whole` is the item, if the hover is about all of it. */
type Description = { span: Span; content: Content; whole?: Item };

/** A command that lam's own clients show at this offset of the text, or else after it. Without arguments, it is for the hover's place. */
export type HoverLink = Command & { readonly offset?: number };
export type LinkedHover = Hover & { readonly links?: readonly HoverLink[] };

export function hover(context: Context, { position }: HoverParams): LinkedHover | null {
  const { document, abilities } = context;
  const cursor = cursorAt(document, position);
  const found = cursor && describe(context, cursor);
  if (!cursor || !found) return null;
  const render = (block: Block): string => {
    // A comment inside a quoted term could close the fence.
    if ('code' in block)
      return abilities.markdown ? `\`\`\`lam\n${block.code.replaceAll('`', "'")}\n\`\`\`` : block.code;
    if ('remark' in block) return abilities.markdown ? escapeMarkdown(block.remark) : block.remark;
    return abilities.markdown ? block.prose : withoutBackticks(block.prose);
  };
  const textOf = (shown: readonly Block[]): string => shown.map(render).join('\n\n');
  let blocks: Block[];
  let room = LONGEST_HOVER / 2;
  do blocks = found.content(room);
  while (textOf(blocks).length > LONGEST_HOVER && (room = Math.floor(room * 0.8)) > 1);
  const links: HoverLink[] = blocks.flatMap((block, index) =>
    'link' in block && block.link ? { ...block.link, offset: textOf(blocks.slice(0, index + 1)).length } : [],
  );
  if (found.whole && typingOf(found.whole)) links.push(GENERAL_TYPE);
  return {
    contents: {
      kind: abilities.markdown ? MarkupKind.Markdown : MarkupKind.PlainText,
      value: textOf(blocks),
    },
    range: rangeOf(cursor.item, found.span),
    ...(abilities.showsResults && links.length > 0 && { links }),
  };
}

function describe(context: Context, cursor: Cursor): Description | undefined {
  const { item, offset } = cursor;
  const rule = touches(item.head, offset) && ruleOfStep(item);
  if (rule) return { span: item.head, content: () => [{ prose: describeRule(rule) }] };
  const path = item.tree ? pathAt(item.tree.term, offset) : [];
  const term = path.at(-1);
  const named = subjectAt(cursor);
  if (named?.subject.kind === 'alias')
    return { span: named.span, content: describeAlias(named.subject.item) };
  if (named?.subject.kind === 'definition' && named.span !== term)
    return {
      span: named.span,
      content: describeItem(named.subject.item, signatureOffer(context, named.subject.item)),
      whole: named.subject.item,
    };

  const types = term && Types.of(item);
  if (!types && named) return describeUntyped(item, named.subject, named.span);
  if (!term || !types) return undefined;
  const leaf = isLeaf(term) ? term : undefined;
  if (named) return { span: named.span, content: describeName(item, types, named.subject, leaf) };
  // A bare term has no name to stand for the whole of it.
  if (item.kind === 'term' && path.length === 1)
    return { span: term, content: describeItem(item), whole: item };
  const label =
    term.kind === 'lambda' && term.start === term.binder.start
      ? `${item.lambdaSign ?? 'λ'}${shorten(term.binder.name, 30)}. …`
      : excerptOf(item, term, 30);
  return {
    span: term,
    content: (room) => {
      const { shown, converted } = typesAt(term, label, types, room);
      return [{ code: shown }, { prose: placeOf(item, types, types.typing.depthOf(term)) }, ...converted];
    },
  };
}

function describeRule(rule: StepRule): string {
  return joinSentences(
    `\`${operatorOf(rule)}\` is ${STEP_KINDS[rule.kind]}${rule.isReversed ? ', from this term to the one above' : ''}.`,
    rule.form && `The result must be in ${NORMAL_FORMS[rule.form].title}.`,
  );
}

/** The hover of a part may have two types and a few sentences, which should be in sight together. */
function linesFor(room: number): number {
  return Math.min(MOST_LINES_IN_TERM, Math.ceil(room / HOVER_WIDTH));
}

/** A node that is instantiated or generalised has two types. The quantified one is shown first. */
function typesAt(
  node: Term,
  label: string,
  types: Types,
  room: number,
): { shown: string; converted: Block[] } {
  const wanted = types.lines(label, types.typing.typeAt(node), linesFor(room));
  const first = types.typing.conversionsAt(node).at(0);
  if (!first) return { shown: wanted, converted: [] };
  const own = types.lines(label, first.from, linesFor(room));
  return first.kind === 'instantiate'
    ? { shown: own, converted: [{ prose: 'Here it is used as:' }, { code: wanted }] }
    : { shown: wanted, converted: [{ prose: 'It is generalised from:' }, { code: own }] };
}

/** A name in a term that has no types at all. */
function describeUntyped(item: Item, subject: Subject, span: Span): Description | undefined {
  if (subject.kind === 'definition') return { span, content: describeItem(subject.item) };
  if (subject.kind !== 'variable') return undefined;
  const uses = occurrences(item.term).get(subject.binder)?.length ?? 0;
  const label = subject.binder.dup?.label;
  const dup = `Copied by a dup with ${label ? `the label \`${label}\`` : 'a label of its own'}.`;
  const prose = subject.binder.dup ? dup : describeUsage('Used', uses);
  return { span, content: () => [{ code: shorten(subject.name, 40) }, { prose }] };
}

function describeUsage(lead: string, uses: number): string {
  return uses === 0 ? 'Never used.' : `${lead} ${times(uses)}${uses > 1 ? ', so it is copied' : ''}.`;
}

function remarkOn(item: Item, room: number): Block[] {
  const remark = documentationOf(item);
  return remark ? [{ remark: shorten(remark, room) }] : [];
}

function describeAlias(alias: Item): Content {
  return (room) => [
    { code: excerptOf(alias, { start: 0, end: alias.text.length }, room) },
    ...remarkOn(alias, room),
  ];
}

function placeOf(item: Item, types: Types, depth: number): string {
  return types.hasDepths
    ? `At box depth ${depth}.`
    : `This is only its shape, as far as that is known: the whole term ${untyped(item)}.`;
}

function describeName(item: Item, types: Types, subject: Subject, node: Term | undefined): Content {
  if (node && (subject.kind === 'definition' || subject.kind === 'numeral'))
    return describeUse(item, types, node, subject);
  const { typing } = types;
  const name = shorten(subject.name, 40);
  const referent = subject.kind === 'variable' ? subject.binder : subject.name;
  const { uses, depth: boundDepth } = typing.variable(referent) as TypedVariable;
  const free = isHole(item, subject.name) ? 'A hole that must have this type, used' : 'A free variable, used';
  const usage = describeUsage(subject.kind === 'free' ? free : 'Used', uses);
  const bound = types.ofVariable(referent);
  const depth = node === undefined ? boundDepth : typing.depthOf(node);
  return (room) => {
    const atBinder = types.lines(name, bound, linesFor(room));
    const { shown, converted } = node ? typesAt(node, name, types, room) : { shown: atBinder, converted: [] };
    return [
      { code: shown },
      { prose: `${placeOf(item, types, depth)} ${usage}` },
      ...converted,
      ...(types.hasDepths && depth !== boundDepth
        ? [{ prose: `Where it is bound, at depth ${boundDepth}:` }, { code: atBinder }]
        : []),
    ];
  };
}

function describeUse(item: Item, types: Types, use: Term, subject: Subject): Content {
  const name = shorten(subject.name, 40);
  const definition = subject.kind === 'definition' ? subject.item : undefined;
  const own = definition && Types.withDepths(definition);
  if (definition && !own)
    return (room) => [
      { code: name },
      ...remarkOn(definition, room),
      ...paragraph(`This definition ${untyped(definition)}.`, cautionFor(definition)),
    ];

  return (room) => {
    const remarks = definition
      ? [...remarkOn(definition, room), ...paragraph(cautionFor(definition))]
      : [{ prose: 'A Church numeral.' }];
    const alone = own?.lines(name, own.typing.type, linesFor(room));
    if (!types.hasDepths && alone)
      return [
        { code: alone },
        ...remarks,
        { prose: 'This is its type on its own. The term that uses it here has none.' },
      ];
    const { shown: here, converted } = typesAt(use, name, types, room);
    const place = types.hasDepths
      ? `Its type at this use, at box depth ${types.typing.depthOf(use)}.`
      : placeOf(item, types, 0);
    return [
      { code: here },
      ...remarks,
      { prose: place },
      ...converted,
      ...(alone && alone !== here ? [{ prose: 'On its own:' }, { code: alone }] : []),
    ];
  };
}

function describeItem(item: Item, offer: readonly Block[] = []): Content {
  const safety = joinSentences(whereUnsafe(item), cautionFor(item));
  const name = titleOf(item);
  if (signedShapesOf(item))
    return (room) => [
      { code: name },
      ...paragraph('It does not have the type of its signature.', safety),
      ...remarkOn(item, room),
    ];
  const typing = typingOf(item);
  const types = typing || verdictOf(item) === 'not-eal' ? Types.of(item) : undefined;
  if (!types || !typing)
    return (room) => [
      { code: types?.lines(name, types.typing.type, MOST_LINES_OF_TYPES) ?? name },
      ...paragraph(`It ${untyped(item)}.`, types && 'This is that simple type.', safety),
      ...offer,
      ...remarkOn(item, room),
    ];

  // The summary leaves two lines in sight, so the blocks after it are in the order of their weight.
  const summary = summariseTypes(item, types);
  const growth = describeGrowth(item);
  const fallback = whyUnquantified(item);
  return (room) => [
    ...summary,
    ...offer,
    ...paragraph(growth),
    ...paragraph(safety),
    ...remarkOn(item, room),
    ...paragraph(...remarksOnTyping(item, typing)),
    ...paragraph(fallback && `It is typed without quantifiers, since with them ${fallback.reason}`),
  ];
}

/** None if there are no sentences. */
function paragraph(...sentences: (string | undefined)[]): Block[] {
  const prose = joinSentences(...sentences);
  return prose ? [{ prose }] : [];
}
