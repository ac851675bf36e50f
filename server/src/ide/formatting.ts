/** Format Document. */
import type { TextEdit } from 'vscode-languageserver-types';
import { format } from '../syntax/format';
import { textEdits, type Context } from './common/context';

/** A file with a syntax error is left alone. */
export function formatting({ document }: Context): TextEdit[] {
  const { text, items, convention, refusal } = document;
  if (refusal || items.some(({ parsed }) => parsed.kind === 'broken' || parsed.kind === 'too-large'))
    return [];
  const formatted = format(text, items, { convention });
  return formatted === text ? [] : textEdits(document, [{ start: 0, end: text.length, text: formatted }]);
}
