import assert from 'node:assert/strict';
import { FLOW_SLOTS } from '../../server/src/certify/flow-cache';
import { runCommand } from '../../server/src/commands/commands';
import { wordUnsafe } from '../../server/src/diagnostics/safety';
import { analyseFlow, THOROUGH } from '../../server/src/flow/analyse';
import { link } from '../../server/src/term/program';
import { act } from '../support/editor';
import { lam, lamJson } from '../support/program';
import { last, TWO } from '../support/source';

const COURSE = 'test/cases/course.lam';
const SCOTT =
  'zero s z = z\nsucc n s z = s n\nadd a b = a (λp. succ (add p b)) b\nmain a b = a (λp. add b (main p b)) zero\n';
const codes = ({ diagnostics }) => diagnostics.map(({ code, severity }) => `${severity} ${code}`);
const judged = async (text, options = {}) =>
  (await runCommand('certify', text, options)).items.map(({ certificate, run }) =>
    options.run ? [certificate, run] : certificate,
  );

describe('lam certify', () => {
  it('judges each bare term of the course, and runs it', () => {
    const { items, diagnostics } = lamJson(['certify', '--run', COURSE]);
    assert.deepEqual(
      items.map(({ certificate, run }) => `${certificate} ${run}`),
      ['eal right', 'null wrong', 'null wrong', 'null right', 'null wrong', 'null wrong', 'depths right'],
    );
    assert.deepEqual([...new Set(diagnostics.map(({ code }) => code))], ['uncertified', 'goes-wrong']);
  });

  it('exits with 0 only if all are certified, and says what that covers', () => {
    const { status, stdout } = lam(['certify', '-e', 'main = λx. x x']);
    assert.equal(status, 0);
    assert.match(stdout, /^main:\n {2}lamping +safe, by its recursive type.*does not cover its arguments/s);
    assert.equal(lam(['certify', '-e', '1\n(λn. n n) 2']).status, 1);
    assert.equal(lam(['certify', '-e', 'a = 1']).status, 2);
  });

  it('counts only the flow analysis under --labels', async () => {
    const text = `two = ${TWO}\ntwo two`;
    const all = await Promise.all(
      [undefined, 'unique', 'source', 'one'].map((labels) => judged(text, { labels })),
    );
    assert.deepEqual(all.flat(), ['eal', 'flow', null, null]);
  });

  it('shows that a type does not speak for HVM', async () => {
    const text = 'λg. (λn. n (λu. g n)) 2';
    assert.deepEqual(await judged(text, { run: true }), [['eal', 'wrong']]);
    assert.deepEqual(await judged(text, { labels: 'unique' }), [null]);
  });

  it('certifies a function for every input, which nothing will run', async () => {
    const text = `${SCOTT}nat = zero | succ nat\nmain nat nat`;
    assert.deepEqual(await judged(text, { labels: 'unique', run: true }), [['flow', 'unknown']]);
    assert.deepEqual(await judged('(λn. n n) (1 | 2)'), [null]);
    for (const [command, options] of [['eval'], ['export', { to: 'hvm' }], ['export', { to: 'svg' }]])
      assert.match(
        (await runCommand(command, text, options)).diagnostics.at(-1).message,
        /uses `nat`, which has a choice/,
      );
  });

  it('tells the story of a hazard in the names of the file', async () => {
    const text = 'both a k = k a a\n(λd. d (λw. d (λv. w))) both';
    const { diagnostics } = await runCommand('certify', text, { labels: 'unique', allSteps: true });
    assert.deepEqual(
      diagnostics.flatMap(({ related }) => related.map(({ message }) => message)),
      [
        '1. `a` in `both` has several uses, so its value is copied.',
        '2. The copying opens a λ of that value. Its variable, `w`, is now marked as being copied.',
        '3. `d (λv. w)` passes the marked variable on.',
        '4. The marked variable arrives in `a` in `both`, which copies it again.',
      ],
    );
  });

  it('names every runtime on which a term is safe, whatever the flags', async () => {
    const text = `two = ${TWO}\ntwo\ntwo two\nλg. (λn. n (λu. g n)) 2\n(λs. s s s) (λx y z. x z (y z))\n(λn. n n) 2\nbroken = (\nbroken`;
    for (const options of [{}, { labels: 'source' }, { labels: 'one' }, { require: 'lamping' }])
      assert.deepEqual(
        (await runCommand('certify', text, options)).items.map(({ safeOn }) => safeOn.join()),
        ['lamping,hvm-export,hvm-source', 'lamping,hvm-export', 'lamping', 'hvm-export,hvm-source', '', ''],
      );
  });

  it('prints a line for each runtime', () =>
    assert.deepEqual(
      lam(['certify', '-e', `two = ${TWO}\ntwo two`])
        .stdout.split('\n')
        .slice(0, 4),
      [
        'line 2:',
        '  lamping     safe, by its EAL type',
        '  hvm-export  safe, by the flow analysis',
        '  hvm-source  not safe. The first `two` and the second `two` copy with one label, and can meet.',
      ],
    ));

  it('names the flag with which a run shows the hazard, unless that run is made', async () => {
    const adviceWith = async (options) =>
      (await runCommand('certify', '2 2', { labels: 'source', ...options })).diagnostics[0].advice;
    assert.match(await adviceWith({}), /`lam certify --run --labels source`/);
    assert.doesNotMatch(await adviceWith({ run: true }), /--run/);
  });

  it('tells two uses of a numeral apart, and the way to a definition', async () => {
    const reasonFor = async (text) =>
      (await runCommand('certify', text, { labels: 'source' })).diagnostics.at(-1).reason;
    assert.match(
      await reasonFor('λg. 2 (g 2)'),
      /^The first `2` copies `g 2`, the function that it repeats\..* reaches the second `2`/,
    );
    const { diagnostics } = lamJson(['certify', '--labels', 'unique', COURSE]);
    assert.match(diagnostics[1].reason, /^`exp` leads, through `mul` and `add`, to `succ`/);
  });

  it('says so when the budget runs out', () => {
    const { item } = last('(λn. n n) 2');
    const starved = THOROUGH.map((attempt) => ({ ...attempt, fuel: 5 }));
    FLOW_SLOTS.unique(item).set(analyseFlow(link(item), 'unique', starved));
    assert.match(wordUnsafe(item, ['hvm-export']).reason, /ran out of its budget/);
  });
});

describe('a program', () => {
  const text = `${SCOTT}omega = (λx. x x) (λx. x x)\nmain zero zero\n(λn. n n) 2`;

  it('needs certificates, and no types', async () => {
    for (const report of [
      await runCommand('check', `-- require: safety\n${text}`),
      await runCommand('check', text, { require: 'safety' }),
    ])
      assert.deepEqual(codes(report), ['error uncertified']);
    assert.deepEqual(codes(await runCommand('check', `${text}\n-- require: safety`)), [
      'error uncertified',
      'warning misread',
    ]);
  });

  for (const [runtime, failing] of [
    ['lamping', [3]],
    ['hvm-export', [2]],
    ['hvm-source', [1, 2]],
  ]) {
    it(`for ${runtime} has an error at each term that is not safe there`, async () => {
      const terms = `two = ${TWO}\ntwo two\nλg. (λn. n (λu. g n)) 2\n(λs. s s s) (λx y z. x z (y z))`;
      for (const command of ['check', 'certify'])
        for (const [text, options] of [
          [`-- require: ${runtime}\n${terms}`],
          [`\n${terms}`, { require: runtime }],
        ]) {
          const { diagnostics } = await runCommand(command, text, options);
          assert.deepEqual(
            diagnostics.map(({ severity, code, range }) => `${severity} ${code} ${range.start.line}`),
            failing.map((line) => `error uncertified ${line + 1}`),
          );
          for (const { headline } of diagnostics)
            assert.match(headline, new RegExp(`not safe for ${runtime}`, 'i'));
        }
    });
  }

  it('is what a file in Lamb is, unless it is told otherwise', async () => {
    const lamb = '@loop = λx.@loop(x)\n';
    assert.deepEqual(codes(await runCommand('check', lamb)), []);
    assert.deepEqual(codes(await runCommand('check', `// require: types\n${lamb}`)), ['error recursive']);
    assert.deepEqual(await judged('@main = λx.x'), ['eal']);
  });

  it('has its `main` judged, unless it has a bare term', async () => {
    const unsafe = '@two = λf.λx.f(f(x))\n@main = (λn.n(n))(@two)';
    assert.equal(lam(['check', '-e', unsafe]).status, 1);
    assert.deepEqual(codes(await runCommand('check', '-- require: safety\nmain = (λn. n n) 2')), [
      'error uncertified',
    ]);
    assert.deepEqual(codes(await runCommand('check', `${unsafe}\n@two`)), []);
    assert.deepEqual(codes(await runCommand('check', '@main = (λs.s(s, s))(λx.λy.λz.x(z, y(z)))')), []);
  });

  it('is one fix away', () =>
    assert.equal(act('‸loop = loop', 'Require safety'), '-- require: safety\nloop = loop'));
});

describe('the engines', () => {
  const engineOf = async (text, options = {}) => {
    const { items, diagnostics } = await runCommand('eval', text, options);
    return items.at(-1).engine ?? diagnostics.at(-1).code;
  };

  it('need no oracle for what is certified in any way', async () => {
    assert.equal(await engineOf(`${SCOTT}main (succ (succ zero)) (succ zero)`), 'abstract');
    assert.equal(await engineOf('(λs. s s s) (λx y z. x z (y z))'), 'abstract');
    assert.equal(await engineOf('(λn. n n) 2'), 'lazy');
  });

  it('can be chosen', async () => {
    const all = await Promise.all(
      ['abstract', 'lazy', 'unguarded'].flatMap((engine) =>
        ['2 2', '(λn. n n) 2'].map((text) => engineOf(text, { engine })),
      ),
    );
    assert.deepEqual(all, ['abstract', 'refused', 'lazy', 'lazy', 'unguarded', 'goes-wrong']);
  });
});
