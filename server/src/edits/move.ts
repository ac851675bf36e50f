import { addTo } from '../base/collections';
import type { Edit } from '../base/lines';
import { relativePath } from '../base/paths';
import { inFile } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import { STANDARD_LIBRARY } from '../model/files';
import { directImportsOf, locate } from '../model/imports';
import type { Workspace } from '../model/workspace';
import type { Changes } from './vet';

/** Keeps imports right when files or folders move. */

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** What an import in `importer` must say to reach a file. */
export function importPathOf(
  importer: Pick<Document, 'path' | 'neighbours'>,
  target: string,
): string | undefined {
  const standard = STANDARD_LIBRARY.find((name) => locate(importer, name).path === target);
  const written = standard ?? relativePath(importer.path, target);
  return written !== undefined && !/["\r\n]/.test(written) && locate(importer, written).path === target
    ? written
    : undefined;
}

export function editsForMoves(workspace: Workspace, moves: readonly Move[]): Changes {
  const moved = (path: string): string => {
    const move = moves.find(({ from }) => path === from || path.startsWith(`${from}/`));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const changes = new Map<Document, Edit[]>();
  for (const document of workspace.documents) {
    const importer = { path: moved(document.path), neighbours: workspace };
    for (const { item, path } of directImportsOf(document)) {
      const { parsed } = item;
      if (
        path === undefined ||
        parsed.kind !== 'import' ||
        locate(importer, parsed.path).path === moved(path)
      )
        continue;
      const written = importPathOf(importer, moved(path));
      if (written) addTo(changes, document, { ...inFile(item, parsed.span), text: `"${written}"` });
    }
  }
  return changes;
}
