/** β steps on the terminal: each term after its number and its rule, with the redex that goes next marked. */
import type { Colors } from 'picocolors/types';
import type { Span } from '../base/span';
import { shorten } from '../base/text';
import type { StepReport } from '../commands/report';
import { stringWidth } from './width';

const LONGEST_NAME = 12;
const NARROWEST_TERM = 20;

export function renderSteps(
  steps: readonly StepReport[],
  colours: Colors,
  spell: (words: string) => string,
  width: number,
): string[] {
  const labels = steps.map(({ rule, name }, index) => {
    const number = String(index).padStart(String(steps.length - 1).length);
    return `${number} ${spell(rule ?? '')}${name ? ` ${shorten(name, LONGEST_NAME)}` : ''}`;
  });
  const margin = labels.reduce((widest, label) => Math.max(widest, stringWidth(label)), 0) + 2;
  const indent = ' '.repeat(margin);
  return steps.flatMap(({ term, redex, renamed = [] }, index) => {
    const label = colours.cyan(labels[index]) + indent.slice(stringWidth(labels[index]));
    const lines = linesOf(term, Math.max(NARROWEST_TERM, width - margin)).flatMap((line) =>
      marked(term, line, redex, colours),
    );
    const notes = renamed.map(({ from, to }) =>
      colours.dim(`-- ${from} is renamed to ${to}, to avoid a capture`),
    );
    return [...lines, ...notes].map((line, row) => (row === 0 ? label : indent) + line);
  });
}

/** They end at spaces. */
function linesOf(text: string, width: number): Span[] {
  if (text.length <= width) return [{ start: 0, end: text.length }];
  return Array.from(
    text.matchAll(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')),
    ({ index, 0: line }) => ({
      start: index,
      end: index + line.length,
    }),
  );
}

/** Without colours, the mark is a line of carets. */
function marked(text: string, line: Span, redex: Span | undefined, colours: Colors): string[] {
  const [start, end] = [Math.max(line.start, redex?.start ?? Infinity), Math.min(line.end, redex?.end ?? 0)];
  if (start >= end) return [text.slice(line.start, line.end)];
  const [before, inside, after] = [
    text.slice(line.start, start),
    text.slice(start, end),
    text.slice(end, line.end),
  ];
  return colours.isColorSupported
    ? [before + colours.underline(colours.yellow(inside)) + after]
    : [before + inside + after, ' '.repeat(stringWidth(before)) + '^'.repeat(stringWidth(inside))];
}
