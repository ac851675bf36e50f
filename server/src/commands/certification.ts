/** Where a term is safe without the oracle, and what happens when it is run. */
import { printMessage } from '../base/message';
import { quote } from '../base/text';
import { certificateOf, unsupportedBy } from '../certify/safety';
import { type RunResult, type Witness, witnessOf } from '../certify/witness';
import { type Finding, finding, lineOf } from '../diagnostics/diagnostic';
import { requireTerm } from '../diagnostics/refusal';
import { answerFor, safetySentence, titleFor, withSafety, wordUnsafe } from '../diagnostics/safety';
import { listSteps, subjectOf, titleOf } from '../diagnostics/wording';
import { printResult } from '../edits/rewrite';
import { isJudged } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { quirkInRunOf } from '../model/quirks';
import { readingOf } from '../model/reading';
import { withShadowedRenamed } from '../model/shadowed-variables';
import { printHvm4 } from '../syntax/hvm4/print';
import type { Labelling } from '../term/program';
import { LABELS, REQUIREMENTS, type Target, targetsWith, targetWith } from '../term/runtimes';
import { enriched } from './enrich';
import type { RunOptions } from './options';
import { type ItemReport, type Result, solutionFields } from './report';
import { aboutRuntimes, safetyTable } from './summary';

function safetyFields(item: Item, labels: Labelling | undefined): Partial<ItemReport> {
  const { runtimes } = item.document.language;
  return {
    certificate: certificateOf(item, targetsWith(labels)) ?? null,
    safeOn: runtimes.filter((runtime) => certificateOf(item, [runtime])),
    safety: [...new Set<Target>([...runtimes, targetWith(labels)])].map((target) => answerFor(item, target)),
  };
}

/** For `lam check` on a program in HVM4's language. The file's own diagnostics tell of `@main`. */
export function judge(item: Item, report: ItemReport, { allSteps }: RunOptions): Result {
  Object.assign(report, safetyFields(item, 'source'));
  const isUntold = !report.certificate && !obstaclesOf(item).unparsed && (allSteps || !isJudged(item));
  return { findings: isUntold ? [wordUnsafe(item, ['hvm-source'], allSteps)] : [] };
}

export function certify(item: Item, report: ItemReport, options: RunOptions): Result {
  const { required, isHvm4 } = item.document;
  const { labels = isHvm4 ? 'source' : undefined, inEditor, limits, allSteps = inEditor } = options;
  Object.assign(report, safetyFields(item, labels));
  Object.assign(report, solutionFields(item, options));
  requireTerm(item, 'recursion', 'choice');

  // It must be safe on one target of each demand. A file may ask for a runtime of its own.
  // An editor tells the story for any runtime on which it is not safe, and runs it if that is HVM.
  const demands: (readonly Target[])[] =
    inEditor && !isHvm4
      ? [REQUIREMENTS.safety, ['hvm-export'], ['hvm-source'], ['lamping']]
      : [...(required.length === 1 ? [required] : []), targetsWith(labels)];
  const unmet = demands.find((targets) => !certificateOf(item, targets));
  const isRun = options.run || (inEditor && unmet && unmet.at(-1) !== 'lamping');
  const findings = unmet ? withSafety(enriched([wordUnsafe(item, unmet, allSteps, isRun)], options)) : [];
  const isUnsupported = findings.at(0)?.code === 'unsupported';
  if (isUnsupported && !inEditor)
    findings.push(
      finding('uncertified', item, item.head, { headline: `${subjectOf(item)} has no certificate.` }),
    );
  const tried = targetWith(labels ?? ((unmet ?? required)[0] === 'hvm-source' ? 'source' : 'unique'));
  let outcome = '';
  if (isRun) {
    const witness = notRun(item) ?? witnessOf(item, LABELS[tried], limits);
    const print = (result: RunResult): string => printRun(item, result, options.ascii);
    report.run = witness.run;
    report.witness = { runtime: tried, expected: print(witness.expected), actual: print(witness.actual) };
    const wrong = witness.run === 'wrong' && wordWitness(item, witness, tried);
    if (wrong && inEditor) outcome = printMessage(wrong);
    else if (wrong) findings.push(wrong);
  }
  const paragraphs = [
    titleOf(item, 80),
    outcome,
    safetyTable(report, Infinity)
      .map((row) => row.join(': '))
      .join('\n'),
    ...findings.flatMap((found) => [printMessage(found), listSteps(found)]),
    ...aboutRuntimes(report),
  ];
  return { findings, summary: safetySentence(item), text: `${paragraphs.filter(Boolean).join('\n\n')}\n` };
}

function notRun(item: Item): Witness | undefined {
  const because = (failure: string): Witness => ({
    run: 'unknown',
    expected: { failure },
    actual: { failure },
  });
  if (obstaclesOf(item).choice) return because('A term with a choice stands for many, and is not run.');
  if (unsupportedBy(item)) return because('A program with such a feature is not run.');
  return item.document.isHvm4 && quirkInRunOf(item)
    ? because('A program that HVM4 misreads is not run.')
    : undefined;
}

function printRun(item: Item, result: RunResult, ascii?: boolean): string {
  if ('term' in result)
    return item.document.isHvm4
      ? printHvm4(result.term)
      : printResult(item, withShadowedRenamed(item, result.term), ascii);
  return 'garbage' in result ? result.garbage : result.failure;
}

export function describeOutput(item: Item, result: RunResult): string {
  if ('failure' in result) return result.failure;
  return `HVM4 prints ${quote(printRun(item, result))}${'garbage' in result && !item.document.isHvm4 ? ', which is no λ-term' : ''}.`;
}

function wordWitness(item: Item, { expected, actual }: Witness, target: Target): Finding {
  // The reading is shorter, but if HVM4 prints a term too, the two compare better as normal forms.
  const showsReading = 'term' in expected && !('term' in actual) && !item.document.isHvm4;
  const right = showsReading ? printResult(item, readingOf(item, expected.term)) : printRun(item, expected);
  const wanted =
    'term' in expected
      ? `The right result is ${quote(right)}.`
      : 'The lazy evaluator reaches no normal form.';
  const reason = `${describeOutput(item, actual)} ${wanted}`;
  return finding('goes-wrong', item, lineOf(item), {
    headline: `This goes wrong when it is run on ${titleFor(item, target)}.`,
    reason,
  });
}
