/** Format Document. */
import type { TextEdit } from 'vscode-languageserver-types';
import { vet } from '../edits/vet';
import { format } from '../syntax/format';
import { textEdits, type Context } from './common/context';

/** A file with a syntax error is left alone. */
export function formatting({ workspace, document }: Context): TextEdit[] {
  const { text, items, dialect, foreign } = document;
  if (foreign || items.some(({ parsed }) => parsed.kind === 'broken' || parsed.kind === 'too-large'))
    return [];
  const formatted = format(text, items, { dialect });
  const edits = [{ start: 0, end: text.length, text: formatted }];
  if (formatted === text || vet(workspace, new Map([[document, edits]])).harms.length > 0) return [];
  return textEdits(document, edits);
}
