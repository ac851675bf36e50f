/** Adds lines at the top of a file. */
import { type Edit, lineBreakOf } from '../base/lines';
import type { Document } from '../model/document';
import { Scanner } from '../syntax/scanner';

export function importEdit(document: Document, path: string): Edit {
  return headerEdit(document, [`import "${path}"`]);
}

/** After the last import, or else under the comments at the top that are not about the first item. */
export function headerEdit({ text, items, dialect }: Document, lines: readonly string[]): Edit {
  const lineBreak = lineBreakOf(text);
  const last = items.findLast(({ kind }) => kind === 'import');
  let start = text.startsWith('\uFEFF') ? 1 : 0;
  if (last) start = last.end;
  for (const scanner = new Scanner(text, dialect, start); scanner.nextWithComments() === 'comment';) {
    const isPragma = /^\W*(syntax:|require:|!\/)/i.test(text.slice(scanner.start, scanner.end));
    const endsParagraph = /^[ \t]*(\r\n|\r|\n)[ \t]*[\r\n]/.test(
      text.slice(scanner.end, scanner.end + 200).replaceAll('\r\n', '\n'),
    );
    const endsLine = /^[ \t]*([\r\n]|$)/.test(text.slice(scanner.end, scanner.end + 200));
    if (last ? !/[\r\n]/.test(text.slice(last.end, scanner.start)) : (isPragma && endsLine) || endsParagraph)
      start = scanner.end;
  }
  const added = lines.join(lineBreak);
  return { start, end: start, text: start <= 1 ? added + lineBreak : lineBreak + added };
}
