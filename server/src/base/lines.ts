/** Converts between offsets and the positions of LSP: lines end in LF, CRLF or CR, and columns count UTF-16 units. */
import { TextDocument } from 'vscode-languageserver-textdocument';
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
  private readonly document: TextDocument;

  constructor(readonly text: string) {
    this.document = TextDocument.create('', '', 0, text);
  }

  position(offset: number): Position {
    return this.document.positionAt(offset);
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** A position past the end of its line or of the text means that end. */
  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  span({ start, end }: Range): Span {
    const offsets = [this.offset(start), this.offset(end)];
    return { start: Math.min(...offsets), end: Math.max(...offsets) };
  }

  /** Without its line break. */
  line(index: number): string {
    return this.document.getText(this.document.getLineRange(index));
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
