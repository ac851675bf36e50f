/** A diagnostic for the terminal: its message, and the source with carets under each of its places. */
import { eastAsianWidth } from 'get-east-asian-width';
import type { Colors } from 'picocolors/types';
import type { Lines, Range } from '../base/lines';
import type { Diagnostic, Severity } from '../diagnostics/diagnostic';

/** Of a longer line, only the part around the carets is shown. */
const WIDEST_EXCERPT = 100;
const CONTEXT = 30;

/** Text from a file must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replaceAll('\t', '    ').replace(/[\p{Cc}\p{Surrogate}\u202A-\u202E\u2066-\u2069]/gu, '\uFFFD');
}

function widthOf(text: string): number {
  return [...text].reduce(
    (sum, character) =>
      sum + (/[\p{M}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) as number)),
    0,
  );
}

function excerpt(lines: Lines, { start, end }: Range): { source: string; indent: number; length: number } {
  const line = lines.line(start.line);
  const from = line.length > WIDEST_EXCERPT ? Math.max(0, start.character - CONTEXT) : 0;
  const to = Math.min(line.length, from + WIDEST_EXCERPT);
  const before = (from > 0 ? '…' : '') + printable(line.slice(from, start.character));
  const marked = printable(
    line.slice(start.character, Math.min(to, end.line === start.line ? end.character : to)),
  );
  const source = before + printable(line.slice(start.character, to)) + (to < line.length ? '…' : '');
  return { source, indent: widthOf(before), length: Math.max(1, widthOf(marked)) };
}

export function renderDiagnostic(
  path: string,
  lines: Lines,
  { code, severity, message, range, related }: Diagnostic,
  colours: Colors,
): string {
  const paints: Record<Severity, (text: string) => string> = {
    error: colours.red,
    warning: colours.yellow,
    information: colours.cyan,
    hint: colours.cyan,
  };
  const paint = paints[severity];
  const gutter = Math.max(
    ...[range, ...related.map((label) => label.range)].map(({ start }) => String(start.line + 1).length),
  );
  const margin = (label: string): string => colours.dim(`${label.padStart(gutter + 1)} |`);

  const place = `${printable(path)}:${range.start.line + 1}:${range.start.character + 1}:`;
  const output = [
    `${colours.bold(place)} ${paint(colours.bold(`${severity}[${code}]`))}: ${printable(message)}`,
  ];
  let shown: string | undefined;
  const underline = (where: Range, mark: string, note: string, colour: (text: string) => string): void => {
    const { source, indent, length } = excerpt(lines, where);
    const line = `${margin(String(where.start.line + 1))} ${source}`;
    if (line !== shown) output.push((shown = line));
    output.push(`${margin('')} ${' '.repeat(indent)}${colour(mark.repeat(length) + note)}`);
  };
  if (lines.text !== '') underline(range, '^', '', paint);
  for (const label of related) {
    // The first step of a cycle is the message's own first sentence.
    if (!message.startsWith(label.message))
      underline(label.range, '-', ` ${printable(label.message)}`, colours.blue);
  }
  return `${output.join('\n')}\n`;
}
