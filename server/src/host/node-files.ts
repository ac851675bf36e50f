/** Files under Node. A path of the workspace is a `file:` URI without its escapes, and a native path is the system's. */
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import { isSourceFile, languageOf } from '../base/languages';
import { FILE_TOO_LARGE, LIMITS } from '../base/limits';
import { normalisePath, pathOfUri, uriOfPath } from '../base/paths';
import type { FileContent } from '../model/files';
import type { FolderEntry } from './host';
import { decode } from './node-encoding';

function unlessFailing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** It throws for a path that is on no disk of this machine. */
export function nativePath(path: string): string {
  if (!path.startsWith('file:')) throw new Error('it is not on a disk');
  // A URL would resolve each `..` in the text, and the system resolves it after the links before it.
  const cut = path.includes('/../') ? path.indexOf('/../') + 1 : path.length;
  return fileURLToPath(uriOfPath(path.slice(0, cut))) + path.slice(cut);
}

/** The real path in the workspace. A part that does not exist yet is taken as it is written. */
export function workspacePath(native: string): string {
  const real = (part: string): string =>
    unlessFailing(() => realpathSync.native(part)) ??
    (dirname(part) === part ? part : join(real(dirname(part)), basename(part)));
  return pathOfUri(pathToFileURL(real(native)).href);
}

export function realPathOf(path: string): string {
  // The system finds no way back out of a folder that does not exist.
  if (path.includes('/../') && !statsOf(path.slice(0, path.lastIndexOf('/../') + '/../'.length))) return path;
  return unlessFailing(() => workspacePath(nativePath(path))) ?? normalisePath(path);
}

/** The cause of a failure of the file system, without its code and call. */
export function causeOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function readText(path: string): FileContent {
  try {
    const stats = statSync(nativePath(path));
    if (!stats.isFile()) return { failure: 'it is not a file' };
    return stats.size > LIMITS.fileBytes
      ? { failure: FILE_TOO_LARGE }
      : { text: decode(readFileSync(nativePath(path)), languageOf(path)).text };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}

function statsOf(path: string): Stats | undefined {
  return unlessFailing(() => statSync(nativePath(path)));
}

/** It differs whenever the file does. */
export function stampOf(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statsOf(path) ?? {};
  return [path, ino, size, mtimeMs, ctimeMs].join();
}

export function inodeOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats && stats.nlink > 1 ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Reading a pipe or a device may never end. A broken link is not special, so that its failure is reported. */
function isSpecial(native: string): boolean {
  return unlessFailing(() => statSync(native))?.isFile() === false;
}

/** The files under a folder whose names pass a test, or none if it is not one. Links to folders are not followed, so the walk cannot loop. */
export function filesUnder(folder: string, isWanted: (name: string) => boolean): string[] | undefined {
  return unlessFailing(() => readdirSync(folder, { withFileTypes: true }))
    ?.sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = /(^|[/\\])\.\.([/\\]|$)/.test(folder)
        ? folder.replace(/[/\\]*$/, sep) + entry.name // `join` would resolve the `..` in the text
        : join(folder, entry.name);
      if (!entry.isDirectory())
        return !entry.name.startsWith('.') && isWanted(entry.name) && !isSpecial(path) ? [path] : [];
      const isSkipped = entry.name.startsWith('.') || entry.name === 'node_modules';
      return isSkipped ? [] : (filesUnder(path, isWanted) ?? [path]);
    });
}

/** `folder` is a real path. */
export function listFolder(folder: string): FolderEntry[] | undefined {
  return unlessFailing(() => readdirSync(nativePath(folder), { withFileTypes: true }))?.flatMap((entry) => {
    const { name } = entry;
    const path = entry.isSymbolicLink() ? realPathOf(folder + name) : folder + name;
    const target = entry.isSymbolicLink() ? statsOf(path) : entry;
    if (target?.isDirectory()) return [{ name, path: path.replace(/\/?$/, '/') }];
    return target?.isFile() && isSourceFile(name) ? [{ name, path }] : [];
  });
}
