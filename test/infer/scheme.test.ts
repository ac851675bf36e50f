import assert from 'node:assert/strict';
import fc from 'fast-check';
import { infer } from '../../server/src/infer/infer';
import { areSameMeaning } from '../../server/src/infer/meaning';
import { numeralScheme, schemeOf } from '../../server/src/infer/scheme';
import { outcomeOf } from '../../server/src/model/types/check';
import { churchNumeral } from '../../server/src/term/numeral';
import { paste } from '../../server/src/term/paste';
import { programs } from '../support/random';
import { documentOf, last } from '../support/source';

describe('schemes', () => {
  // A scheme is a canonical form of a term's set of types, so equal schemes mean equal sets.
  it('give the verdict and the types of the term with every use pasted in', () => {
    const seen = new Set();
    fc.assert(
      fc.property(programs, (text) => {
        const document = documentOf(text);
        for (const item of document.terms) {
          const { verdict, scheme } = outcomeOf(item);
          const pasted = infer(paste(item));
          seen.add(verdict);
          if (verdict === 'blocked') assert.ok(!pasted.hasDepths);
          else assert.equal(verdict, pasted.verdict);
          if (scheme) assert.deepEqual(scheme, schemeOf(pasted));
        }
      }),
      { numRuns: 1500 },
    );
    for (const verdict of ['eal', 'stratified', 'untypeable', 'blocked'])
      assert.ok(seen.has(verdict), verdict);
  });

  it('stay exact for a type with so many parts that the projection keeps hubs', () => {
    const names = Array.from({ length: 90 }, (_, index) => `a${index}`).join(' ');
    const wide = `wide f ${names} k = (λu. k ${names.replace(/\w+/g, '($& u)')}) (f (f (λi. i)))`;
    const { item, outcome } = last(`${wide}\nt = wide`);
    const { least, sides } = schemeOf(infer(paste(item)));
    const classes = Math.max(...sides) + 1;
    assert.ok(least.length > classes, 'the scheme has no hub');
    assert.deepEqual(outcome.scheme.least.slice(0, classes), least.slice(0, classes));
    // Forcing one part deeper must raise the same others, through the hubs.
    const deepened = last(`${wide}\nt f = wide (2 f)`);
    const expected = schemeOf(infer(paste(deepened.item))).least.slice(0, classes - 2);
    assert.deepEqual(deepened.outcome.scheme.least.slice(0, classes - 2), expected);
  });

  it('are the same for all numerals from 2 up', () => {
    for (const value of [3, 4, 17])
      assert.ok(areSameMeaning(schemeOf(infer(churchNumeral(value))), numeralScheme(2)));
    assert.ok(!areSameMeaning(numeralScheme(1), numeralScheme(2)));
  });

  it('stay bounded along a chain whose types stay small', () => {
    const steps = ['λf x. f (d# f x)', 'λf x. d# f (2 f x)', 'λf. d# (2 f)'];
    const chain = Array.from(
      { length: 600 },
      (_, index) => `d${index + 1} = ${steps[index % 3].replace('#', String(index))}`,
    );
    const document = documentOf(['d0 = 2', ...chain].join('\n'));
    const sizes = document.terms
      .map((item) => outcomeOf(item).scheme)
      .map(({ least, edges }) => least.length + edges.length);
    assert.ok(Math.max(...sizes) <= Math.max(...sizes.slice(0, 7)), `sizes: ${sizes.slice(-3)}`);
  });
});
