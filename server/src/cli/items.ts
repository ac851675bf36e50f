/** What the terminal prints for an item's report. */
import type { Colors } from 'picocolors/types';
import { Lines } from '../base/lines';
import { plural, shorten } from '../base/text';
import type { CommandName } from '../commands/operations';
import type { FileReport, ItemReport } from '../commands/report';
import {
  comparisonTable,
  describeNormalForm,
  describeOracleUse,
  describeRun,
  safetyTable,
} from '../commands/summary';
import type { Runtime } from '../term/runtimes';
import { printable } from './excerpt';
import type { Flags } from './flags';
import { renderSteps } from './steps';
import { stringWidth, wrap } from './width';

const LABEL_WIDTH = 12;
const LONGEST_TERM = 60;
const EXPECTED = { holds: 'as expected', mismatch: 'not as expected', undecided: 'its value is not checked' };

export function renderItems(
  command: CommandName,
  { items, untyped }: FileReport,
  text: string,
  colours: Colors,
  options: Flags,
  width: number,
): string[] {
  if (untyped && command === 'check') return items.flatMap((item) => renderExpected(item, colours));
  const blocks = items
    .map((item) => (untyped ? { ...item, certificate: undefined } : item))
    .map((item) => ({ range: item.range, lines: renderItem(command, item, colours, options, width) }))
    .filter(({ lines }) => lines.length > 0);
  if (command !== 'eval' || options.compare || blocks.length < 2) return blocks.flatMap(({ lines }) => lines);

  // A value, unlike the other results, does not name its term.
  const source = new Lines(text);
  return blocks.flatMap(({ range, lines }, index) => {
    const { start, end } = source.span(range);
    const term = options.ascii
      ? ''
      : `: ${shorten(text.slice(start, end).replace(/\s+/g, ' '), LONGEST_TERM)}`;
    const heading = colours.dim(printable(`-- line ${range.start.line + 1}${term}`));
    return [...(index > 0 ? [''] : []), heading, ...lines];
  });
}

function titleOf({ name, range }: ItemReport): string {
  return name ?? `line ${range.start.line + 1}`;
}

function renderExpected(item: ItemReport, colours: Colors): string[] {
  const verdicts = (item.expected ?? []).map(({ verdict }) => EXPECTED[verdict]).join(', ');
  return verdicts ? [`${colours.bold(titleOf(item))}  ${colours.dim(`-- ${verdicts}`)}`] : [];
}

/** The lines of each command, which are valid in a .lam file wherever that is natural. */
function renderItem(
  command: CommandName,
  item: ItemReport,
  colours: Colors,
  { ascii, columns }: Flags,
  width: number,
): string[] {
  const name = colours.bold(titleOf(item));
  const note = (text: string): string => colours.dim(`-- ${text}`);
  // A short type that does not fit beside its subject goes under it, and the remark stays.
  const typed = (subject: string, type = '', remark = ''): string[] => {
    const line = `${subject} : ${type}`;
    const after = remark && `  ${note(remark)}`;
    const fits = !columns || (!type.includes('\n') && stringWidth(line + after) <= width);
    return fits ? [line + after] : [`${subject} :${after}`, type.replace(/^(?=\S)/gm, '  ')];
  };
  const basis = (types: ItemReport['basis']): string[] =>
    Object.entries(types ?? {}).flatMap(([free, type]) => typed(`  given ${free}`, type));

  if (command === 'check') {
    const judgements = [
      ...(item.safety ?? []).map(({ verdict }) => `${verdict.replace('-', ' ')} for HVM4`),
      ...(item.expected ?? []).map(({ verdict }) => EXPECTED[verdict]),
    ];
    if (item.type === undefined) return [`${name}  ${note([item.verdict, ...judgements].join(', '))}`];
    const boxes = item.boxes === 0 ? 'no boxes' : plural(item.boxes ?? 0, 'box', 'boxes');
    const remarks = [
      item.verdict,
      boxes,
      ...(item.minimal === false ? ['not proved the fewest'] : []),
      ...judgements,
    ];
    const general = item.generalType;
    const where = general?.constraints.length ? [`    where ${general.constraints.join(', ')}`] : [];
    return [
      ...typed(name, item.type, remarks.join(', ')),
      ...basis(item.basis),
      ...(general
        ? [`  in general ${general.type}`, ...basis(general.basis).map((line) => `  ${line}`), ...where]
        : []),
    ];
  }
  if (command === 'certify') {
    const paint = (label: string): string => {
      const padded = label.padEnd(LABEL_WIDTH);
      if (!item.safety?.some(({ runtime }) => runtime === label)) return colours.dim(padded);
      return item.safeOn?.includes(label as Runtime) ? colours.green(padded) : colours.red(padded);
    };
    const rows = safetyTable(item).flatMap(([label, text]) =>
      wrap(printable(text), width - LABEL_WIDTH - 2).map(
        (line, index) => `  ${paint(index === 0 ? label : '')}${line}`,
      ),
    );
    return [`${name}:`, ...rows];
  }
  if (command === 'linear' && item.decoration !== undefined) {
    return [
      ...typed(name, item.type, describeOracleUse(item)),
      ...basis(item.basis),
      item.decoration.replace(/^/gm, '  '),
    ];
  }
  const spell = (words: string): string =>
    ascii ? words.replaceAll('β', 'beta').replaceAll('λ', 'lambda') : words;
  if (item.comparison) {
    const [heading, ...rows] = comparisonTable(item.comparison, spell).map((row) => `  ${row}`);
    return [`${name}: ${describeNormalForm(item)}`.trimEnd(), colours.dim(heading), ...rows];
  }
  if (item.stop) {
    const { kind, message } = item.stop;
    const result = item.reading && item.reading !== item.normalForm ? `= ${item.reading}` : [];
    // A loop and a limit are told as diagnostics.
    const ending = kind === 'loop' || kind === 'limit' ? [] : note(spell(message));
    return [renderSteps(item.steps ?? [], colours, spell, width), result, ending].flat();
  }
  if (command === 'eval' && item.normalForm !== undefined) {
    const steps = (item.steps ?? []).map(
      ({ rule, term }) => `${colours.cyan(spell(rule ?? '').padStart(3))}  ${term}`,
    );
    const { normalForm, reading = normalForm, equals = [] } = item;
    const others = equals.filter((other) => other !== reading);
    const sameAs = others.length > 0 ? `the same as ${others.join(' and ')}; ` : '';
    const value = reading === normalForm ? [normalForm] : [colours.bold(reading), `= ${normalForm}`];
    return [...steps, ...value, note(sameAs + spell(describeRun(item)))];
  }
  return [];
}
