/** Between the protocol's lines and columns, and the editor's offsets. */
import type { Text } from '@codemirror/state';
import type { Position, Range, TextEdit } from 'vscode-languageserver-protocol';

export function positionAt(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function offsetAt(text: Text, { line, character }: Position): number {
  const { from, to } = text.line(Math.min(line + 1, text.lines));
  return Math.min(from + character, to);
}

export function spanAt(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetAt(text, start), to: offsetAt(text, end) };
}

export function changesOf(
  text: Text,
  edits: readonly TextEdit[],
): { from: number; to: number; insert: string }[] {
  return edits.map(({ range, newText }) => ({ ...spanAt(text, range), insert: newText }));
}
