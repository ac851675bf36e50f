import assert from 'node:assert/strict';
import * as build from '../../server/src/term/term';
import fc from 'fast-check';
import { analyseFlow, THOROUGH } from '../../server/src/flow/analyse';
import { printTerm } from '../../server/src/syntax/print/print';
import { link } from '../../server/src/term/program';
import { closedTerms } from '../support/random';
import { LABELLINGS, randomProgram, realRun } from '../support/runs';
import { casesIn, last } from '../support/source';

const isSafe = (linked, labelling, attempts = THOROUGH) =>
  analyseFlow(link(linked), labelling, attempts).kind === 'safe';

describe('the flow analysis', () => {
  it('certifies no closed term up to size 7 that goes wrong', () => {
    const counts = { safe: 0, refused: 0, wrong: 0 };
    for (let size = 1; size <= 7; size++) {
      for (const term of closedTerms(size, build)) {
        const linked = { term, resolve: () => undefined };
        const run = realRun(linked, 'unique');
        if (!run) continue;
        const safe = isSafe(linked, 'unique');
        assert.ok(!safe || run === 'right', printTerm(term));
        if (size === 7) counts[safe ? 'safe' : run === 'right' ? 'refused' : 'wrong']++;
      }
    }
    assert.equal(counts.wrong, 25);
    assert.ok(counts.safe >= 43_862, JSON.stringify(counts));
  });

  it('certifies only programs that run right, at each precision alone, recursion included', () => {
    const seen = { safe: 0, recursive: 0, wrong: 0 };
    const attempts = THOROUGH.flatMap(({ first, copies }) =>
      copies.map((precision) => ({ first, copies: [precision], fuel: 3_000 })),
    );
    const agrees = (draws, labelling, attempt) => {
      const text = randomProgram((bound) => draws.next().value % bound);
      const { item } = last(text);
      const run = realRun(item, labelling);
      fc.pre(run !== undefined);
      if (run === 'wrong') seen.wrong++;
      if (!isSafe(item, labelling, [attempt])) return;
      assert.equal(run, 'right', text);
      seen.safe++;
      if (link(item).bodies.length > 1) seen.recursive++;
    };
    fc.assert(
      fc.property(
        fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(9999)))),
        fc.constantFrom(...LABELLINGS),
        fc.constantFrom(...attempts),
        agrees,
      ),
      { numRuns: 2500 },
    );
    assert.ok(seen.safe > 1000 && seen.recursive > 300 && seen.wrong > 100, JSON.stringify(seen));
  });

  it('clears the cases that are known to be safe, and none that goes wrong', () => {
    for (const { definitions, term, rightWith, safeWith, hasDepths } of casesIn('programs')) {
      const { item, outcome } = last(definitions + term);
      assert.equal(outcome.kind === 'typed', hasDepths, term);
      for (const labelling of LABELLINGS) {
        if (safeWith.includes(labelling)) assert.ok(isSafe(item, labelling), `${labelling}: ${term}`);
        if (!rightWith.includes(labelling)) assert.ok(!isSafe(item, labelling), `${labelling}: ${term}`);
      }
      assert.equal(realRun(item, 'unique', 20_000) === 'right', rightWith.includes('unique'), term);
    }
  });
});
