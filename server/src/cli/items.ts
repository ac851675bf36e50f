/** What the terminal prints for an item's report. */
import type { Colors } from 'picocolors/types';
import { plural, shorten } from '../base/text';
import type { Command } from '../commands/commands';
import type { ItemReport } from '../commands/report';
import { describeCertificate, describeOracleUse, describeRun } from '../commands/summary';
import type { Options } from '../commands/task';

const LONGEST_RESULT = 200;

/** The lines of each command, which are valid in a .lam file wherever that is natural. */
export function renderItem(
  command: Command,
  item: ItemReport,
  colours: Colors,
  { ascii, labels }: Options,
): string[] {
  const name = colours.bold(item.name ?? `line ${item.range.start.line + 1}`);
  const note = (text: string): string => colours.dim(`-- ${text}`);
  const basis = (types: ItemReport['basis']): string[] =>
    Object.entries(types ?? {}).map(([free, type]) => `  given ${free} : ${type}`);

  if (command === 'check') {
    if (item.type === undefined) return [`${name}  ${note(item.verdict)}`];
    const boxes = item.boxes === 0 ? 'no boxes' : plural(item.boxes ?? 0, 'box', 'boxes');
    const remarks = [item.verdict, boxes, ...(item.minimal === false ? ['not proved the fewest'] : [])];
    const general = item.generalType;
    const where = general?.constraints.length ? [`    where ${general.constraints.join(', ')}`] : [];
    return [
      `${name} : ${item.type}  ${note(remarks.join(', '))}`,
      ...basis(item.basis),
      ...(general
        ? [`  in general ${general.type}`, ...basis(general.basis).map((line) => `  ${line}`), ...where]
        : []),
    ];
  }
  if (command === 'certify') {
    const { certificate, run, witness } = item;
    const verdict = certificate
      ? `${colours.green('certified')} ${describeCertificate(certificate, labels)}`
      : colours.red('not certified');
    if (!run || !witness) return [`${name}: ${verdict}`];
    return [
      `${name}: ${verdict}; ${{ right: 'the run is right', wrong: 'the run goes wrong', unknown: 'the run has no answer' }[run]}`,
      `  lazy evaluator:  ${shorten(witness.expected, LONGEST_RESULT)}`,
      `  as HVM runs it:  ${shorten(witness.actual, LONGEST_RESULT)}`,
    ];
  }
  if (command === 'linear' && item.decoration !== undefined) {
    return [
      `${name} : ${item.type}  ${note(describeOracleUse(item))}`,
      ...basis(item.basis),
      item.decoration.replace(/^/gm, '  '),
    ];
  }
  if (command === 'eval' && item.normalForm !== undefined) {
    const spell = (words: string): string =>
      ascii ? words.replace('β', 'beta').replace('λ', 'lambda') : words;
    const steps = (item.steps ?? []).map(
      ({ rule, term }) => `${colours.cyan(spell(rule ?? '').padStart(3))}  ${term}`,
    );
    const names = item.equals?.length ? `= ${item.equals.join(' = ')}; ` : '';
    return [...steps, item.normalForm, note(names + spell(describeRun(item)))];
  }
  return [];
}
