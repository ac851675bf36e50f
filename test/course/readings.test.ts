import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { lam } from '../support/program';
import { terms } from '../support/random';
import { COURSE, parse } from '../support/source';
import { naiveSteps, nameless } from '../support/substitution';

const DEFINITIONS = COURSE.slice(0, COURSE.indexOf('add 2 3'));
const [CHURCH, SCOTT] = ['church', 'scott'].map((name) => readFileSync(`server/std/${name}.lam`, 'utf8'));

async function readingsOf(text, options = {}) {
  const { items } = await runCommand('eval', text, options);
  return items.flatMap(({ reading }) => reading ?? []);
}

describe('the reading of a result', () => {
  it('names the results of the course', async () => {
    const readings = ['5', '3', '8', 'true', '4', '6', 'cons false (cons true nil)'];
    assert.deepEqual(await readingsOf(COURSE), readings);
  });

  const cases = {
    'map isZero (cons 0 (cons 1 nil))': 'cons true (cons false nil)',
    'pair (pred 1) (leq 3 0)': 'pair 0 false',
    'λx. pair x (cons x nil)': 'λx. pair x (cons x nil)',
    'λk. k k 2': 'λk. k k 2',
    'λf x. f (g x)': 'λf x. f (g x)',
    'λnil. cons nil (map not (λn c. n))': 'λnil1. cons nil1 nil',
  };
  for (const [term, reading] of Object.entries(cases))
    it(`reads ${term} as ${reading}`, async () =>
      assert.deepEqual(await readingsOf(DEFINITIONS + term), [reading]));

  it('goes by the place and the names that were used, where the variables tell nothing', async () => {
    const alike = DEFINITIONS.replace('nil n c = n', 'nil t f = t');
    const text = `${alike}map not (cons false nil)\nnot false\nmap not nil`;
    assert.deepEqual(await readingsOf(text), ['cons true nil', 'true', 'nil']);
  });

  it('prefers a definition to a numeral that nothing speaks for, and an answer to the question', async () => {
    assert.deepEqual(await readingsOf('T a b = a; F a b = b; not p x y = p y x; not T; not F'), ['F', 'T']);
    assert.deepEqual(await readingsOf(`${DEFINITIONS}answer = add 2 3; answer; true`), ['5', 'true']);
  });

  it("reads lists as folds, and Scott's numerals", async () => {
    assert.deepEqual(await readingsOf(`${CHURCH}\nmap (add 1) (cons 1 (cons 2 nil))`), [
      'cons 2 (cons 3 nil)',
    ]);
    assert.deepEqual(await readingsOf(`${SCOTT}\nadd (succ zero) (succ zero)`), ['succ (succ zero)']);
  });

  it('uses no numeral that the file defines otherwise, nor the definition itself', async () => {
    assert.deepEqual(await readingsOf('2 = λx. x\nλf x. f (f x)'), ['λf x. f (f x)']);
    assert.deepEqual(await readingsOf('self x = x x', { name: 'self' }), ['λx. x x']);
  });

  it('has the result as its normal form, by a naive substitution', async () => {
    const definitions = `${DEFINITIONS.replace(/^(Y|fact|map) .*\n/gm, '')}fold h t c n = c h (t c n)\nempty c n = n\n`;
    const values = new Map(
      Array.from(definitions.matchAll(/^(\w+)(.*?) = (.*)/gm), ([, name, parameters, body]) => [
        name,
        parse(parameters ? `λ${parameters}. ${body}` : body),
      ]),
    );
    const globals = ['pair', 'cons', 'fold', 'pair 1', 'cons true', 'fold y', 'empty', 'nil', 'succ', '2'];
    let named = 0;
    const isEqual = async (term) => {
      const { items } = await runCommand('eval', definitions + term, { engine: 'lazy', maxSteps: 300 });
      const { reading, normalForm } = items.at(-1);
      if (normalForm === undefined) return;
      const steps = naiveSteps(
        nameless(parse(reading), (name) => values.get(name)),
        'normal',
      );
      assert.deepEqual([...steps].at(-1), nameless(parse(normalForm)), reading);
      named += Number(/(pair|cons|fold) /.test(reading));
    };
    await fc.assert(
      fc.asyncProperty(terms({ depth: 4, globals: globals.map((name) => `(${name})`) }), isEqual),
      { numRuns: 200 },
    );
    assert.ok(named > 40, String(named));
  });

  it('stands under its term on the terminal, where there are several', () => {
    const lines = (...flags) => lam(['eval', ...flags, '-e', 'two = 2\n(λx. x)\n  two\n2 2']).stdout;
    assert.match(lines(), /^-- line 2: \(λx\. x\) two\ntwo\n.*\n.*\n\n-- line 4: 2 2\n4\n/);
    assert.match(lines('--ascii'), /^-- line 2\ntwo\n/);
  });

  it('comes first on the terminal, above the normal form', () => {
    const { stdout } = lam(['eval', '-e', `${DEFINITIONS}not false`]);
    assert.match(stdout, /^true\n= λt f\. t\n-- the same as nil; \d+ β steps/);
  });
});
