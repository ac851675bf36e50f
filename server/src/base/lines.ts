/** Converts between offsets and the positions of LSP: lines end in LF, CRLF or CR, and columns count UTF-16 units. */
import { lastAtMost } from './collections';
import type { Span } from './span';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Replaces a span of a text. */
export interface Edit extends Span {
  readonly text: string;
}

export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const breaks = /\r\n?|\n/g; breaks.test(text);) this.starts.push(breaks.lastIndex);
  }

  position(offset: number): Position {
    const line = lastAtMost(this.starts, offset, (start) => start);
    return { line, character: offset - this.starts[line] };
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** A position past the end of its line or of the text means that end. */
  offset({ line, character }: Position): number {
    if (line >= this.starts.length) return this.text.length;
    return line < 0 ? 0 : this.starts[line] + Math.max(0, Math.min(character, this.line(line).length));
  }

  span({ start, end }: Range): Span {
    const offsets = [this.offset(start), this.offset(end)];
    return { start: Math.min(...offsets), end: Math.max(...offsets) };
  }

  /** Without its line break. */
  line(index: number): string {
    const end = this.starts.at(index + 1);
    if (end === undefined) return this.text.slice(this.starts[index]);
    return this.text.slice(this.starts[index], this.text.startsWith('\r\n', end - 2) ? end - 2 : end - 1);
  }
}

export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** How much two texts have in common at their starts, and then at their ends. */
export function sharedEnds(before: string, after: string): { prefix: number; suffix: number } {
  const shared = Math.min(before.length, after.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shared && before[prefix] === after[prefix]) prefix++;
  while (prefix + suffix < shared && before.at(-1 - suffix) === after.at(-1 - suffix)) suffix++;
  return { prefix, suffix };
}
