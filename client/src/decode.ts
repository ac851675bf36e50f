/** A source file's bytes as text, where there is no Node to read them with. */
import { isHvmFile } from '../../server/src/base/paths';

export function decodeSource(path: string, bytes: Uint8Array): string {
  if (isHvmFile(path)) return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}
