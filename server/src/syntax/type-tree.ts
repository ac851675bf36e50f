/** Builds the type of a signature or an alias from Ohm's concrete tree. */

import type { Span } from '../base/span';
import type { Binder } from '../term/term';
import type { Type, TypeSpans } from '../term/type';
import { countBangs, type Match, readName } from './match';

export interface TypeTree {
  readonly type: Type;
  readonly spans: ReadonlyMap<Type, TypeSpans>;
  /** Of an alias. */
  readonly parameters: readonly Binder[];
  /** An operand of a bracket, though only a name can take one. */
  readonly misapplied?: Span;
}

export function buildType(root: Match, text: string): TypeTree {
  const spans = new Map<Type, TypeSpans>();
  let misapplied: Span | undefined;
  const placed = (type: Type, head: Span, bangs: Span = head): Type => {
    spans.set(type, { head: { start: head.start, end: head.end }, bangs });
    return type;
  };
  const factor = (node: Match): Type => {
    const operand = node.child(1);
    const operands = node.rule === 'factor' ? node.each(2) : [];
    const word = operand.rule === 'typeGroup' ? undefined : readName(operand, text);
    if (!word && operands.length > 0) misapplied ??= { start: operands[0].start, end: operands[0].start + 1 };
    const inner = word
      ? placed(
          {
            kind: 'variable',
            bangs: 0,
            name: word.name,
            ...(operands.length > 0 && { operands: operands.map(factor) }),
          },
          word,
        )
      : arrows(operand.child(2));
    const bangs = node.each(0);
    if (bangs.length === 0) return inner;
    const written = { start: node.start, end: bangs[bangs.length - 1].child(2).start };
    const { head } = spans.get(inner) as TypeSpans;
    return placed({ ...inner, bangs: inner.bangs + countBangs(bangs, text) }, head, written);
  };
  const arrows = (node: Match): Type => {
    const signs = node.each(1);
    const factors = [node.child(0), ...node.each(3)].map(factor);
    return factors.reduceRight((to, from, index) =>
      placed({ kind: 'arrow', bangs: 0, from, to }, signs[index]),
    );
  };

  const isAlias = root.rule === 'alias';
  const parameters = isAlias
    ? root
        .each(1)
        .slice(1)
        .map((name) => readName(name, text))
    : [];
  const type = arrows(root.child(isAlias ? 4 : 3));
  return { type, spans, parameters, misapplied };
}
