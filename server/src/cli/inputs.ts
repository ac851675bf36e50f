/** Files, folders, standard input and `-e`. */
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../base/limits';
import { decode, type Decoded } from './encoding';

export interface Source {
  /** As it is shown. */
  readonly path: string;
  readonly origin: 'file' | 'stdin' | 'argument';
  readonly term?: string;
}

export interface Loaded extends Source, Decoded {
  readonly bytes: Buffer;
}

function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** Links to folders are not followed, so the walk cannot loop. */
function filesUnder(path: string): string[] {
  let entries;
  try {
    entries = readdirSync(path, { withFileTypes: true });
  } catch {
    return [path]; // a file; or else unreadable, which reading it will report
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.isDirectory()) return isSkippedFolder(entry.name) ? [] : filesUnder(join(path, entry.name));
      return /^[^.].*\.lam$/i.test(entry.name) ? [join(path, entry.name)] : [];
    });
}

export function sourcesOf(paths: readonly string[], terms: readonly string[]): Source[] {
  const files = [...new Set(paths.flatMap((path) => (path === '-' ? [path] : filesUnder(path))))];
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

export async function read(source: Source): Promise<Loaded> {
  const bytes = await readBytes(source);
  return { ...source, ...decode(bytes.length > LIMITS.fileBytes ? Buffer.alloc(0) : bytes), bytes };
}

/** The cause of a failure of the file system, without its code and call. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
