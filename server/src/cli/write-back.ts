/** Replaces a user's file. Whatever fails, the file holds all of its old text or all of the new. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encode } from '../host/node-encoding';
import type { Loaded } from './inputs';

/** In the file's own encoding, and unless someone else has changed it meanwhile. */
export function writeBack(input: Loaded, text: string): void {
  const path = fs.realpathSync(input.path);
  fs.accessSync(path, fs.constants.W_OK);
  if (!fs.readFileSync(path).equals(input.bytes)) throw new Error('it changed while lam was working on it');
  const bytes = encode(text, input);
  const stats = fs.statSync(path);
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomUUID()}`);
  try {
    fs.writeFileSync(draft, bytes, { flag: 'wx', mode: 0o600, flush: true });
    // A rename would part the file from its other names, or from its owner. The draft then only shows that the text fits.
    if (stats.nlink === 1 && adopt(draft, stats)) fs.renameSync(draft, path);
    else overwrite(path, bytes, input.bytes);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function adopt(draft: string, { uid, gid, mode }: fs.Stats): boolean {
  try {
    fs.chownSync(draft, uid, gid);
    fs.chmodSync(draft, mode);
    return true;
  } catch {
    return false;
  }
}

/** The file is cut only after a whole write, so the old text can always go back into its own blocks. */
function overwrite(path: string, bytes: Buffer, old: Buffer): void {
  const fill = (content: Buffer): void => {
    fs.writeFileSync(path, content, { flag: 'r+', flush: true });
    fs.truncateSync(path, content.length);
  };
  try {
    fill(bytes);
  } catch (error) {
    fill(old);
    throw error;
  }
}
