/** Format Document. */

import type { TextEdit } from 'vscode-languageserver-types';
import { vet } from '../edits/vet';
import { format } from '../syntax/format';
import { split } from '../syntax/split';
import { type Context, textEdits } from './common/context';

/** An item that does not parse stays as it is. */
export function formatting({ workspace, document }: Context): TextEdit[] {
  const { text, items, dialect, foreign } = document;
  if (foreign) return [];
  const formatted = format(text, items, { dialect });
  if (formatted === text || split(formatted, dialect).length !== items.length) return [];
  const edits = [{ start: 0, end: text.length, text: formatted }];
  return vet(workspace, new Map([[document, edits]])).harms.length > 0 ? [] : textEdits(document, edits);
}
