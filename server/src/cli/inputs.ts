/** Files, folders, standard input and `-e`. */
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { isFileOf, languageOf } from '../base/languages';
import { LIMITS } from '../base/limits';
import { decode, type Decoded } from '../host/node-encoding';
import { filesUnder, nativePath } from '../host/node-files';

export interface Source {
  /** As it is shown. */
  readonly path: string;
  readonly origin: 'file' | 'stdin' | 'argument';
  readonly term?: string;
}

export interface Loaded extends Source, Decoded {
  readonly bytes: Buffer;
}

export function sourcesOf(paths: readonly string[], terms: readonly string[], syntax?: string): Source[] {
  const isWanted = (name: string): boolean => isFileOf(languageOf('', syntax), name);
  const files = [
    ...new Set(paths.flatMap((path) => (path === '-' ? [path] : (filesUnder(path, isWanted) ?? [path])))),
  ];
  return [
    ...files.map((path): Source =>
      path === '-' ? { path: '<stdin>', origin: 'stdin' } : { path, origin: 'file' },
    ),
    ...terms.map((term): Source => ({ path: '<term>', origin: 'argument', term })),
  ];
}

/** Stops just past the limit on a file's size, so that an endless stream ends too. */
async function readBytes({ origin, path, term }: Source): Promise<Buffer> {
  if (term !== undefined) return Buffer.from(term);
  const stats = origin === 'file' ? statSync(path) : undefined;
  if (stats?.isFile() && stats.size <= LIMITS.fileBytes) return readFileSync(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > LIMITS.fileBytes) break;
  }
  return Buffer.concat(chunks);
}

export function isTooLarge({ bytes }: Loaded): boolean {
  return bytes.length > LIMITS.fileBytes;
}

export async function read(source: Source, syntax?: string): Promise<Loaded> {
  const bytes = await readBytes(source);
  const kept = bytes.length > LIMITS.fileBytes ? Buffer.alloc(0) : bytes;
  return { ...source, ...decode(kept, languageOf(source.path, syntax)), bytes };
}

/** How a file of the workspace is shown. */
export function shownPath(path: string): string {
  const native = nativePath(path);
  const near = relative('', native);
  return near.length < native.length ? near : native;
}
