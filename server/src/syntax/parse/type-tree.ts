/** Builds the type of a signature or an alias from Ohm's concrete tree. */
import type { Span } from '../../base/span';
import type { Binder } from '../../term/term';
import type { Type, TypeSpans } from '../../term/type';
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
    const name = node.all('typeName').at(0);
    const operands = node.all('operand');
    const bangs = node.all('bang');
    const word = name && readName(name, text);
    if (!word && operands.length > 0) misapplied ??= { start: operands[0].start, end: operands[0].start + 1 };
    const applied = operands.length > 0 && word && { operands: operands.map(factor) };
    const inner = word
      ? placed({ kind: 'variable', bangs: 0, name: word.name, ...applied }, word)
      : arrows(node.the('typeGroup').the('type'));
    if (bangs.length === 0) return inner;
    const written = { start: node.start, end: bangs[bangs.length - 1].tokensEnd };
    const { head } = spans.get(inner) as TypeSpans;
    return placed({ ...inner, bangs: inner.bangs + countBangs(bangs, text) }, head, written);
  };
  const arrows = (node: Match): Type => {
    const signs = node.all('arrow');
    const factors = node.all('factor').map(factor);
    return factors.reduceRight((to, from, index) =>
      placed({ kind: 'arrow', bangs: 0, from, to }, signs[index]),
    );
  };

  // The first two names of an alias are `type` and its own.
  const names = root.all('name').map((name) => readName(name, text));
  const type = arrows(root.the('type'));
  return { type, spans, parameters: names.slice(2), misapplied };
}
