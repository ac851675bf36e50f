/** Format Document. */
import type { TextEdit } from 'vscode-languageserver-types';
import { vet } from '../edits/vet';
import { format } from '../syntax/print/format';
import { type Context, textEdits } from './common/context';

/** An item that does not parse stays as it is. */
export function formatting({ workspace, document }: Context): TextEdit[] {
  const { text, items, dialect, fault } = document;
  if (fault || document.isHvm4) return [];
  const formatted = format(text, items, { dialect });
  const edits = [{ start: 0, end: text.length, text: formatted }];
  const vetted = formatted === text ? undefined : vet(workspace, new Map([[document, edits]]), 'same');
  return vetted?.changes.size && vetted.regressions.length === 0 ? textEdits(document, edits) : [];
}
