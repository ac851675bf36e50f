import assert from 'node:assert/strict';
import fc from 'fast-check';
import { haveSameEntries } from '../../server/src/base/collections';
import { LinearProgram, sumOf } from '../../server/src/base/solver';
import { fewestBoxes, nearestDepths } from '../../server/src/infer/solution/fewest-boxes';
import { infer } from '../../server/src/infer/infer';
import { NO_CELL } from '../../server/src/infer/type-graph';
import { inferenceOf } from '../../server/src/model/types/check';
import { signedTerms } from '../support/quantified';
import { certified, terms } from '../support/random';
import { last, parse, TWO } from '../support/source';

/** The same minimum as a linear program, for HiGHS. Its second objective picks the least depths. `written` has a depth for each node. */
function bySolver({ order, constraints: { arrows, parents } }, written = undefined) {
  const program = new LinearProgram('linear');
  const { size, first, target, weight } = order.levels;
  for (let level = 0; level < size; level++) program.column(0, order.least[level]);
  for (let level = 0; level < size; level++)
    for (let edge = first[level]; edge < first[level + 1]; edge++)
      program.require(sumOf([target[edge]], [level]), weight[edge]);
  const boxes = [...arrows.keys()]
    .filter((node) => arrows[node] !== NO_CELL)
    .map((node) => {
      const column = program.column();
      const above = node === 0 ? [] : [[order.levelOf(arrows[parents[node]]), 1]];
      const fall = [[order.levelOf(arrows[node]), -1], ...above];
      const writtenFall = written ? (written[parents[node]] ?? 0) - written[node] : 0;
      program.require([[column, 1], ...fall], writtenFall);
      if (written) program.require([[column, -1], ...fall], -Infinity, writtenFall);
      return [column, 1];
    });
  return program
    .solveInTurn([boxes, Array.from({ length: size }, (_, level) => [level, 1])], 60)
    .values.slice(0, size);
}

describe('the fewest boxes', () => {
  it('are at the depths that HiGHS finds', () => {
    let moved = 0;
    fc.assert(
      fc.property(
        certified(terms({ depth: 6, globals: [`(${TWO})`, '(λf g a b. g (f a) (f b))', 'y'] })),
        (text) => {
          const inference = infer(parse(text));
          const { byLevel } = fewestBoxes(inference);
          assert.deepEqual([...byLevel], bySolver(inference));
          if (!haveSameEntries(byLevel, inference.order.least)) moved++;
        },
      ),
      { numRuns: 600 },
    );
    assert.ok(moved > 50, `${moved}`);
  });

  it('are so with quantifiers too, whose edges may have a negative weight', () => {
    const items = fc.sample(signedTerms, 500).map((text) => last(text).item);
    const inferences = items
      .map(inferenceOf)
      .filter(({ hasDepths, order }) => hasDepths && order.hasNegativeEdges);
    for (const inference of inferences)
      assert.deepEqual([...fewestBoxes(inference).byLevel], bySolver(inference));
    assert.ok(inferences.length > 30, `${inferences.length}`);
  });
});

describe('the nearest depths', () => {
  it('are those that HiGHS finds', () =>
    fc.assert(
      fc.property(certified(terms()), fc.array(fc.nat(3), { minLength: 1 }), (text, depths) => {
        const inference = infer(parse(text));
        const nodes = inference.constraints.terms;
        const written = nodes.map((_, node) => depths[node % depths.length]);
        const { byLevel } = nearestDepths(inference, (term) => written[nodes.indexOf(term)]);
        assert.deepEqual([...byLevel], bySolver(inference, written));
      }),
    ));
});
