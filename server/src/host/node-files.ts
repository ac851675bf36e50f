/** Files under Node. A path is a plain one, or a `file:` URI without its escapes. */

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FILE_TOO_LARGE, LIMITS } from '../base/limits';
import { uriOfPath } from '../base/paths';
import type { FileContent } from '../model/files';
import { decode } from './node-encoding';

const MOST_LISTED_FILES = 2_000;
const MOST_LISTED_FOLDERS = 5_000;

function nativePath(path: string): string {
  if (path.startsWith('file:')) return fileURLToPath(uriOfPath(path));
  if (/^[a-z][\w+.-]+:/i.test(path)) throw new Error('it is not on a disk');
  return path;
}

/** The cause of a failure of the file system, without its code and call. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function readText(path: string): FileContent {
  try {
    const stats = statSync(nativePath(path));
    if (!stats.isFile()) return { failure: 'it is not a file' };
    return stats.size > LIMITS.fileBytes
      ? { failure: FILE_TOO_LARGE }
      : { text: decode(readFileSync(nativePath(path))).text };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}

/** It differs whenever the file does. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(nativePath(path));
    return [path, ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return path;
  }
}

/** The .lam files under a folder, or none if it is not one. Links to folders are not followed, so the walk cannot loop. */
export function lamFilesUnder(folder: string, budget = { folders: Infinity }): string[] | undefined {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return undefined;
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return /^[^.].*\.lam$/i.test(entry.name) ? [path] : [];
      const isSkipped = entry.name.startsWith('.') || entry.name === 'node_modules' || budget.folders-- <= 0;
      return isSkipped ? [] : (lamFilesUnder(path, budget) ?? [path]);
    });
}

/** `folder` ends in a slash. */
export function listFiles(folder: string, isDeep: boolean): string[] {
  if (!folder.startsWith('file:')) return [];
  const native = join(nativePath(folder));
  const found = lamFilesUnder(native, { folders: isDeep ? MOST_LISTED_FOLDERS : 0 }) ?? [];
  return found
    .filter((path) => /\.lam$/i.test(path))
    .slice(0, MOST_LISTED_FILES)
    .map((path) => folder + path.slice(native.length).replaceAll('\\', '/'));
}
