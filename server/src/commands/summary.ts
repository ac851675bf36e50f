/** Results in a few words, the same in the terminal and the editor. */
import { formatCount, plural, shorten } from '../base/text';
import { HVM_TITLES } from '../term/runtimes';
import type { ItemReport, SafetyReport, StepReport, ValueReport } from './report';
import type { ComparedRun } from './run/comparison';

const TRANSLATION_NAMES = { decorated: 'the decoration', usual: 'the usual translation' };

export function describeRun(run: ValueReport): string {
  const { engine, certificate, betaSteps = 0, interactions = 0 } = run;
  const steps = plural(betaSteps, 'β step');
  if (engine === 'lazy')
    return `${steps} on the lazy evaluator${certificate === null ? ', since no certificate was found' : ''}`;
  const counts = `${steps}, ${plural(interactions, 'interaction')}`;
  if (engine === 'oracle')
    return `${counts} (${formatCount(run.oracleInteractions ?? 0)} for the oracle, ${plural(run.erasures ?? 0, 'erasure')}), from ${TRANSLATION_NAMES[run.translation ?? 'decorated']}`;
  if (engine === 'checked') return `${counts}, no oracle, with each pair of fans checked`;
  return `${counts}, no oracle${engine === 'unguarded' ? ' and no check of safety, so it may be wrong' : ''}`;
}

export function describeStep({ rule, name, renamed = [] }: StepReport): string {
  const renamings = renamed.map(({ from, to }) => `${from} to ${to}`).join(' and ');
  return (
    (name ? `${rule} ${name}` : (rule ?? 'start')) +
    (renamings && `, renaming ${renamings} to avoid a capture`)
  );
}

export function describeNormalForm({
  normalForm = '',
  reading = normalForm,
  equals = [],
}: ValueReport): string {
  return [...new Set([reading, ...equals, normalForm])].map((text) => shorten(text, 200)).join(' = ');
}

const COLUMNS = ['β steps', 'interactions', 'oracle', 'erasures', 'time'];

/** The headings, and a row for each run. One that passed a limit has only its label and that sentence. */
export function comparisonRows(runs: readonly ComparedRun[]): string[][] {
  return [
    ['', ...COLUMNS],
    ...runs.map((run) => [labelOf(run), ...(run.limit ? [run.limit] : cellsOf(run))]),
  ];
}

/** The same as lines of text. */
export function comparisonTable(
  runs: readonly ComparedRun[],
  spell = (text: string): string => text,
): string[] {
  const [headings, ...body] = comparisonRows(runs);
  const rows = [headings.map(spell), ...body];
  const isFigures = (row: readonly string[]): boolean => row.length === headings.length;
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => (column === 0 || isFigures(row) ? row[column].length : 0)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widthOf(0)) : cell.padStart(widthOf(column));
  return rows.map((row) => row.map(pad).join('  '));
}

function labelOf({ engine, translation, certificate }: ComparedRun): string {
  if (translation) return translation === 'usual' ? 'usual translation' : 'decoration';
  if (engine === 'lazy') return 'lazy evaluator';
  if (engine === 'checked') return 'checked run';
  return certificate === 'flow' ? 'no oracle, as HVM' : 'no oracle';
}

function cellsOf(run: ComparedRun): string[] {
  const { betaSteps = 0, interactions = 0, oracleInteractions = 0, erasures = 0, milliseconds = 0 } = run;
  const counts = [interactions, oracleInteractions, erasures].map((count) =>
    run.engine === 'lazy' ? '-' : formatCount(count),
  );
  const time = milliseconds < 10 ? milliseconds.toFixed(2) : formatCount(Math.round(milliseconds));
  // A browser's clock ticks in tenths of a millisecond.
  return [formatCount(betaSteps), ...counts, `${milliseconds === 0 ? '< 0.1' : time} ms`];
}

export const ABOUT_COMPARISON = [
  'The lazy evaluator is an ordinary one, which reduces an argument at most once.',
  'The others share all work. They rewrite a graph, in steps called interactions.',
  'The oracle is a set of extra nodes, and its column counts their interactions.',
  'The usual translation has them everywhere, and the decoration in few places.',
  'An erasure is an interaction that throws an unused node away.',
  'A term also runs with no oracle if a type or the flow analysis allows that.',
  'The checked run takes any term with no oracle, and stops if it is unsure.',
  'A time is that of the reduction alone, without the search for a decoration.',
];

const VERDICTS = { safe: 'safe,', 'not-safe': 'not safe.', undecided: 'undecided.' };
const RUNS = { right: 'is right', wrong: 'goes wrong', unknown: 'has no answer' };
const LONGEST_RESULT = 240;

/** A label and a text for each runtime, and for each part of a witness. */
export function safetyTable(
  { safety = [], hvm, run, witness }: SafetyReport,
  room = LONGEST_RESULT,
): (readonly [string, string])[] {
  const answers = [
    ...safety.map(({ runtime, verdict, reason }) => [runtime, `${VERDICTS[verdict]} ${reason}`] as const),
    ...(hvm === 'newer' ? [['version', HVM_TITLES[hvm]] as const] : []),
  ];
  if (!run || !witness) return answers;
  return [
    ...answers,
    ['a run', `on ${witness.runtime} ${RUNS[run]}`],
    ['expected', shorten(witness.expected, room)],
    ['actual', shorten(witness.actual, room)],
  ];
}

export function aboutRuntimes({ hvm }: SafetyReport): readonly string[] {
  return hvm ? [ABOUT_VERSIONS[hvm], ABOUT_FUNCTIONS] : ABOUT_RUNTIMES;
}

const ABOUT_VERSIONS = {
  ff2d021: 'hvm-source is HVM4 (commit ff2d021) with `-C1`, on the program as it is written.',
  newer:
    'The newer HVM4 is commit 563293d and later ones, with `-C1`. lam was run against 563293d, and only read against the later ones.',
};

export const ABOUT_FUNCTIONS =
  'The answer for a function does not cover its arguments, so ask about the call.';

const ABOUT_RUNTIMES = [
  "lamping is Lamping's algorithm without the oracle. hvm-export is HVM4 on the program that lam exports, and hvm-source is HVM4 on the program as it is written.",
  'An answer is for the term as it stands. The answer for a function does not cover its arguments, so ask about the call. To ask about two inputs at once, write `A | B`.',
];

export function describeOracleUse(use: Partial<ItemReport>): string {
  const { derelictions = 0, diggings = 0, boxes = 0, minimal } = use;
  const counts = [
    plural(derelictions, 'dereliction'),
    plural(diggings, 'digging'),
    plural(boxes, 'box', 'boxes'),
  ];
  return counts.join(', ') + (minimal ? '' : '; not proved the fewest');
}
