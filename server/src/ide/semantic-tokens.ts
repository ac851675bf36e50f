/** Colours that tell apart definitions, and free, unused, linear and copied variables. They need no inference. */
import type { Range, SemanticTokens } from 'vscode-languageserver-types';
import type { Span } from '../base/span';
import type { Item } from '../model/item';
import { bindersIn, occurrences } from '../term/walk';
import { type Context, itemsIn } from './common/context';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from './common/protocol';
import { aliasMentionsIn, subjectOfName } from './common/symbols';

type Modifier = (typeof TOKEN_MODIFIERS)[number];
type SemanticToken = readonly [span: Span, type: (typeof TOKEN_TYPES)[number], ...modifiers: Modifier[]];

function tokensOf(item: Item): SemanticToken[] {
  const { parsed } = item;
  const tokens: SemanticToken[] = [];
  if (item.name !== undefined) {
    if (item.kind === 'definition') tokens.push([item.head, 'function', 'declaration']);
    if (item.kind === 'signature') tokens.push([item.head, 'function']);
  }
  if (parsed.kind === 'type') {
    const heads = new Map<number, Span>();
    for (const [type, { head }] of parsed.spans) if (type.kind === 'variable') heads.set(head.start, head);
    for (const { span } of aliasMentionsIn(item)) {
      heads.delete(span.start);
      tokens.push([span, 'type']);
    }
    for (const span of [...parsed.parameters, ...heads.values()]) tokens.push([span, 'typeParameter']);
  }
  if (parsed.kind === 'term') {
    const uses = occurrences(parsed.term);
    for (const binder of bindersIn(parsed.term)) {
      const own = uses.get(binder) ?? [];
      const usage = own.length === 0 ? 'unused' : own.length === 1 ? 'linear' : 'copied';
      tokens.push([binder, 'parameter', usage, 'declaration']);
      for (const use of own) if (use.start >= 0) tokens.push([use, 'parameter', usage]);
    }
    for (const use of parsed.names) {
      const { kind } = subjectOfName(item, use.name);
      tokens.push(
        kind === 'free' ? [use, 'variable', 'free'] : [use, kind === 'numeral' ? 'number' : 'function'],
      );
    }
  }
  return tokens.sort(([a], [b]) => a.start - b.start);
}

export function semanticTokens({ document }: Context, { range }: { range?: Range }): SemanticTokens {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const item of range ? itemsIn(document, range) : document.items) {
    for (const [{ start, end }, type, ...modifiers] of tokensOf(item)) {
      const position = document.lines.position(item.start + start);
      const column = position.character - (position.line === previous.line ? previous.character : 0);
      const bits = modifiers.reduce((set, modifier) => set | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
      data.push(position.line - previous.line, column, end - start, TOKEN_TYPES.indexOf(type), bits);
      previous = position;
    }
  }
  return { data };
}
