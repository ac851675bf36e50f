import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { LAMB } from '../../server/src/syntax/dialects/lamb';
import { printTerm } from '../../server/src/syntax/print/print';
import { act, open } from '../support/editor';
import { terms } from '../support/random';
import { assertSameTerm, diagnose, documentOf, parse, typeOf } from '../support/source';

const TWICE = '@twice = λf.λx.f(f(x))\n';
const normalForms = async (text, options = {}) =>
  (await runCommand('eval', text, options)).items.flatMap(({ normalForm }) => normalForm ?? []);

describe('the dialect Lamb', () => {
  it('reads calls with several arguments, and bare terms', async () => {
    assert.deepEqual(await normalForms('@flip=λb.λt.λf.b(f,t)\n@flip(λt.λf.t)\n(λx.x(x))(y)'), [
      'λt.λf.f',
      'y(y)',
    ]);
  });

  it('keeps @f apart from f, and has no keywords', async () => {
    assert.deepEqual(await normalForms('@f = λin.in\nλf.λlet.f(@f(let), f)'), ['λf.λlet.f(let, f)']);
  });

  it('is chosen by the names in the code, and not by those in comments', () => {
    const dialects = [TWICE, '@main', '{-\n@a = λx.x\n-}\nb = λx. x', 'a = 1\nb = 2\n@c = 3'].map(
      (text) => documentOf(text).dialect.name,
    );
    assert.deepEqual(dialects, ['lamb', 'lamb', 'standard', 'standard']);
  });

  it('says how to write a call', () =>
    assert.match(diagnose('@a = λf.λx.f x')[0].message, /a call looks like `f\(a, b\)`/));

  it('is what lam writes into such a file', async () => {
    const { output } = await runCommand('annotate', TWICE);
    assert.equal(output, '@twice = λf.[λx.!(f1(f2(x)))[f1/f1, f2/f2, x/x]]_{f=f1,f2}\n');
    assert.equal((await runCommand('erase', output)).output, TWICE);
    assert.equal(act('@a = λf.λx.f(‸x(x), x(x))', 'Share'), '@a = λf.λx.(λk.f(k, k))(x(x))');
  });

  it('prints every term so that it reads back', () => {
    fc.assert(
      fc.property(terms({ lets: false }), (text) => {
        const term = parse(text);
        assertSameTerm(parse(printTerm(term, { dialect: LAMB, width: 30 }), LAMB), term);
      }),
    );
  });

  it('renames a definition with its @', () => {
    const { ask, apply } = open('@‸f = λf.f\n@f(@f)');
    assert.equal(apply(ask('rename', { newName: '@id' })), '@id = λf.f\n@id(@id)');
  });
});

describe('a choice', () => {
  it('binds looser than application, and tighter than λ', () => {
    for (const text of ['λx. f x | g | λy. y | x', '(a | b) (c | d)', '(λx. x) | y', '(a | b) | c'])
      assert.equal(printTerm(parse(text)), text);
  });

  it('has the type of both its sides', () => assert.equal(typeOf('(λt f. t) | λt f. f'), 'a ⊸ a ⊸ a'));
});
