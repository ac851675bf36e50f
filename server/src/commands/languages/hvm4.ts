/** What the operations do with a file in HVM4's language, and which of them refuse it. */
import { type Message, messageIn } from '../../base/message';
import { baseNameOf } from '../../base/paths';
import { quote } from '../../base/text';
import { isJudgedOnInputs, isTooLarge, judgeOnInputs } from '../../certify/library';
import { certificateOf, unsupportedBy } from '../../certify/safety';
import { type Finding, finding, withFixes } from '../../diagnostics/diagnostic';
import { Refusal, requireTerm } from '../../diagnostics/refusal';
import { answerFor, wordUnsafe } from '../../diagnostics/safety';
import { wordUnsupported } from '../../diagnostics/unsupported';
import { subjectOf } from '../../diagnostics/wording';
import { runOnHvmModel } from '../../hvm/run';
import type { Document } from '../../model/document';
import { entryPointsOf, isJudged, isOfLibrary } from '../../model/entry-points';
import { bookOf, rejectedIn } from '../../model/imports/book';
import type { Item } from '../../model/item';
import { obstaclesOf, overriddenIn } from '../../model/obstacles';
import { quirkInRunOf } from '../../model/quirks';
import type { Engine } from '../../reduce/normalise';
import { printHvm4 } from '../../syntax/hvm4/print';
import { linkForRun } from '../../term/program';
import type { CommandRequest, OperationName } from '../operations';
import type { EvalRequest } from '../operations/eval';
import { UsageError } from '../options';
import { type Result, safetyFields, type SafetyReport, type ValueReport } from '../report';
import type { Request } from '../request';
import { ENGINES_WITH_DATA, evaluate } from '../run/evaluation';
import type { Support } from './language';

export const HVM4_SUPPORT: Support = {
  objectToFile,
  objectToItem,
  requireEntryPoints,
  listedByEval: requireEntryPoints,
  isRunByEval: isJudged,
  isStandalone: isJudged,
  valueOf,
  doubtsAboutValue,
  judge,
  hasValuesInComments: true,
  print: (_, normalForm) => printHvm4(normalForm),
  printReading: (_, normalForm) => printHvm4(normalForm),
  describeGarbage: (output) => `HVM4 prints ${quote(output)}.`,
  withFixes,
};

/** These take any definition. Those that write a term into the file, or run it in another way, take none, and the rest take a λ-term. */
const FOR_ANY: readonly OperationName[] = ['check', 'certify', 'safety', 'eval', 'story', 'overview'];
const FOR_NONE: readonly OperationName[] = [
  'annotate',
  'erase',
  'format',
  'compare',
  'steps',
  'stepper',
  'graph',
];

/** These know no data. */
const PURE_ENGINES: Partial<Record<Engine, string>> = { oracle: 'The oracle', checked: 'The checked run' };

const MAY_DIFFER = {
  headline: 'HVM4 may print another result.',
  reason: 'lam has printed the right one, and cannot show that the program is safe.',
  advice: 'Use `lam certify` to see why.',
  severity: 'warning',
} as const;

function about(subject: string, predicate: string): Message {
  return { headline: `This ${predicate}.`, commandHeadline: `${quote(subject)} ${predicate}.` };
}

function objectToFile(name: OperationName, options: CommandRequest): Message | undefined {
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

function objectToItem(name: OperationName, item: Item, options: CommandRequest): Message | undefined {
  const objection = objectToFile(name, options);
  const engine = PURE_ENGINES[options.translation ? 'oracle' : (options.engine ?? 'lazy')];
  if (objection || (FOR_ANY.includes(name) && !engine)) return objection;
  const { data } = obstaclesOf(item);
  const used = data ?? overriddenIn(item);
  if (!used) return undefined;
  const fault = data
    ? 'has data, such as a constructor, a match or a number'
    : 'means something else in its own file';
  return {
    ...(engine
      ? { headline: `${engine} needs a pure λ-term.` }
      : about(`lam ${name}`, 'needs a pure λ-term')),
    reason: `${subjectOf(item)} ${used === item ? '' : `uses ${subjectOf(used)}, which `}${fault}.`,
  };
}

function requireEntryPoints(document: Document): readonly Item[] {
  const entryPoints = entryPointsOf(document);
  // The file's errors may be why there is none, and are then the answer.
  if (entryPoints.length > 0 || rejectedIn(document)) return entryPoints;
  const included = bookOf(document).get('@main')?.document;
  throw new UsageError(
    included
      ? `The last \`@main\` is in ${baseNameOf(included.path)}. Give lam that file, or define \`@main\` below the includes.`
      : 'There is no `@main`. Pick a definition with --name.',
  );
}

/** The value that the program means, or with the engine `unguarded` what HVM4 prints. */
async function valueOf(item: Item, options: EvalRequest): Promise<ValueReport> {
  requireTerm(item, 'recursion');
  const unsupported = unsupportedBy(item);
  if (unsupported)
    throw new Refusal(`${subjectOf(item)} is not evaluated.`, [wordUnsupported(item, unsupported)]);
  const { engine, limits = {} } = options;
  const printed = (text: string): ValueReport => ({ normalForm: text, reading: text, equals: [] });
  if (engine !== 'unguarded') {
    const { term, ...run } = await evaluate(item, { ...options, labels: 'source' }, ENGINES_WITH_DATA);
    return { ...printed(printHvm4(term)), ...run };
  }
  // The model runs the program as lam reads it.
  const quirk = quirkInRunOf(item);
  if (quirk) throw new Refusal({ ...messageIn(quirk), headline: `This is not run. ${quirk.headline}` });
  const { text, betaSteps, interactions } = runOnHvmModel(linkForRun(item), 'source', limits);
  return { ...printed(text), engine, betaSteps, interactions };
}

function doubtsAboutValue(item: Item, { engine }: EvalRequest): Finding[] {
  const mayDiffer = engine !== 'unguarded' && !certificateOf(item, ['hvm-source']);
  return mayDiffer ? [finding('uncertified', item, item.head, MAY_DIFFER)] : [];
}

/** The file's own diagnostics tell of `@main`, or of the definitions of a library. A definition that is asked for by name must be safe. */
function judge(item: Item, { name, allSteps }: Request): SafetyReport & Result {
  if (!isJudged(item) && name === undefined) return isOfLibrary(item) ? judgeInLibrary(item) : {};
  const report = safetyFields(item);
  const isUntold = !report.certificate && !obstaclesOf(item).unparsed && (allSteps || !isJudged(item));
  return { ...report, findings: isUntold ? [wordUnsafe(item, ['hvm-source'], allSteps)] : [] };
}

/** One that has a warning gets no certificate here, even if it can be printed safely. */
function judgeInLibrary(item: Item): SafetyReport {
  if (isTooLarge(item)) return { notJudged: 'too-large' };
  const verdict = isJudgedOnInputs(item) && judgeOnInputs(item);
  if (verdict && verdict.kind !== 'safe')
    return { certificate: null, safeOn: [], safety: [answerFor(item, 'hvm-source', verdict)], hvm: item.hvm };
  return !verdict || certificateOf(item, ['hvm-source'], 'quick')
    ? safetyFields(item)
    : { notJudged: 'needs-call' };
}
