/** Format Document. */
import type { TextEdit } from 'vscode-languageserver-types';
import { vet } from '../edits/vet';
import { type Context, textEdits } from './common/context';

/** An item that does not parse stays as it is. */
export function formatting({ workspace, document }: Context): TextEdit[] {
  const { text, language, fault } = document;
  const formatted = fault ? text : language.format(document);
  const edits = [{ start: 0, end: text.length, text: formatted }];
  const vetted = formatted === text ? undefined : vet(workspace, new Map([[document, edits]]), 'same');
  return vetted?.changes.size && vetted.regressions.length === 0 ? textEdits(document, edits) : [];
}
