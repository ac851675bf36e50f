/** Where a term is safe without the oracle, and what happens when it is run. */
import { printMessage } from '../base/message';
import { quote } from '../base/text';
import { certificateOf } from '../certify/safety';
import { type RunResult, type Witness, witnessOf } from '../certify/witness';
import { type Finding, finding, lineOf } from '../diagnostics/diagnostic';
import { requireTerm } from '../diagnostics/refusal';
import { answerFor, safetySentence, TITLES, withSafety, wordUnsafe } from '../diagnostics/safety';
import { listSteps, titleOf } from '../diagnostics/wording';
import { styleOf } from '../edits/rewrite';
import type { Item } from '../model/document';
import { obstaclesOf } from '../model/obstacles';
import { printBareTerm } from '../syntax/print/print';
import { LABELS, REQUIREMENTS, RUNTIMES, type Target, targetsWith, targetWith } from '../term/runtimes';
import { enriched } from './enrich';
import type { RunOptions } from './options';
import { type ItemReport, type Result, solutionFields } from './report';
import { ABOUT_RUNTIMES, safetyTable } from './summary';

export function certify(item: Item, report: ItemReport, options: RunOptions): Result {
  const { labels, inEditor, limits, allSteps = inEditor } = options;
  const { required } = item.document;
  const safety = [...new Set<Target>([...RUNTIMES, targetWith(labels)])].map((target) =>
    answerFor(item, target),
  );
  const safeOn = RUNTIMES.filter((runtime) => certificateOf(item, [runtime]));
  const certificate = certificateOf(item, targetsWith(labels)) ?? null;
  Object.assign(report, { certificate, safeOn, safety });
  Object.assign(report, solutionFields(item, options));
  requireTerm(item, 'recursion', 'choice');

  // It must be safe on one target of each demand. A file may ask for a runtime of its own.
  // An editor tells the story for any runtime on which it is not safe, and runs it if that is HVM.
  const demands: (readonly Target[])[] = inEditor
    ? [REQUIREMENTS.safety, ['hvm-export'], ['hvm-source'], ['lamping']]
    : [...(required.length === 1 ? [required] : []), targetsWith(labels)];
  const unmet = demands.find((targets) => !certificateOf(item, targets));
  const isRun = options.run || (inEditor && unmet && unmet.at(-1) !== 'lamping');
  const findings = unmet ? withSafety(enriched([wordUnsafe(item, unmet, allSteps, isRun)], options)) : [];
  const tried = targetWith(labels ?? ((unmet ?? required)[0] === 'hvm-source' ? 'source' : 'unique'));
  if (isRun) {
    const witness = obstaclesOf(item).choice ? NOT_RUN : witnessOf(item, LABELS[tried], limits);
    const print = (result: RunResult): string => printResult(item, result, options.ascii);
    report.run = witness.run;
    report.witness = { runtime: tried, expected: print(witness.expected), actual: print(witness.actual) };
    if (witness.run === 'wrong' && !inEditor) findings.push(wordWitness(item, witness, tried));
  }
  const paragraphs = [
    titleOf(item, 80),
    safetyTable(report)
      .map((row) => row.join(': '))
      .join('\n'),
    ...findings.flatMap((found) => [printMessage(found), listSteps(found)]),
    ...ABOUT_RUNTIMES,
  ];
  return { findings, summary: safetySentence(item), text: `${paragraphs.filter(Boolean).join('\n\n')}\n` };
}

const MANY_TERMS = { failure: 'A term with a choice stands for many, and is not run.' };
const NOT_RUN: Witness = { run: 'unknown', expected: MANY_TERMS, actual: MANY_TERMS };

function printResult(item: Item, result: RunResult, ascii?: boolean): string {
  if ('term' in result) return printBareTerm(result.term, styleOf(item, ascii));
  return 'garbage' in result ? result.garbage : result.failure;
}

export function describeOutput(item: Item, result: RunResult): string {
  if ('failure' in result) return result.failure;
  return `HVM4 prints ${quote(printResult(item, result))}${'garbage' in result ? ', which is no λ-term' : ''}.`;
}

function wordWitness(item: Item, { expected, actual }: Witness, target: Target): Finding {
  const wanted =
    'term' in expected
      ? `The right result is ${quote(printResult(item, expected))}.`
      : 'The lazy evaluator reaches no normal form.';
  const reason = `${describeOutput(item, actual)} ${wanted}`;
  return finding('goes-wrong', item, lineOf(item), {
    headline: `This goes wrong when it is run on ${TITLES[target]}.`,
    reason,
  });
}
