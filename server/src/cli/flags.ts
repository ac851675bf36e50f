/** The flags of each command. */
import { InvalidArgumentError, Option } from 'commander';
import type { CommandName } from '../commands/operations';
import { TRANSLATIONS } from '../commands/options';
import { DIALECT_NAMES } from '../syntax/dialects/dialect';
import { REQUIREMENTS } from '../term/runtimes';
import { STRATEGIES } from '../term/strategy';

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

function flag(name: string, about: string, values?: string[] | ((text: string) => unknown)): Option {
  const option = new Option(name, about);
  return Array.isArray(values) ? option.choices(values) : values ? option.argParser(values) : option;
}

const each = (text: string, earlier: string[] = []): string[] => [...earlier, text];
const REQUIRE =
  'for files that do not say: a type for each item; safety for each bare term, on the runtime named or else on lamping or hvm-export; or nothing, for an untyped course';
const LABELLING =
  "judge for HVM's rules, with a label for each variable after linking, for each in the source, or one for all";
const ENGINE =
  'abstract has no oracle and needs a safe term, oracle takes any term, lazy is call-by-need, and unguarded has no oracle and may be wrong; without this flag, lam picks one that is right';
const STRATEGY =
  'show each β step: leftmost outermost, leftmost innermost, call by name, call by value, or head reduction';
const TRANSLATION =
  'for the oracle: decorated, the default, starts with few brackets and croissants, and usual has them everywhere';

export const COMMON_FLAGS = [
  flag('-e, --term <term>', 'take this text as an input', each),
  flag('--with <file>', 'import this file into each input', each),
  flag('--name <name>', 'only this definition'),
  flag(
    '--syntax <name>',
    'the dialect of files that do not name theirs; with hvm4, a folder means its .hvm4 and .hvm files',
    DIALECT_NAMES,
  ),
  flag('--require <what>', REQUIRE, Object.keys(REQUIREMENTS)),
  flag('--ascii', 'write \\ and -o for λ and ⊸'),
];

const json = flag('--json', 'print one JSON object');
const labels = flag('--labels <which>', LABELLING, ['unique', 'source', 'one']);
const allSteps = flag('--all-steps', 'tell every step of an explanation, and not only five');
const full = flag('--full', 'show whole types on a terminal too');
const write = flag('--write', 'replace the files instead of printing them');

export const FLAGS: Partial<Record<CommandName, Option[]>> = {
  check: [
    full,
    flag('--general', 'also show each general type'),
    flag('--strict', 'make a recursive type an error'),
    allSteps,
    flag('--watch', 'check again at each change'),
    flag('--max-steps <number>', 'change the limit on the steps for an expected value', whole),
    flag('--max-memory <megabytes>', 'change the limit on its sharing graph (default: 1024)', whole),
    flag('--algorithm <name>', "the depth graph, or the paper's own", ['levels', 'paper']).default('levels'),
    json,
  ],
  annotate: [flag('--inline', 'paste the definitions in'), write, json],
  erase: [write],
  linear: [
    flag('--minimise <what>', 'derelictions and diggings, or boxes', ['oracle', 'boxes']).default('oracle'),
    flag(
      '--seconds <number>',
      'the time to prove a minimum (default: 10, and none for a large item)',
      positive,
    ),
    full,
    json,
  ],
  eval: [
    flag('--steps', 'also show each step: in NEAL for a term that has a NEAL form, and else by normal order'),
    flag('--strategy <name>', STRATEGY, Object.keys(STRATEGIES)),
    flag('--engine <name>', ENGINE, ['abstract', 'oracle', 'lazy', 'unguarded']),
    flag('--translation <name>', TRANSLATION, [...TRANSLATIONS]),
    flag('--compare', 'show a table of what each engine takes: β steps, interactions and time'),
    labels,
    flag('--max-steps <number>', 'change the limit on steps', whole),
    flag('--max-memory <megabytes>', 'change the limit on the sharing graph (default: 1024)', whole),
    json,
  ],
  certify: [
    labels,
    allSteps,
    flag('--run', 'also run each as HVM would, beside the lazy evaluator'),
    flag('--max-steps <number>', 'change the limit on the steps of those runs', whole),
    flag('--max-memory <megabytes>', 'change the limit on their memory (default: 512)', whole),
    json,
  ],
  export: [
    flag('--to <format>', 'the format', ['svg', 'latex', 'hvm']).makeOptionMandatory(),
    flag('--no-types', 'draw the diagram without its types'),
  ],
  format: [flag('--check', 'only list the files that would change').conflicts('write'), write],
};
