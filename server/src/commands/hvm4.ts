/** What the operations do with a file in HVM4's language, and which of them refuse it. */
import { type Message, messageIn } from '../base/message';
import { quote } from '../base/text';
import { certificateOf, unsupportedBy } from '../certify/safety';
import { type Finding, finding } from '../diagnostics/diagnostic';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { wordUnsupported } from '../diagnostics/unsupported';
import { subjectOf } from '../diagnostics/wording';
import { runOnHvm } from '../hvm/run';
import type { Item } from '../model/item';
import { obstaclesOf, overriddenIn } from '../model/obstacles';
import { quirkInRunOf } from '../model/quirks';
import { printHvm4 } from '../syntax/hvm4/print';
import { linkForRun } from '../term/program';
import type { OperationName } from './operations';
import type { RunOptions } from './options';
import type { ValueReport } from './report';
import { evaluate } from './run/evaluation';

/** These take any definition. Those that write a term into the file, or run it in another way, take none, and the rest take a λ-term. */
const FOR_ANY: readonly OperationName[] = [
  'check',
  'certify',
  'safety',
  'eval',
  'story',
  'overview',
  'grade',
];
const FOR_NONE: readonly OperationName[] = [
  'annotate',
  'erase',
  'format',
  'compare',
  'steps',
  'stepper',
  'graph',
];

const MAY_DIFFER = {
  headline: 'HVM4 may print another result.',
  reason: 'lam has printed the right one, and cannot show that the program is safe.',
  advice: 'Use `lam certify` to see why.',
  severity: 'warning',
} as const;

/** Why an operation is refused. An editor has no command or flag to name, so there the subject is "This". */
export interface Objection extends Message {
  readonly commandHeadline?: string;
}

function about(subject: string, predicate: string): Objection {
  return { headline: `This ${predicate}.`, commandHeadline: `${quote(subject)} ${predicate}.` };
}

/** Why an operation with these options makes no sense for any file in that language. */
export function refusalOfHvm4(name: OperationName, options: RunOptions): Objection | undefined {
  const { to, labels, compare, steps, strategy, require } = options;
  const flags = [
    to === 'hvm' && '--to hvm',
    labels && labels !== 'source' && `--labels ${labels}`,
    (require === 'lamping' || require === 'hvm-export') && `--require ${require}`,
    compare && '--compare',
    steps && '--steps',
    strategy && '--strategy',
  ];
  const flag = flags.find((given) => given);
  if (!flag && !FOR_NONE.includes(name)) return undefined;
  return {
    ...about(flag || `lam ${name}`, "is not for a file in HVM4's language"),
    commandAdvice: '`lam check`, `lam certify` and `lam eval` take such a file as it is written.',
  };
}

/** Why an operation makes no sense for this item. */
export function refusalOfItem(name: OperationName, item: Item, options: RunOptions): Objection | undefined {
  if (!item.document.isHvm4) return undefined;
  const refusal = refusalOfHvm4(name, options);
  const needsOracle = options.engine === 'oracle' || options.translation;
  if (refusal || (FOR_ANY.includes(name) && !needsOracle)) return refusal;
  const { data } = obstaclesOf(item);
  const used = data ?? overriddenIn(item);
  if (!used) return undefined;
  const fault = data
    ? 'has data, such as a constructor, a match or a number'
    : 'means something else in its own file';
  return {
    ...(needsOracle
      ? { headline: 'The oracle needs a pure λ-term.' }
      : about(`lam ${name}`, 'needs a pure λ-term')),
    reason: `${subjectOf(item)} ${used === item ? '' : `uses ${subjectOf(used)}, which `}${fault}.`,
  };
}

/** The value that the program means, or with the engine `unguarded` what HVM4 prints. */
export async function reportValue(item: Item, options: RunOptions): Promise<ValueReport> {
  requireTerm(item, 'recursion');
  const unsupported = unsupportedBy(item);
  if (unsupported)
    throw new Refusal(`${subjectOf(item)} is not evaluated.`, [wordUnsupported(item, unsupported)]);
  const { engine, limits = {} } = options;
  const printed = (text: string): ValueReport => ({ normalForm: text, reading: text, equals: [] });
  if (engine !== 'unguarded') {
    const { term, ...run } = await evaluate(item, { ...options, labels: 'source' });
    return { ...printed(printHvm4(term)), ...run };
  }
  // The model runs the program as lam reads it.
  const quirk = quirkInRunOf(item);
  if (quirk) throw new Refusal({ ...messageIn(quirk), headline: `This is not run. ${quirk.headline}` });
  const { text, betaSteps, interactions } = runOnHvm(linkForRun(item), 'source', limits);
  return { ...printed(text), engine, betaSteps, interactions };
}

export function doubtsAboutValue(item: Item, { engine }: RunOptions): Finding[] {
  const mayDiffer = engine !== 'unguarded' && !certificateOf(item, ['hvm-source']);
  return mayDiffer ? [finding('uncertified', item, item.head, MAY_DIFFER)] : [];
}
