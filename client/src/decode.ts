/** A source file's bytes as text, where there is no Node to read them with. */
import { FILE_TYPES, languageOf } from '../../server/src/base/languages';

export function decodeSource(path: string, bytes: Uint8Array): string {
  const fixed = FILE_TYPES[languageOf(path)].encoding;
  if (fixed) return new TextDecoder(fixed, { ignoreBOM: true }).decode(bytes);
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}
