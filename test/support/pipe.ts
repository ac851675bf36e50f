/** Messages between two processes that block while they wait, which Node's own pipes cannot do. */
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';

export function openPipe(path) {
  execFileSync('mkfifo', [path]);
  // Without it, opening either end would wait for the other.
  const both = openSync(path, 'r+');
  const ends = { reader: openSync(path, 'r'), writer: openSync(path, 'w') };
  closeSync(both);
  return ends;
}

export function send(writer, message) {
  writeFileSync(writer, `${JSON.stringify(message)}\n`);
}

/** Nothing, once the sender has ended. It must wait for an answer before it sends again. */
export function receive(reader) {
  const chunks = [];
  while (chunks.at(-1)?.at(-1) !== '\n'.charCodeAt(0)) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = readSync(reader, chunk);
    if (length === 0) return undefined;
    chunks.push(chunk.subarray(0, length));
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}
