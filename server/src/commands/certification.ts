import { quote } from '../base/text';
import { flowOf } from '../certify/by-flow';
import type { CertificateKind } from '../certify/certificate';
import { certificateOf } from '../certify/certify';
import { type Witness, witnessOf } from '../certify/witness';
import { type Finding, finding, lineOf } from '../diagnostics/diagnostic';
import { wordFlow } from '../diagnostics/hazard';
import { requireTerm } from '../diagnostics/refusal';
import { worded } from '../diagnostics/wording';
import { styleOf } from '../edits/rewrite';
import type { Item } from '../model/document';
import type { Budget } from '../reduce/budget';
import { printBareTerm } from '../syntax/print';
import type { Labelling } from '../term/program';
import type { Term } from '../term/term';

/** Whether a term is safe without the oracle, and what happens when it is run. */

export interface Certification {
  readonly certificate: CertificateKind | null;
  readonly witness?: Witness;
  readonly findings: readonly Finding[];
}

export interface CertificationOptions {
  readonly labels?: Labelling;
  readonly run?: boolean;
  readonly limits?: Partial<Budget>;
  /** Tell every step of a hazard. */
  readonly allSteps?: boolean;
}

export function certification(
  item: Item,
  { labels, run, limits, allSteps }: CertificationOptions,
): Certification {
  requireTerm(item, 'recursion', 'choice');
  const certificate = certificateOf(item, { labels })?.kind ?? null;
  const doubt = certificate ? undefined : wordFlow(item, flowOf(item, { labels }), labels, allSteps);
  if (!run) return { certificate, findings: doubt ? [doubt] : [] };

  const witness = hasChoice(item) ? NOT_RUN : witnessOf(item, labels, limits);
  const findings = doubt
    ? [{ ...doubt, message: worded(...doubt.message.split('\n').slice(0, 2), AFTER_RUN[witness.run]) }]
    : [];
  if (witness.run === 'wrong') findings.push(wordWitness(item, witness, certificate));
  return { certificate, witness, findings };
}

const AFTER_RUN = {
  right: 'This run came out right, so the fault may lie with the analysis alone.',
  wrong:
    'Give each use of that variable a copy of its own, by inlining the call, or use data that is taken apart only once.',
  unknown: undefined,
};

const MANY_TERMS = 'A term with a choice stands for many, and is not run.';
const NOT_RUN: Witness = { run: 'unknown', expected: MANY_TERMS, actual: MANY_TERMS };

export function hasChoice(item: Item): boolean {
  return [...item.closure()].some(({ tree }) => tree?.hasChoice);
}

/** A normal form, or the sentence that says why there is none. */
export function printResult(item: Item, result: Term | string, ascii?: boolean): string {
  return typeof result === 'string' ? result : printBareTerm(result, styleOf(item, ascii));
}

function wordWitness(
  item: Item,
  { expected, actual }: Witness,
  certificate: CertificateKind | null,
): Finding {
  const show = (term: Term): string => quote(printResult(item, term));
  const got = typeof actual === 'string' ? actual : `The run gives ${show(actual)}.`;
  const wanted =
    typeof expected === 'string'
      ? 'The lazy evaluator reaches no normal form.'
      : `The right result is ${show(expected)}.`;
  const advice = certificate
    ? "Its type speaks for Lamping's algorithm, and not for HVM. Use `--labels` to certify it for that."
    : undefined;
  return finding(
    'goes-wrong',
    item,
    lineOf(item),
    worded('This goes wrong when it is run as HVM runs it.', `${got} ${wanted}`, advice),
  );
}
