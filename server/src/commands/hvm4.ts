/** What the operations do with a file in HVM4's language, and which of them refuse it. */
import { haveSameEntries } from '../base/collections';
import { unsupportedBy } from '../certify/safety';
import { runUnguarded } from '../certify/witness';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { wordUnsupported } from '../diagnostics/unsupported';
import { subjectOf } from '../diagnostics/wording';
import type { HvmRun } from '../hvm/run';
import type { Item } from '../model/document';
import { obstaclesOf } from '../model/obstacles';
import { normaliseLazily } from '../reduce/normalise';
import { printHvm4 } from '../syntax/hvm4/print';
import { type OperationName, OPERATIONS } from './operations';
import type { Options, RunOptions } from './options';
import type { ItemReport, Result } from './report';
import { describeNormalForm, describeRun } from './summary';

/** These take any definition. Those that write a term into the file, or run it in another way, take none, and the rest take a λ-term. */
const FOR_ANY: readonly OperationName[] = ['check', 'certify', 'eval', 'story', 'overview', 'grade'];
const FOR_NONE: readonly OperationName[] = [
  'annotate',
  'erase',
  'format',
  'compare',
  'steps',
  'stepper',
  'graph',
];

function nameOf(name: OperationName): string {
  return 'about' in OPERATIONS[name] ? `\`lam ${name}\`` : 'This view';
}

/** Why an operation with these options makes no sense for any file in that language. */
export function refusalOfHvm4(name: OperationName, options: Options): Refusal | undefined {
  const { to, engine, labels, translation, compare, steps, strategy, require } = options;
  const flags = [
    to === 'hvm' && '--to hvm',
    (engine === 'abstract' || engine === 'oracle') && `--engine ${engine}`,
    labels && labels !== 'source' && `--labels ${labels}`,
    (require === 'lamping' || require === 'hvm-export') && `--require ${require}`,
    translation && '--translation',
    compare && '--compare',
    steps && '--steps',
    strategy && '--strategy',
  ];
  const flag = flags.find((given) => given);
  if (!flag && !FOR_NONE.includes(name)) return undefined;
  return new Refusal({
    headline: `${flag ? `\`${flag}\`` : nameOf(name)} is not for a file in HVM4's language.`,
    advice: '`lam check`, `lam certify` and `lam eval` take such a file as it is written.',
  });
}

/** Why an operation makes no sense for this item. */
export function refusalOfItem(name: OperationName, item: Item, options: Options): Refusal | undefined {
  if (!item.document.isHvm4) return undefined;
  const refusal = refusalOfHvm4(name, options);
  if (refusal || FOR_ANY.includes(name)) return refusal;
  const { data } = obstaclesOf(item);
  const overridden = [...item.transitiveDependencies()].find(
    (used) => !haveSameEntries(used.targets, item.targetsOf(used)),
  );
  const used = data ?? overridden;
  if (!used) return undefined;
  const fault = data
    ? 'has data, such as a constructor, a match or a number'
    : 'means something else in its own file';
  return new Refusal({
    headline: `${nameOf(name)} needs a pure λ-term.`,
    reason: `${subjectOf(item)} ${used === item ? '' : `uses ${subjectOf(used)}, which `}${fault}.`,
  });
}

/** The value that the program means, or with the engine `unguarded` what HVM4 prints. */
export function reportValue(
  item: Item,
  report: ItemReport,
  { engine = 'lazy', limits = {} }: RunOptions,
): Result {
  requireTerm(item, 'recursion');
  const unsupported = unsupportedBy(item);
  if (unsupported)
    throw new Refusal(`${subjectOf(item)} is not evaluated.`, [wordUnsupported(item, unsupported)]);
  const run = engine === 'lazy' ? normaliseLazily(item, limits) : runUnguarded(item, 'source', limits);
  const normalForm = run.term ? printHvm4(run.term) : (run as HvmRun).text;
  const { betaSteps, interactions } = run;
  Object.assign(report, { normalForm, reading: normalForm, equals: [], engine, betaSteps, interactions });
  return { text: normalForm, summary: `${describeNormalForm(report)}  (${describeRun(report)})` };
}
