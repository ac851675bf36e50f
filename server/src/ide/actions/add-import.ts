/** A free variable that another file defines. */
import { type Edit, lineBreakOf } from '../../base/lines';
import { overlaps } from '../../base/span';
import { quote } from '../../base/text';
import { findingsIn } from '../../diagnostics/findings';
import { importPathOf } from '../../edits/move';
import type { Document } from '../../model/document';
import { STANDARD_LIBRARY } from '../../model/files';
import { reachOf } from '../../model/imports/direct-imports';
import { Scanner } from '../../syntax/scanner';
import type { Name } from '../../term/term';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const MOST_OFFERS = 4;

export function addImport({ item, selection }: ActionContext): Action[] {
  const { document } = item;
  const selected = item.tree?.names.find((use) => overlaps(use, selection) && item.isFree(use.name));
  if (!selected) return [];
  const fixes = findingsIn(document, [item]).filter(
    ({ code, span }) => code === 'free-variable' && (span as Name).name === selected.name,
  );
  const paths = document.workspace.documents
    .filter((other) => other.definitions.has(selected.name) && !reachOf(other).has(document))
    .flatMap((other) => importPathOf(document, other.path) ?? []);
  return paths
    .sort((a, b) => STANDARD_LIBRARY.indexOf(a) - STANDARD_LIBRARY.indexOf(b) || a.length - b.length)
    .slice(0, MOST_OFFERS)
    .map((path) => ({
      title: `Import ${quote(selected.name)} from "${path}"`,
      kind: QUICK_FIX,
      isPreferred: paths.length === 1,
      meaning: 'new',
      fixes,
      edits: () => [importEdit(document, path)],
    }));
}

/** After the last import, or else under the comments at the top that are not about the first item. */
function importEdit({ text, items, dialect }: Document, path: string): Edit {
  const lineBreak = lineBreakOf(text);
  const last = items.findLast(({ kind }) => kind === 'import');
  let start = text.startsWith('\uFEFF') ? 1 : 0;
  if (last) start = last.end;
  for (const scanner = new Scanner(text, dialect, start); scanner.nextWithComments() === 'comment';) {
    const isPragma = /^\W*(syntax:|require:|!\/)/i.test(text.slice(scanner.start, scanner.end));
    const endsParagraph = /^[ \t]*(\r\n|\r|\n)[ \t]*[\r\n]/.test(
      text.slice(scanner.end, scanner.end + 200).replaceAll('\r\n', '\n'),
    );
    if (last ? !/[\r\n]/.test(text.slice(last.end, scanner.start)) : isPragma || endsParagraph)
      start = scanner.end;
  }
  const line = `import "${path}"`;
  return { start, end: start, text: start <= 1 ? line + lineBreak : lineBreak + line };
}
