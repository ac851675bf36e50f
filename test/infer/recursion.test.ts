import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { runCommand } from '../../server/src/commands/commands';
import { typingOf } from '../../server/src/model/types/solution';
import { linkTyped } from '../../server/src/model/types/solution';
import { runByDepths, normaliseLazily } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { printType } from '../../server/src/term/type';
import { act } from '../support/editor';
import { randomProgram } from '../support/runs';
import { assertSameTerm, diagnose, last, typeOf, verdicts } from '../support/source';

describe('recursion', () => {
  it('has a type, and keeps its verdict', () => {
    const text = 'fix f = f (fix f)';
    assert.deepEqual(
      [typeOf(text), verdicts(`${text}\nfix (λx. x)`)],
      ['!(a ⊸ a) ⊸ !a', ['recursive', 'blocked']],
    );
  });

  it('gives the users of a group their types', () =>
    assert.equal(typeOf('ping x = pong x\npong x = ping x\nping (λy. y)'), 'a'));

  it('counts what comes from outside as copied', () => {
    assert.equal(typeOf('λf. let loop = f loop in loop'), '!(a ⊸ a) ⊸ !a');
    assert.equal(printType(typingOf(last('loop = g loop').item).basis.get('g')), '!(a ⊸ a)');
  });

  it('has no type where no depths exist', () =>
    assert.equal(last('self n = n n (self 2)').outcome.kind, 'inconclusive'));

  it('is annotated, and checked against a signature', async () => {
    const { output } = await runCommand('annotate', 'fix f = f (fix f)');
    assert.match(output, /^fix f = \[!\(f1 v1\)\[f1\/f1, fix f2\/v1\]\]_\{f=f1,f2\}$/);
    assert.equal(typeOf(output), '!(a ⊸ a) ⊸ !a');
    assert.ok(diagnose('fix : (a ⊸ a) ⊸ a\nfix f = f (fix f)').some(({ code }) => code === 'signature'));
  });

  it('runs right on the abstract algorithm wherever it has depths', () => {
    let recursive = 0;
    fc.assert(
      fc.property(fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(9999)))), (draws) => {
        const { item, outcome } = last(randomProgram((bound) => draws.next().value % bound));
        const expected =
          outcome.kind === 'typed' &&
          withinLimits(() => normaliseLazily(item, { steps: 2000, output: 2000 }).term);
        if (!expected) return;
        assertSameTerm(finish(runByDepths(linkTyped(item))).term, expected);
        if (outcome.verdict === 'recursive' || outcome.verdict === 'blocked') recursive++;
      }),
      { numRuns: 2000 },
    );
    assert.ok(recursive > 100, `${recursive}`);
  });

  for (const [name, text, mended] of [
    ["Curry's combinator", '‸Y = λg. (λx. g (x x)) (λx. g (x x))', 'Y = λg. g (Y g)'],
    ["Turing's", 'A x f = f (x x f)\n‸T = A A', 'A x f = f (x x f)\nT = λf. f (T f)'],
    ['the strict one', '‸Z f = (λx. f (λv. x x v)) (λx. f (λv. x x v))', 'Z f = f (λv. Z f v)'],
    [
      'one inside a term',
      'g = (λf. (λx. f (‸x x)) (λx. f (x x))) 1',
      'g = (let fix = λf. f (fix f) in fix) 1',
    ],
  ]) {
    it(`takes the place of ${name}`, () => assert.equal(act(text, 'Define'), mended));
  }
});
