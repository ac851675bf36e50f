/** Where a term is safe without the oracle, and what happens when it is run. */
import { quote } from '../../base/text';
import { runAndSettle } from '../../certify/flow-cache';
import { analyseForHvm, certificateOf, safetyOf, unsupportedBy } from '../../certify/safety';
import type { RunResult, Witness } from '../../certify/witness';
import { type Finding, finding, lineOf } from '../../diagnostics/diagnostic';
import { requireTerm } from '../../diagnostics/refusal';
import { titleFor, withSafety, wordUnsafe } from '../../diagnostics/safety';
import { subjectOf } from '../../diagnostics/wording';
import { isJudged } from '../../model/entry-points';
import type { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import type { Labelling } from '../../term/program';
import { REQUIREMENTS, type Runtime, type Target, targetsWith, targetWith } from '../../term/runtimes';
import { enriched, findingsButSafety } from '../diagnose';
import { supportFor } from '../languages/language';
import { operation } from '../operation';
import { ALL_STEPS, amount, LABELLING, toggle } from '../options';
import { type Result, safetyFields, type SafetyReport, solutionFields, type TypeReport } from '../report';
import type { Request } from '../request';

const OPTIONS = {
  labels: LABELLING,
  allSteps: ALL_STEPS,
  run: toggle('also run each as HVM would, beside an engine that is right'),
  maxSteps: amount({ about: 'change the limit on the steps of those runs' }),
  maxMemory: amount({ argument: 'megabytes', about: 'change the limit on their memory (default: 512)' }),
};

type CertifyRequest = Request<typeof OPTIONS>;

export const certify = operation({
  options: OPTIONS,
  command: {
    about: 'say on which runtimes the bare terms, or --name, or main are safe',
    example: "--run --labels unique -e '2 2'",
    select: (document) => supportFor(document).requireEntryPoints(document),
    fields: (item, { labels }) => safetyFields(item, labels),
    diagnose: findingsButSafety,
  },
  runsTerm: true,
  run: safetyAsDemanded,
});

export const safety = operation({
  options: { maxSteps: amount() },
  job: {
    command: 'lam.certify',
    progress: 'Checking safety',
    result: 'prose',
    title: 'safety.txt',
    applies: isJudged,
    offers: [
      { title: 'Show where it is safe', kind: 'refactor.run.certify', palette: 'lam.certifyAtCursor' },
    ],
  },
  runsTerm: true,
  run: safetyEverywhere,
});

/** It must be safe on one of these. */
type Demand = readonly Target[];

/** In the order in which an editor tells of them. */
const EVERY_DEMAND: readonly Demand[] = [REQUIREMENTS.safety, ['hvm-export'], ['hvm-source'], ['lamping']];

export interface RunReport extends SafetyReport {
  /** That the run went wrong, and how. */
  readonly wrong?: Finding;
}

/** Whether it is safe as the options and its file demand. */
function safetyAsDemanded(item: Item, request: CertifyRequest): TypeReport & SafetyReport & Result {
  requireTerm(item, 'recursion', 'choice');
  const { required, language } = item.document;
  const { labels = language.labels, run } = request;
  const demands = [...(required.length === 1 ? [required] : []), targetsWith(labels)];
  const doubted = firstUnmet(item, demands);
  const tried = labels ?? labelsFor(doubted ?? required);
  // Where a run is the reason, the report has its witness unasked, and the finding tells of it.
  const isReason = doubted !== undefined && safetyOf(item, targetWith(tried)).kind === 'wrong';
  const { wrong, ...trial } = run || isReason ? tryOut(item, tried, request) : {};
  // That run may have settled the answer.
  const unmet = firstUnmet(item, demands);
  const findings = unmet ? whyUnmet(item, unmet, request) : [];
  const headline = `${subjectOf(item)} has no certificate.`;
  if (findings.at(0)?.code === 'unsupported')
    findings.push(finding('uncertified', item, item.head, { headline }));
  if (run && wrong) findings.push(wrong);
  return { ...solutionFields(item, request), ...safetyFields(item, labels), ...trial, findings };
}

/** The whole story for a runtime on which it is not safe, with a run if that is HVM. */
function safetyEverywhere(item: Item, { limits }: Request): RunReport & Result {
  requireTerm(item, 'recursion', 'choice');
  const { runtimes } = item.document.language;
  const isAnswered = (demand: Demand): boolean =>
    demand.every((target) => runtimes.includes(target as Runtime));
  analyseForHvm(item);
  const demands = EVERY_DEMAND.filter(isAnswered);
  const doubted = firstUnmet(item, demands);
  const run = doubted !== undefined && doubted.at(-1) !== 'lamping';
  const trial = run ? tryOut(item, labelsFor(doubted), { limits }) : {};
  const unmet = firstUnmet(item, demands);
  const findings = unmet && whyUnmet(item, unmet, { allSteps: true, run: run && unmet === doubted });
  return { ...safetyFields(item), ...(findings && { findings }), ...trial };
}

function firstUnmet(item: Item, demands: readonly Demand[]): Demand | undefined {
  return demands.find((targets) => !certificateOf(item, targets));
}

function whyUnmet(item: Item, demand: Demand, options: CertifyRequest): Finding[] {
  return withSafety(enriched([wordUnsafe(item, demand, options.allSteps, options.run)], options));
}

function labelsFor([first]: Demand): Labelling {
  return first === 'hvm-source' ? 'source' : 'unique';
}

/** Runs it as HVM would, beside an engine that is right. */
function tryOut(item: Item, labels: Labelling, { limits, ascii }: Request): RunReport {
  const runtime = targetWith(labels);
  const witness = notRun(item) ?? runAndSettle(item, labels, limits);
  const [expected, actual] = [witness.expected, witness.actual].map((result) =>
    printRun(item, result, ascii),
  );
  return {
    run: witness.run,
    witness: { runtime, expected, actual },
    wrong: witness.run === 'wrong' ? wordWitness(item, witness, runtime) : undefined,
  };
}

function notRun(item: Item): Witness | undefined {
  const because = (failure: string): Witness => ({
    run: 'unknown',
    expected: { failure },
    actual: { failure },
  });
  if (obstaclesOf(item).choice) return because('A term with a choice stands for many, and is not run.');
  if (unsupportedBy(item)) return because('A program with such a feature is not run.');
  return item.document.language.quirkInRunOf?.(item)
    ? because('A program that HVM4 misreads or rejects is not run.')
    : undefined;
}

function printRun(item: Item, result: RunResult, ascii?: boolean): string {
  if ('term' in result) return supportFor(item.document).print(item, result.term, ascii);
  return 'garbage' in result ? result.garbage : result.failure;
}

function describeOutput(item: Item, result: RunResult): string {
  if ('term' in result) return `HVM4 prints ${quote(printRun(item, result))}.`;
  return 'garbage' in result ? supportFor(item.document).describeGarbage(result.garbage) : result.failure;
}

function wordWitness(item: Item, { expected, actual }: Witness, target: Target): Finding {
  // The reading is shorter, but if HVM4 prints a term too, the two compare better as normal forms.
  const showsReading = 'term' in expected && !('term' in actual);
  const right = showsReading
    ? supportFor(item.document).printReading(item, expected.term)
    : printRun(item, expected);
  const wanted = 'term' in expected ? `The right result is ${quote(right)}.` : 'lam reaches no normal form.';
  const reason = `${describeOutput(item, actual)} ${wanted}`;
  return finding('goes-wrong', item, lineOf(item), {
    headline: `This goes wrong when it is run on ${titleFor(item, target)}.`,
    reason,
  });
}
