/** The formatter, and the two symbols that are awkward to type. */
import type { Position, TextEdit } from 'vscode-languageserver-types';
import { format } from '../syntax/format';
import { tokenize } from '../syntax/scanner';
import { cursorAt, textEdits, type Context } from './context';

/** A file with a syntax error is left alone. */
export function formatting({ document }: Context): TextEdit[] {
  const { text, items, convention, refusal } = document;
  if (refusal || items.some(({ parsed }) => parsed.kind === 'broken' || parsed.kind === 'too-large'))
    return [];
  const formatted = format(text, items, { convention });
  return formatted === text ? [] : textEdits(document, [{ start: 0, end: text.length, text: formatted }]);
}

/** `\\`, which means nothing, becomes `λ`. `-o` becomes `⊸` in a signature, unless the file is written with `\`. */
export function onTypeFormatting({ document }: Context, { position }: { position: Position }): TextEdit[] {
  const cursor = cursorAt(document, position);
  if (!cursor) return [];
  const { item, offset } = cursor;
  const last = tokenize(item.text).find(({ end }) => end === offset)?.kind;
  const typed = item.text.slice(Math.max(0, offset - 2), offset);
  const replace = (text: string): TextEdit[] =>
    textEdits(document, [{ start: item.start + offset - 2, end: item.start + offset, text }]);
  if (typed === '\\\\' && last === 'lambda') return replace('λ');
  return typed === '-o' && last === 'arrow' && item.kind === 'signature' && document.lambdaSign !== '\\'
    ? replace('⊸')
    : [];
}
