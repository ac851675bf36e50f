/** Replaces a user's file. Whatever fails, the file holds all of its old text or all of the new. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encode } from '../host/node-encoding';
import type { Loaded } from './inputs';

/** In the file's own encoding, and unless someone else has changed it meanwhile. */
export function writeBack(input: Loaded, text: string): void {
  const path = fs.realpathSync.native(input.path);
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new Error('it is not a file');
  fs.accessSync(path, fs.constants.W_OK);
  if (!fs.readFileSync(path).equals(input.bytes)) throw new Error('it changed while lam was working on it');
  const bytes = encode(text, input);
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}`);
  let isDraftNeeded = false;
  try {
    fs.writeFileSync(draft, bytes, { flag: 'wx', mode: 0o600, flush: true });
    // A rename would part the file from its other names, and from any attribute that the draft lacks.
    if (stats.nlink === 1 && copyAttributes(path, stats, draft)) return fs.renameSync(draft, path);
    // The draft has shown that the text fits, and holds it while the file is written in place.
    try {
      overwrite(path, bytes);
    } catch (error) {
      isDraftNeeded = true;
      overwrite(path, input.bytes);
      isDraftNeeded = false;
      throw error;
    }
  } catch (error) {
    throw isDraftNeeded ? new Error(`it may be damaged, and its whole new text is in ${draft}`) : error;
  } finally {
    if (!isDraftNeeded) fs.rmSync(draft, { force: true });
  }
}

/** The owner, the mode, the ACL and the extended attributes. Node cannot read the last two, and GNU's `cp` can. */
function copyAttributes(path: string, { uid, gid }: fs.Stats, draft: string): boolean {
  if (process.platform !== 'linux') return false;
  try {
    fs.chownSync(draft, uid, gid);
    // Naming `xattr` makes a failure to copy one an error.
    const flags = ['--attributes-only', '--preserve=all,xattr', '--no-preserve=timestamps'];
    execFileSync('/bin/cp', [...flags, '--', path, draft], { stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

/** The file is cut only after a whole write, so the old text can go back into its own blocks. */
function overwrite(path: string, bytes: Buffer): void {
  fs.writeFileSync(path, bytes, { flag: 'r+', flush: true });
  fs.truncateSync(path, bytes.length);
}
