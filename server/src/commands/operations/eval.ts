/** The value of an item. */
import { asLimit } from '../../base/limits';
import { type Message, UserError } from '../../base/message';
import { unlessAbandoned } from '../../diagnostics/diagnostic';
import { isJudged } from '../../model/entry-points';
import type { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import { isTyped } from '../../model/types/check';
import { findingsButSafety } from '../diagnose';
import { supportFor } from '../languages/language';
import { operation } from '../operation';
import { amount, choice, LABELLING, STRATEGY, toggle } from '../options';
import { solutionFields, type ValueReport } from '../report';
import type { Request } from '../request';
import { reportComparison } from '../run/comparison';

const OPTIONS = {
  steps: toggle('also show each step: in NEAL for a term that has a NEAL form, and else by normal order'),
  strategy: STRATEGY,
  engine: choice(['abstract', 'checked', 'oracle', 'lazy', 'unguarded'], {
    about:
      'abstract has no oracle and needs a safe term, checked has no oracle and is right or says that it is unsure, oracle takes any term, lazy is call-by-need, and unguarded has no oracle and may be wrong; without this flag, those that are right take turns',
  }),
  translation: choice(['decorated', 'usual'], {
    about:
      'for the oracle: decorated, the default, starts with few brackets and croissants, and usual has them everywhere',
  }),
  compare: toggle('show a table of what each engine takes: β steps, interactions and time'),
  labels: LABELLING,
  maxSteps: amount({ about: 'change the limit on steps' }),
  maxMemory: amount({
    argument: 'megabytes',
    about: 'change the limit on the memory of a run (default: 1024)',
  }),
};

export type EvalRequest = Request<typeof OPTIONS>;

export const evaluation = operation({
  options: OPTIONS,
  conflict,
  command: {
    about: 'reduce the bare terms, or --name, to normal form',
    example: "--steps -e '2 (\\x. x)'",
    select: (document) => supportFor(document).listedByEval(document),
    skips: (item) => !supportFor(item.document).isRunByEval(item),
    fields: solutionFields,
    diagnose: (document, request, done) => [
      ...done.flatMap((item) =>
        unlessAbandoned(item, () => supportFor(document).doubtsAboutValue?.(item, request) ?? []),
      ),
      ...findingsButSafety(document, request),
    ],
  },
  job: {
    command: 'lam.evaluate',
    progress: 'Evaluating',
    result: 'line',
    title: 'normal form.lam',
    applies: hasOneValue,
    offers: [{ title: 'Evaluate', kind: 'refactor.run.evaluate', palette: 'lam.evaluateAtCursor' }],
  },
  runsTerm: true,
  run: (item, request) => supportFor(item.document).valueOf(item, request),
});

export const compare = operation({
  options: { maxSteps: amount() },
  job: {
    command: 'lam.compare',
    progress: 'Running each engine',
    result: 'file',
    title: 'cost of %.txt',
    applies: hasOneValue,
    offers: [{ title: 'Compare the engines', kind: 'source.compare', palette: 'lam.compareAtCursor' }],
  },
  runsTerm: true,
  run: reportComparison,
});

/** For a view that shows the value unasked. */
export const overview = operation({
  options: { maxSteps: amount() },
  job: { command: 'lam.overview', progress: 'Evaluating', result: 'file', title: '%' },
  runsTerm: true,
  run: quickValueOf,
});

function conflict({ engine, translation, compare, steps, strategy }: EvalRequest): string | undefined {
  if (strategy && (engine || translation || compare))
    return '--strategy reduces the term itself, so it goes without --engine, --translation and --compare.';
  if (compare && (engine || translation || steps))
    return '--compare runs every engine, so it goes without --engine, --translation and --steps.';
  if (translation && engine && engine !== 'oracle')
    return `--translation is for --engine oracle, and not for --engine ${engine}.`;
  return undefined;
}

function hasOneValue(item: Item): boolean {
  return isJudged(item) && !obstaclesOf(item).unparsed && !obstaclesOf(item).choice;
}

/** In nodes. A run with few steps can still have a result that takes long to print. */
const LARGEST_QUICK_VALUE = 5_000;

/** It is empty for an item that is not worth a run. */
export interface QuickValue {
  readonly report?: ValueReport;
  readonly failure?: Message;
  /** The failure is only that `maxSteps` was passed. */
  readonly isCutShort?: boolean;
}

/** With `maxSteps`, the value is left out unless it comes quickly. */
async function quickValueOf(item: Item, { maxSteps }: EvalRequest): Promise<QuickValue> {
  const { isStandalone, valueOf } = supportFor(item.document);
  // A definition that is recursive, or has no type, often has no normal form until it is called.
  const mayNormalise = isStandalone(item) && isTyped(item) && !obstaclesOf(item).recursion;
  if (!item.tree || !(isJudged(item) || mayNormalise)) return {};
  const limits = maxSteps === undefined ? {} : { steps: maxSteps, output: LARGEST_QUICK_VALUE };
  try {
    return { report: await valueOf(item, { limits }) };
  } catch (error) {
    const limit = asLimit(error);
    const cause = limit ?? error;
    if (!(cause instanceof UserError)) throw error;
    return { failure: cause.wording, isCutShort: limit !== undefined && maxSteps !== undefined };
  }
}
