/** What the terminal prints for the data of each command. Its lines are valid in a .lam file wherever that is natural. */
import type { Colors } from 'picocolors/types';
import { Lines } from '../base/lines';
import { formatCount, plural, shorten } from '../base/text';
import type { CommandName } from '../commands/operations';
import type { FileReport, ItemReport } from '../commands/report';
import {
  ABOUT_COMPARISON,
  ABOUT_FUNCTIONS,
  aboutRuntimes,
  comparisonTable,
  describeNormalForm,
  describeOracleUse,
  describeRun,
  safetyTable,
} from '../commands/summary';
import type { Code } from '../diagnostics/diagnostic';
import { HVM_TITLES, type Runtime } from '../term/runtimes';
import { printable } from './excerpt';
import type { Flags } from './flags';
import { renderSteps } from './steps';
import { stringWidth, wrap } from './width';

export interface Page {
  readonly colours: Colors;
  readonly flags: Flags;
  readonly width: number;
}

export interface CommandListing {
  readonly lines?: (report: FileReport, page: Page, source: string) => string[];
  /** The diagnostics are a part of it. Any other output is a result or a file's text, which they must stay out of. */
  readonly hasDiagnostics?: boolean;
  /** Why there is nothing to list for a file. It follows the file's name. */
  readonly excuse?: (report: FileReport, flags: Flags) => string | undefined;
  /** How to read the lines. It stands once, after all files. */
  readonly legend?: (report: FileReport, flags: Flags) => readonly string[] | undefined;
  readonly summary?: (reports: readonly FileReport[], inputs: number, page: Page) => string[];
}

const LABEL_WIDTH = 12;
const LONGEST_TERM = 60;
const EXPECTED = {
  holds: 'as expected',
  mismatch: 'not as expected',
  undecided: 'its value is not checked',
};
const NOT_JUDGED = {
  'needs-call': 'its safety depends on the call',
  'too-large': 'too large to judge without --name',
};
const ABOUT_SHORT_TYPES =
  'In a type, ‹name› stands for the type of that definition, and … for a part that is left out. --full shows whole types.';
const ABOUT_UNTYPED = 'For a file that needs no types, put `-- require: nothing` at its top.';

/** With one of these, a file may have a term to run, which did not parse or whose run failed. */
const NO_VALUE: readonly Code[] = ['syntax', 'refused', 'too-large', 'goes-wrong', 'internal'];

/** A command without one prints only its output. */
export const LISTINGS: Partial<Record<CommandName, CommandListing>> = {
  check: {
    lines: ({ items, untyped }, page) =>
      items.flatMap((item) => blockLine(item, page) ?? (untyped ? expectedLines : typeLines)(item, page)),
    hasDiagnostics: true,
    legend: (report, flags) => [...(aboutShortTypes(report, flags) ?? []), ...aboutLibrary(report)],
    summary,
  },
  linear: {
    lines: ({ items }, page) => items.flatMap((item) => decorationLines(item, page)),
    hasDiagnostics: true,
    legend: aboutShortTypes,
  },
  certify: {
    lines: ({ items }, page) => items.flatMap((item) => safetyLines(item, page)),
    hasDiagnostics: true,
    legend: ({ items: [first] }) => first && aboutRuntimes(first),
  },
  eval: {
    lines: evaluationLines,
    excuse({ items, diagnostics }, { name }) {
      const isIdle = items.length > 0 && items.every((item) => item.name !== null && !item.normalForm);
      return isIdle && name === undefined && !diagnostics.some(({ code }) => NO_VALUE.includes(code))
        ? `has no bare term to evaluate. Pick a definition with --name ${items.at(-1)?.name}.`
        : undefined;
    },
    legend: ({ items }) => (items.some(({ comparison }) => comparison) ? ABOUT_COMPARISON : undefined),
  },
};

function titleOf({ name, range }: ItemReport, { colours }: Page): string {
  return colours.bold(name ?? `line ${range.start.line + 1}`);
}

function note(text: string, { colours }: Page): string {
  return colours.dim(`-- ${text}`);
}

/** A short type that does not fit beside its subject goes under it, and the remark stays. */
function typed(subject: string, type: string, page: Page, remark = ''): string[] {
  const line = `${subject} : ${type}`;
  const after = remark && `  ${note(remark, page)}`;
  const fits = !page.flags.columns || (!type.includes('\n') && stringWidth(line + after) <= page.width);
  return fits ? [line + after] : [`${subject} :${after}`, type.replace(/^(?=\S)/gm, '  ')];
}

function basisLines(basis: ItemReport['basis'], page: Page): string[] {
  return Object.entries(basis ?? {}).flatMap(([free, type]) => typed(`  given ${free}`, type, page));
}

function aboutShortTypes({ items, untyped }: FileReport, { columns }: Flags): string[] | undefined {
  const isShort = columns && !untyped && items.some(({ type = '' }) => /[‹…]|\.\.\./.test(type));
  return isShort ? [ABOUT_SHORT_TYPES] : undefined;
}

function aboutLibrary({ items }: FileReport): string[] {
  return items.some(({ name, certificate }) => certificate && name !== '@main') ? [ABOUT_FUNCTIONS] : [];
}

function blockLine({ block }: ItemReport, page: Page): string | undefined {
  const remark = block?.holds ? `holds, in ${plural(block.steps.length, 'step')}` : 'does not hold';
  return block && `${page.colours.bold(printable(block.name))}  ${note(remark, page)}`;
}

function expectedLines(item: ItemReport, page: Page): string[] {
  const verdicts = (item.expected ?? []).map(({ verdict }) => EXPECTED[verdict]).join(', ');
  return verdicts ? [`${titleOf(item, page)}  ${note(verdicts, page)}`] : [];
}

function typeLines(item: ItemReport, page: Page): string[] {
  const { verdict, type, boxes = 0, minimal, generalType: general } = item;
  const judgements = [
    ...(item.safety ?? []).map(
      (answer) => `${answer.verdict.replace('-', ' ')} for ${HVM_TITLES[item.hvm ?? 'ff2d021']}`,
    ),
    ...(item.notJudged ? [NOT_JUDGED[item.notJudged]] : []),
    ...(item.expected ?? []).map((expected) => EXPECTED[expected.verdict]),
  ];
  if (type === undefined)
    return [`${titleOf(item, page)}  ${note([verdict, ...judgements].join(', '), page)}`];
  const count = boxes === 0 ? 'no boxes' : plural(boxes, 'box', 'boxes');
  const remarks = [verdict, count, ...(minimal === false ? ['not proved the fewest'] : []), ...judgements];
  const lines = [
    ...typed(titleOf(item, page), type, page, remarks.join(', ')),
    ...basisLines(item.basis, page),
  ];
  if (!general) return lines;
  const where = general.constraints.length > 0 ? [`    where ${general.constraints.join(', ')}`] : [];
  const given = basisLines(general.basis, page).map((line) => `  ${line}`);
  return [...lines, `  in general ${general.type}`, ...given, ...where];
}

function summary(reports: readonly FileReport[], inputs: number, { width }: Page): string[] {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const first = errors.at(0) ?? warnings.at(0);
  const expected = reports.flatMap(({ items }) => items.flatMap((item) => item.expected ?? []));
  const blocks = reports.flatMap(({ items }) => items.flatMap((item) => item.block ?? []));
  const tallies = [
    ...tally(
      expected.map(({ verdict }) => verdict === 'holds'),
      'expected value',
    ),
    ...tally(
      blocks.map(({ holds }) => holds),
      'block',
    ),
  ];
  // Nothing is listed for an untyped file, so only the summary shows that it was checked.
  if (inputs <= 1 && !first && tallies.length === 0 && !reports.some(({ untyped }) => untyped)) return [];

  const lines = [
    `${plural(errors.length, 'error')} and ${plural(warnings.length, 'warning')} in ${plural(inputs, 'file')}`,
    ...tallies,
  ];
  if (first) lines.push(`For more, try: lam help ${first.code}`);
  if (diagnostics.some(({ code }) => ['not-eal', 'untypeable', 'recursive'].includes(code)))
    lines.push(...wrap(ABOUT_UNTYPED, width));
  return lines;
}

function tally(verdicts: readonly boolean[], noun: string): string[] {
  const held = verdicts.filter(Boolean).length;
  const verb = held === 1 || verdicts.length === 1 ? 'holds' : 'hold';
  return verdicts.length > 0 ? [`${formatCount(held)} of ${plural(verdicts.length, noun)} ${verb}`] : [];
}

function decorationLines(item: ItemReport, page: Page): string[] {
  const { decoration, type = '', basis } = item;
  if (decoration === undefined) return [];
  const heading = typed(titleOf(item, page), type, page, describeOracleUse(item));
  return [...heading, ...basisLines(basis, page), decoration.replace(/^/gm, '  ')];
}

function safetyLines(item: ItemReport, page: Page): string[] {
  const { colours, width } = page;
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
  return [`${titleOf(item, page)}:`, ...rows];
}

function evaluationLines({ items, untyped }: FileReport, page: Page, text: string): string[] {
  const blocks = items
    .map((item) => ({
      ...item,
      lines: valueLines(untyped ? { ...item, certificate: undefined } : item, page),
    }))
    .filter(({ lines }) => lines.length > 0);
  if (page.flags.compare || blocks.length < 2) return blocks.flatMap(({ lines }) => lines);

  // A value, unlike the other results, does not name its term.
  const source = new Lines(text);
  return blocks.flatMap(({ range, lines }, index) => {
    const { start, end } = source.span(range);
    const term = page.flags.ascii
      ? ''
      : `: ${shorten(text.slice(start, end).replace(/\s+/g, ' '), LONGEST_TERM)}`;
    return [
      ...(index > 0 ? [''] : []),
      note(printable(`line ${range.start.line + 1}${term}`), page),
      ...lines,
    ];
  });
}

function valueLines(item: ItemReport, page: Page): string[] {
  const { colours, flags, width } = page;
  const { comparison, stop, steps = [], normalForm, reading = normalForm, equals = [] } = item;
  const spell = (words: string): string =>
    flags.ascii ? words.replaceAll('β', 'beta').replaceAll('λ', 'lambda') : words;
  if (comparison) {
    const [heading, ...rows] = comparisonTable(comparison, spell).map((row) => `  ${row}`);
    return [`${titleOf(item, page)}: ${describeNormalForm(item)}`.trimEnd(), colours.dim(heading), ...rows];
  }
  if (stop) {
    // A loop and a limit are told as diagnostics.
    const ending = stop.kind === 'loop' || stop.kind === 'limit' ? [] : note(spell(stop.message), page);
    return [
      renderSteps(steps, colours, spell, width),
      reading === normalForm ? [] : `= ${reading}`,
      ending,
    ].flat();
  }
  if (normalForm === undefined) return [];
  const rules = steps.map(({ rule, term }) => `${colours.cyan(spell(rule ?? '').padStart(3))}  ${term}`);
  const others = equals.filter((other) => other !== reading);
  const sameAs = others.length > 0 ? `the same as ${others.join(' and ')}; ` : '';
  const value = reading === normalForm ? [normalForm] : [colours.bold(reading), `= ${normalForm}`];
  return [...rules, ...value, note(sameAs + spell(describeRun(item)), page)];
}
