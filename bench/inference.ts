import assert from 'node:assert/strict';
import { loadSolver } from '../server/src/base/solver';
import { infer } from '../server/src/infer/infer';
import { PaperSystem } from '../server/src/paper/solve';
import { churchNumeral } from '../server/src/term/numeral';
import type { Term } from '../server/src/term/term';
import { subterms } from '../server/src/term/walk';
import { wideTerm } from './inputs';
import { median, medianTime, row, time } from './measure';

/** The depth graph against the paper's algorithm, and against a bare walk as terms grow. */

export async function againstPaper(): Promise<void> {
  await loadSolver();
  const term = churchNumeral(100);
  const paper = medianTime(5, () => assert.ok(PaperSystem.of(term)?.isSolvable()));
  const ours = medianTime(2000, () => assert.equal(infer(term).verdict, 'eal'));
  row("The verdict for Church's 100", ours, "the paper's algorithm", paper);
}

/** Caches and garbage collection make the cost of a node depend on the size of the term, so a bare walk is the baseline. */
export function growth(): void {
  const terms = [wideTerm(10 ** 4), wideTerm(10 ** 6)];
  const works = [
    (term: Term) => assert.equal(infer(term).verdict, 'eal'),
    (term: Term) => assert.ok(subterms(term).length > 0),
  ];
  // Each batch has a million nodes, so that every size pays its share of garbage collection. They take turns, so that a slow spell falls on all.
  const batch = (work: (term: Term) => void, size: number): number =>
    time(() => {
      for (let run = 0; run < (size === 0 ? 100 : 1); run++) work(terms[size]);
    });
  const rounds = Array.from({ length: 15 }, () => works.map((work) => [batch(work, 0), batch(work, 1)]));
  const [verdict, walk] = works.map(
    (_, index) =>
      (100 * median(rounds.map((round) => round[index][1]))) / median(rounds.map((round) => round[index][0])),
  );
  row("The verdict's growth from 10⁴ to 10⁶ nodes, wide", verdict, "a bare walk's", walk, { unit: 'times' });
}
