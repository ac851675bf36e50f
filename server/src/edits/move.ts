/** Keeps imports right when files or folders move. */
import { addTo } from '../base/collections';
import type { Edit } from '../base/lines';
import { relativePath } from '../base/paths';
import { inFile } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import { STANDARD_LIBRARY } from '../model/files';
import { directImportsOf, type Importer } from '../model/imports/direct-imports';
import type { Changes, Workspace } from '../model/workspace';

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** What an import in `importer` must say to reach a file. */
export function importPathOf(importer: Importer, target: string): string | undefined {
  const { language } = importer;
  const standard = STANDARD_LIBRARY.find((name) => language.locate(importer, name).path === target);
  const written = standard ?? relativePath(importer.path, target);
  if (written === undefined || /["\r\n]/.test(written)) return undefined;
  return language.locate(importer, written).path === target ? written : undefined;
}

export function pathAfter(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => path === from || path.startsWith(`${from}/`));
  return move ? move.to + path.slice(move.from.length) : path;
}

export function editsForMoves(workspace: Workspace, moves: readonly Move[]): Changes {
  const changes = new Map<Document, Edit[]>();
  for (const document of workspace.documents) {
    const importer = { path: pathAfter(moves, document.path), workspace, language: document.language };
    for (const { item, path } of directImportsOf(document)) {
      const { parsed } = item;
      if (path === undefined || parsed.kind !== 'import') continue;
      // What moves is a link on the way, or the file behind it, or neither.
      const moving = [path, workspace.realPathOf(path)].find((old) => pathAfter(moves, old) !== old);
      const target = pathAfter(moves, moving ?? path);
      if (document.language.locate(importer, parsed.path).path === target) continue;
      const written = importPathOf(importer, target);
      if (written) addTo(changes, document, { ...inFile(item, parsed.span), text: `"${written}"` });
    }
  }
  return changes;
}
