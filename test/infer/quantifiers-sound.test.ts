import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { annotationEdit, inferAnnotation } from '../../server/src/edits/annotation';
import { leastDecoration } from '../../server/src/infer/index';
import { checkByReference } from '../../server/src/infer/reference-quantified';
import { aliasesAround, typeOfSignature } from '../../server/src/model/types/aliases';
import { meaningsOf, outcomeOf, interpretationOf, verdictOf } from '../../server/src/model/types/check';
import { problemOf, sitesInNeal } from '../../server/src/model/types/meanings';
import { elaborateItem } from '../../server/src/model/types/quantified';
import { linkTyped, typingOf } from '../../server/src/model/types/solution';
import { checkNeal } from '../../server/src/neal/kernel';
import { runByDepthLabels, runByDepths, normaliseLazily } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { withAliases } from '../../server/src/term/aliases';
import { toAscii } from '../../server/src/term/signs';
import { hasQuantifier, isWritable, mapSides, printType } from '../../server/src/term/type';
import { quantifiedPrograms, signedTerms } from '../support/quantified';
import { terms, withVerdict } from '../support/random';
import { unlessUnsure } from '../support/runs';
import { assertSameTerm, documentOf, last, typeOf, verdicts } from '../support/source';

const numRuns = Number(process.env.RUNS ?? 250);

const isTypedWithQuantifiers = (item) =>
  outcomeOf(item).kind === 'typed' && interpretationOf(item).elaboration;

/** Gives how many items of random programs were typed with quantifiers. */
function forEachTyped(check, runs = numRuns) {
  let count = 0;
  fc.assert(
    fc.property(quantifiedPrograms, (text) => {
      for (const item of documentOf(text).terms.filter(isTypedWithQuantifiers)) {
        check(item, text);
        count++;
      }
    }),
    { numRuns: runs },
  );
  return count;
}

describe('a recursive type', () => {
  it('reads back as a signature', () =>
    fc.assert(
      fc.property(withVerdict(terms(), 'stratified'), (term) => {
        const type = typeOf(term);
        fc.pre(!type.includes('…'));
        for (const written of [type, toAscii(type)]) {
          assert.deepEqual(verdicts(`t : ${written}\nt = ${term}`), ['stratified'], written);
          assert.ok(typeOfSignature(last(`t : ${written}\nt = ${term}`).item.signatures[0]), written);
        }
      }),
      { numRuns: 100 },
    ));

  it('is told from a name with μ when it is written in ASCII', () =>
    assert.equal(toAscii('It is `μx`. So is `μa. a ⊸ b`.'), 'It is `μx`. So is `mu a. a -o b`.'));
});

describe('types with quantifiers, on random programs', () => {
  it('are accepted by the kernel, and their depths as labels give the result of the lazy evaluator', () => {
    let betaSteps = 0;
    const count = forEachTyped((item) => {
      const { neal, typing } = inferAnnotation(item, true);
      const sites = sitesInNeal(item, neal, typing.elaboration);
      const type = isWritable(typing.type) ? typing.type : undefined;
      assert.deepEqual(
        checkNeal(neal, undefined, sites, type).faults,
        [],
        `${item.name} : ${printType(typing.type)}`,
      );

      const expected = withinLimits(() => normaliseLazily(item, { steps: 20_000 }));
      if (!expected) return;
      betaSteps += expected.betaSteps;
      assertSameTerm(finish(runByDepths(linkTyped(item))).term, expected.term);
      assertSameTerm(unlessUnsure(runByDepthLabels(linkTyped(item)))?.term ?? expected.term, expected.term);
    });
    assert.ok(count > numRuns / 2 && betaSteps > numRuns, `${count} items, ${betaSteps} steps`);
  });

  it('read back as signatures, with aliases and without, and in NEAL', () => {
    forEachTyped((item, text) => {
      const { type } = typingOf(item);
      // A signature that fails may be all by which the item reaches a quantifier.
      if (!isWritable(type) || (item.signatures.length > 0 && !hasQuantifier(type))) return;
      const above = text.slice(0, (item.signatures.at(0) ?? item).start);
      const neal = annotationEdit(item, inferAnnotation(item))?.text ?? item.text;
      for (const [written, definition] of [
        [printType(withAliases(type, aliasesAround(item))), neal],
        [toAscii(printType(type)), item.text],
      ]) {
        const again = last(`${above}${item.name} : ${written}\n${definition}`).item;
        assert.ok(typeOfSignature(again.signatures[0]), written);
        assert.match(verdictOf(again), /^(eal|stratified)$/, `${written}\n${definition}`);
      }
    }, numRuns / 2);
  });

  it('are those of the reference', () => {
    const withoutBangs = (type) => mapSides({ ...type, bangs: 0 }, withoutBangs);
    const outcomes = { shapes: 0, depths: 0, typed: 0 };
    fc.assert(
      fc.property(signedTerms, (text) => {
        const { item } = last(text);
        const shape = withoutBangs(typeOfSignature(item.signatures[0]));
        const { clash, interpretation } = elaborateItem(item, shape, meaningsOf);
        const fast = clash
          ? 'shapes'
          : (leastDecoration(problemOf(item, interpretation, item.term), shape) ?? 'depths');
        const plain = checkByReference(item.term, shape);
        assert.deepEqual(fast, plain);
        outcomes[typeof fast === 'string' ? fast : 'typed']++;
      }),
      { numRuns: 2 * numRuns },
    );
    assert.ok(
      Object.values(outcomes).every((count) => count > numRuns / 20),
      JSON.stringify(outcomes),
    );
  });
});
