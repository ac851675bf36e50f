/** The flags of a command: one for each of its options, and those that only the terminal acts on. */
import { InvalidArgumentError, Option } from 'commander';
import type { CommandEntry } from '../commands/catalogue';
import type { TerminalFlag } from '../commands/operation';
import type { CommandRequest } from '../commands/operations';
import type { Flag } from '../commands/options';

function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('It must be a positive number.');
  return value;
}

function whole(text: string): number {
  // Messages write a limit with commas.
  const value = positive(text.replace(/,(?=\d{3}(,|$))/g, ''));
  if (!Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];
const PARSERS = { positive, whole, repeated };

const TERMINAL_FLAGS: Record<TerminalFlag, Option> = {
  full: new Option('--full', 'show whole types on a terminal too'),
  general: new Option('--general', 'also show each general type'),
  watch: new Option('--watch', 'check again at each change'),
  check: new Option('--check', 'only list the files that would change').conflicts('write'),
  write: new Option('--write', 'replace the files instead of printing them'),
  json: new Option('--json', 'print one JSON object'),
};

/** What commander makes of them. */
export type Flags = CommandRequest & Partial<Record<TerminalFlag, boolean>> & { term?: string[] };

export function flagsOf({ options, flags = ['json'] }: CommandEntry): Option[] {
  return [
    new Option('-e, --term <term>', 'take this text as an input').argParser(repeated),
    ...flagsFor(options),
    ...flags.map((name) => TERMINAL_FLAGS[name]),
  ];
}

export function flagsFor(options: CommandEntry['options']): Option[] {
  return Object.entries(options).flatMap(([name, { flag }]) => (flag ? flagFor(name, flag) : []));
}

function flagFor(
  name: string,
  { about, argument, values, default: preset, isMandatory = false }: Flag,
): Option {
  const long = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (!argument) return new Option(preset ? `--no-${long}` : `--${long}`, about);
  const option = new Option(`--${long} <${argument}>`, about)
    .default(preset)
    .makeOptionMandatory(isMandatory);
  if (typeof values === 'string') return option.argParser(PARSERS[values] as (text: string) => unknown);
  return values ? option.choices(values) : option;
}
