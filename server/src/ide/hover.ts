/** Hover: the types of a definition, or the type and depth of any part of a term. */
import { MarkupKind, type Hover, type Position } from 'vscode-languageserver-types';
import type { Span } from '../base/span';
import { plural, shorten, times } from '../base/text';
import { rangeOf } from '../diagnostics/diagnostic';
import { printCondition, type GeneralType } from '../infer/general-type';
import type { TypedVariable, Typing } from '../infer/typing';
import { outcomeOf, type Verdict } from '../model/check';
import type { Document, Item } from '../model/document';
import { generalTypeOf, typingOf } from '../model/solution';
import { sketch } from '../syntax/print';
import { isLeaf, type Term } from '../term/term';
import { printType, type Bangs, type Type } from '../term/type';
import { pathAt } from '../term/walk';
import { cursorAt, type Context, type Cursor } from './common/context';
import { subjectAt, type Subject } from './common/symbols';
import { typeOfItem, Types } from './common/types';

/** Text from the file goes in `code` alone, so that none of it is ever read as markdown. */
type Block = { readonly code: string } | { readonly prose: string };

const MEANINGS: Record<Verdict, string> = {
  eal: 'Certified: it runs without the oracle.',
  stratified: 'Certified with a recursive type: it runs without the oracle.',
  'not-eal': 'It has a simple type but no EAL type, so it is not certified for oracle-free reduction.',
  untypeable: 'It has no simple type and no EAL type, so it is not certified for oracle-free reduction.',
  recursive: 'It is recursive, so it is not certified for oracle-free reduction.',
  blocked: 'It is not checked, because it uses a definition that has no type.',
  invalid: 'It is not valid as written.',
  'too-large': 'It is too large to check.',
};

export function hover({ document, abilities }: Context, { position }: { position: Position }): Hover | null {
  const cursor = cursorAt(document, position);
  const found = cursor && describe(document, cursor);
  if (!cursor || !found) return null;
  const render = (block: Block): string =>
    'prose' in block ? block.prose : abilities.markdown ? `\`\`\`lam\n${block.code}\n\`\`\`` : block.code;
  const contents = {
    kind: abilities.markdown ? MarkupKind.Markdown : MarkupKind.PlainText,
    value: found.blocks.map(render).join('\n\n'),
  };
  return { contents, range: rangeOf(cursor.item, found.span) };
}

function describe(document: Document, cursor: Cursor): { span: Span; blocks: Block[] } | undefined {
  const { item, offset } = cursor;
  const path = item.tree ? pathAt(item.tree.term, offset) : [];
  const term = path.at(-1);
  const named = subjectAt(document, cursor);
  if (named?.subject.kind === 'definition' && !term)
    return { span: named.span, blocks: describeItem(named.subject.item) };

  const types = term && Types.of(item);
  if (!term || !types) return undefined;
  if (named)
    return {
      span: named.span,
      blocks: describeName(types, named.subject, isLeaf(term) ? term : undefined),
    };
  // A bare term has no name to stand for the whole of it.
  if (item.kind === 'term' && path.length === 1) return { span: term, blocks: describeItem(item) };

  const blocks = [
    { code: `${sketch(term, item.lambdaSign)} : ${types.ofTerm(term)}` },
    { prose: placeOf(types, types.typing.depthOf(term)) },
  ];
  return { span: term, blocks };
}

function placeOf(types: Types, depth: number): string {
  return types.hasDepths
    ? `At box depth ${depth}.`
    : 'This is its simple type, as far as it is known: the term is not certified.';
}

function describeName(types: Types, subject: Subject, node: Term | undefined): Block[] {
  const { typing } = types;

  const name = shorten(subject.name, 60);

  if (node !== undefined && (subject.kind === 'definition' || subject.kind === 'numeral')) {
    const here = [
      { code: `${name} : ${types.ofTerm(node)}` },
      {
        prose: types.hasDepths
          ? `Its type at this use, at box depth ${typing.depthOf(node)}.`
          : placeOf(types, 0),
      },
    ];
    if (subject.kind !== 'definition') return [...here, { prose: 'A Church numeral.' }];
    const own = typeOfItem(subject.item);
    return [
      ...here,
      ...(own
        ? [{ prose: 'On its own:' }, { code: `${name} : ${own}` }]
        : [{ prose: `About its definition: ${MEANINGS[outcomeOf(subject.item).verdict]}` }]),
    ];
  }

  const referent = subject.kind === 'variable' ? subject.binder : subject.name;
  const { uses, depth: boundDepth } = typing.variable(referent) as TypedVariable;
  const usage = `${subject.kind === 'free' ? 'A free variable, used' : 'Used'} ${times(uses)}${uses > 1 ? ', so it is copied' : ''}.`;
  const bound = types.ofVariable(referent);
  const depth = node === undefined ? boundDepth : typing.depthOf(node);
  const blocks = [
    { code: `${name} : ${node === undefined ? bound : types.ofTerm(node)}` },
    { prose: `${placeOf(types, depth)} ${uses === 0 ? 'Never used.' : usage}` },
  ];
  const isInsideBoxes = types.hasDepths && depth !== boundDepth;
  return isInsideBoxes
    ? [...blocks, { prose: `Where it is bound, at depth ${boundDepth}:` }, { code: `${name} : ${bound}` }]
    : blocks;
}

function describeItem(item: Item): Block[] {
  const { verdict } = outcomeOf(item);
  const name =
    item.name === undefined ? sketch(item.tree?.term as Term, item.lambdaSign) : shorten(item.name, 60);
  const typing = typingOf(item);
  if (typing) return describeSolution(name, verdict, typing, generalTypeOf(item));
  const types = Types.of(item);
  const simple = types ? [{ code: `${name} : ${types.ofTerm(types.typing.root)}` }] : [];
  return [
    ...simple,
    { prose: MEANINGS[verdict] + (types ? ' This is its simple type, as far as it is known.' : '') },
  ];
}

function describeSolution(name: string, verdict: Verdict, typing: Typing, general: GeneralType): Block[] {
  const judgement = ({
    type,
    basis,
  }: {
    type: Type<Bangs>;
    basis: ReadonlyMap<string, Type<Bangs>>;
  }): string =>
    [
      `${name} : ${printType(type)}`,
      ...Array.from(basis, ([free, of]) => `${free} : ${printType(of)}  -- basis`).slice(0, 20),
    ].join('\n');
  const { boxes, depth } = typing.countBoxes();
  const count =
    boxes === 0
      ? 'No boxes.'
      : `${plural(boxes, 'box', 'boxes')}${typing.isMinimal ? '' : ' (not proved the fewest)'}, greatest depth ${depth}.`;

  const conditions = general.conditions.map((condition) => printCondition(condition).replace('>=', '≥'));
  const values = [...general.valuesIn(typing)];
  const shown = values.length <= 6 ? values : values.filter(([, value]) => value > 0);
  const rest = shown.length === values.length ? [] : [shown.length > 0 ? 'the others 0' : 'all 0'];
  const solved =
    values.length > 0
      ? [`Solved by ${[...shown.map(([unknown, value]) => `${unknown} = ${value}`), ...rest].join(', ')}.`]
      : [];
  return [
    { code: judgement(typing) },
    { prose: `${count} ${verdict === 'invalid' ? 'Its signature does not hold.' : MEANINGS[verdict]}` },
    { prose: 'General type:' },
    { code: judgement(general) },
    { prose: [...(conditions.length > 0 ? [`where ${conditions.join(', ')}.`] : []), ...solved].join(' ') },
  ];
}
