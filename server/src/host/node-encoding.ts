/** Reads a file's bytes as text, and writes text back in the same encoding. */
import { isUtf8 } from 'node:buffer';
import { FILE_TYPES, type LanguageName } from '../base/languages';

export interface Decoded {
  readonly text: string;
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be';
  readonly hasMark: boolean;
  /** It has bytes that are not UTF-8, from some code page. Each is kept as a lone surrogate, U+DC00 plus the byte. */
  readonly isLegacy: boolean;
}

const MARK = '\uFEFF';
const ESCAPE = 0xdc00;

/** Without a mark, UTF-16 shows by the zero halves of its ASCII characters. */
function detect(bytes: Buffer): Decoded['encoding'] {
  if (bytes.length % 2 !== 0) return 'utf8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return 'utf8';
  return zeros[1] > zeros[0] ? 'utf16le' : 'utf16be';
}

function decodeWithEscapes(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(
      /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g,
      (sequence) => {
        const part = Buffer.from(sequence, 'latin1');
        return isUtf8(part)
          ? part.toString()
          : String.fromCharCode(...Array.from(part, (byte) => ESCAPE + byte));
      },
    );
}

export function decode(bytes: Buffer, language: LanguageName): Decoded {
  const fixed = FILE_TYPES[language].encoding;
  const encoding = fixed ?? detect(bytes);
  const isLegacy = encoding === 'utf8' && !isUtf8(bytes);
  let text: string;
  if (encoding === 'utf8') text = isLegacy ? decodeWithEscapes(bytes) : bytes.toString();
  else text = (encoding === 'utf16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  const hasMark = !fixed && text.startsWith(MARK);
  return { text: hasMark ? text.slice(1) : text, encoding, hasMark, isLegacy };
}

export function encode(text: string, { encoding, hasMark, isLegacy }: Omit<Decoded, 'text'>): Buffer {
  const whole = hasMark ? MARK + text : text;
  if (encoding === 'utf16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf16be') return Buffer.from(whole, 'utf16le').swap16();
  if (!isLegacy) return Buffer.from(whole);
  const parts = whole.split(/([\uDC80-\uDCFF])/u);
  return Buffer.concat(
    parts.map((part, index) =>
      index % 2 === 1 ? Buffer.of(part.charCodeAt(0) - ESCAPE) : Buffer.from(part),
    ),
  );
}
