/** The user's files and the standard library, as the language server sees them. */
import { pathOfUri, uriOfPath } from '../../server/src/base/paths';
import type { FolderEntry } from '../../server/src/host/host';
import { type FileContent, STANDARD_LIBRARY } from '../../server/src/model/files';
import { fileNames, readText } from './files';
import { download, shipped } from './shipped';

export const FOLDER = 'playground:/';

export const uriOf = (name: string): string => uriOfPath(FOLDER + name);

/** The user's file at a path, if there is one. */
export function fileAt(path: string): string | undefined {
  return fileNames().find((name) => FOLDER + name === path);
}

export async function readFile(path: string): Promise<FileContent> {
  const own = fileAt(path);
  if (own !== undefined) return { text: readText(own) as string };
  const library = STANDARD_LIBRARY.map((name) => `${name}.lam`).find(
    (name) => pathOfUri(shipped(name)) === path,
  );
  if (!library) return { failure: 'you have no file of that name in the playground, so open it too' };
  return download(library).then(
    async (response) => ({ text: await response.text() }),
    ({ message }: Error) => ({ failure: message }),
  );
}

export function listFolder(path: string): FolderEntry[] {
  return path === FOLDER ? fileNames().map((name) => ({ name, path: FOLDER + name })) : [];
}
