import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inferAnnotation } from '../../server/src/edits/annotation';
import { checkNeal } from '../../server/src/neal/kernel';
import { nextRedex, redexesAt, reduce } from '../../server/src/neal/rules';
import { printTerm } from '../../server/src/syntax/print/print';
import { isWritable, printType } from '../../server/src/term/type';
import { mapChildren, substitute, subterms } from '../../server/src/term/walk';
import { iterations, terms, withVerdict } from '../support/random';
import { assertSameTerm, last, parse, verdicts } from '../support/source';

/** The paper's own erasure, which copies what is contracted. */
function star(term) {
  if (term.kind === 'box')
    return substitute(star(term.body), new Map(term.doors.map((door) => [door.binder, star(door.value)])));
  if (term.kind === 'contraction')
    return substitute(
      star(term.body),
      new Map([term.left, term.right].map((copy) => [copy, star(term.value)])),
    );
  return mapChildren(term, star);
}

describe('NEAL reduction', () => {
  const steps = [
    ['β', '(λx y. x y) y', 'λy1. y y1'],
    ['β', '!((λx y. y) z)[w/z]', '!(λy. y)'],
    [
      'dup',
      '[g a b]_{!(f x)[p/f, q/x]=a,b}',
      '[[g !(f x)[f1/f, x1/x] !(f x)[f2/f, x2/x]]_{p=f1,f2}]_{q=x1,x2}',
    ],
    ['!-!', '!(f x)[!(g y)[p/g, q/y]/f, r/x]', '!(g y x)[p/g, q/y, r/x]'],
    ['!-!', '!^2(f x)[!(g)[p/g]/f, r/x]', '!(!(f x)[g/f, x/x])[p/g, r/x]'],
    ['@-c', '[f a b]_{x=a,b} a', '[f a1 b a]_{x=a1,b}'],
    ['@-c', 'g [f a b]_{x=a,b}', '[g (f a b)]_{x=a,b}'],
    ['!-c', '!(y)[[f a b]_{x=a,b}/y]', '[!(y)[f a b/y]]_{x=a,b}'],
    ['c-c', '[g c d]_{[f a b]_{x=a,b}=c,d}', '[[g c d]_{f a b=c,d}]_{x=a,b}'],
    ['λ-c', 'λy. [y a b]_{x=a,b}', '[λy. y a b]_{x=a,b}'],
  ];
  for (const [rule, before, after] of steps) {
    it(`${rule}: ${before}`, () => {
      const term = parse(before);
      const redex = nextRedex(term);
      assert.deepEqual([redex.rule, printTerm(reduce(term, redex))], [rule, after]);
    });
  }

  it('does not move a contraction out of the binder of its variable', () =>
    assert.equal(nextRedex(parse('λx. [f a b]_{x=a,b}')), undefined));

  it("keeps legality and the type, and but for β the paper's erasure", () => {
    const used = new Set();
    const sources = withVerdict(fc.oneof(terms({ depth: 4 }), iterations), 'eal');
    fc.assert(
      fc.property(sources, fc.array(fc.nat(), { minLength: 12, maxLength: 12 }), (text, choices) => {
        const { neal, typing } = inferAnnotation(last(text).item, true);
        fc.pre(isWritable(typing.type));
        let term = neal;
        for (const choice of choices) {
          const redexes = subterms(term).flatMap(redexesAt);
          if (redexes.length === 0) break;
          const redex = redexes[choice % redexes.length];
          const next = parse(printTerm(reduce(term, redex)));
          used.add(redex.rule);
          assert.deepEqual(checkNeal(next).faults, []);
          assert.deepEqual(verdicts(`t : ${printType(typing.type)}\nt = ${printTerm(next)}`), ['eal']);
          if (redex.rule !== 'β') assertSameTerm(star(next), star(term));
          term = next;
        }
      }),
      { numRuns: 150 },
    );
    assert.equal(used.size, 7, [...used].join());
  });
});
