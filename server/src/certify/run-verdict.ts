/** What one run says of a term's safety, where the flow analysis leaves that open. */
import { shorten } from '../base/text';
import type { Item } from '../model/item';
import { expressionsIn, type Labelling, type Program } from '../term/program';
import { METHODS } from './languages';
import { rightResultOf, type RunResult, type Witness, witnessAgainst } from './witness';

/** Its results are short texts, so that another worker may have found it. */
export interface WrongRun {
  readonly kind: 'wrong';
  readonly expected: string;
  readonly actual: { readonly output: string } | { readonly failure: string };
}

export type RunVerdict = { readonly kind: 'safe'; readonly by: 'run' } | WrongRun;

/** A short run takes far less than the thorough analysis, and a long one about as much. */
const BUDGETS = {
  short: { steps: 1_000_000, output: 20_000, megabytes: 32 },
  long: { steps: 10_000_000, output: 100_000, megabytes: 128 },
};

const LONGEST_TEXT = 120;

/** A term with a free variable or a choice stands for many. */
export function hasOneRun(program: Program): boolean {
  return !expressionsIn(program).some(({ kind }) => kind === 'free' || kind === 'either');
}

/** None if HVM4's run, or the right one, reaches a limit. */
export function verdictOfRun(
  item: Item,
  labels: Labelling,
  length: keyof typeof BUDGETS,
): RunVerdict | undefined {
  const right = rightResultOf(item, BUDGETS[length]);
  if (!('term' in right)) return undefined;
  return verdictFrom(item, witnessAgainst(right, item, labels, BUDGETS[length]));
}

export function verdictFrom(item: Item, { run, expected, actual }: Witness): RunVerdict | undefined {
  // After a dup has needed its own result, a run is right only by luck, and HVM4's luck may differ from the model's.
  if (run === 'right') return 'hasReentered' in actual ? undefined : { kind: 'safe', by: 'run' };
  if (run !== 'wrong' || !('term' in expected)) return undefined;
  const { print } = METHODS[item.document.language.name];
  const textOf = (result: Exclude<RunResult, { failure: string }>): string =>
    shorten('term' in result ? print(result.term) : result.garbage, LONGEST_TEXT);
  return {
    kind: 'wrong',
    expected: textOf(expected),
    actual: 'failure' in actual ? { failure: actual.failure } : { output: textOf(actual) },
  };
}
