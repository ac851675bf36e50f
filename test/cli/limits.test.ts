import assert from 'node:assert/strict';
import { lamProcess } from '../support/program';
import { church } from '../support/source';

const env = { NODE_OPTIONS: '--max-old-space-size=1024' };

const lamJson = (args, options) => JSON.parse(lamProcess([...args, '--json'], options).stdout).files[0];

/** The item stands between two others, which must keep their results. */
function between(text, command = 'check') {
  const { items, diagnostics } = lamJson([command, '-'], {
    input: `before = λx. x\n${text}\nafter = before\n`,
    env,
  });
  if (command === 'check') assert.deepEqual([items[0].type, items.at(-1).type], ['a ⊸ a', 'a ⊸ a']);
  const inner = items.slice(1, -1);
  return {
    items: inner,
    verdicts: inner.map(({ verdict }) => verdict),
    messages: diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message),
  };
}

describe('under a cap of 1 GB, lam refuses', () => {
  const refusals = {
    'an item over 500 KB': [`t = λf. f${' f'.repeat(260_000)}`, /limit of 500 KB/],
    'brackets over 10,000 deep': [
      `t = ${'('.repeat(10_001)}x${')'.repeat(10_001)}`,
      /limit of 10,000 levels/,
    ],
    'λs over 10,000 deep': [`t = ${'λx. '.repeat(10_001)}x`, /limit of 10,000 levels/],
    'a vast exponent': ['t = !^99999999999999999999(λx. x)', /limit of 100,000 boxes/],
  };
  for (const [name, [text, message]] of Object.entries(refusals)) {
    it(name, () => {
      const { verdicts, messages } = between(text);
      assert.deepEqual([verdicts, messages.length], [['too-large'], 1]);
      assert.match(messages[0], message);
    });
  }

  it('a file over 20 MB', () => {
    const { items, diagnostics } = lamJson(['check', '-'], { input: '-- padding\n'.repeat(2_000_000), env });
    assert.deepEqual(
      [items, diagnostics.map(({ message }) => message)],
      [[], ['This file is larger than the limit of 20 MB.']],
    );
  });

  it('a chain that doubles its type 40 times', () => {
    const chain = Array.from({ length: 40 }, (_, index) => `d${index + 1} = λk. k d${index} d${index}`);
    const { verdicts, messages } = between(['d0 = λx. x', ...chain].join('\n'));
    assert.deepEqual([...new Set(verdicts)], ['eal', 'too-large', 'blocked']);
    assert.match(
      messages.join(),
      /^The types in this term have more than 1,000,000 distinct parts, which is the limit\.$/,
    );
  });

  it('to paste in more than a million nodes', () => {
    const chain = Array.from({ length: 40 }, (_, index) => `d${index + 1} = d${index} d${index}`);
    const input = ['d0 = λx. x', ...chain].join('\n');
    const { diagnostics } = lamJson(['annotate', '--inline', '--name', 'd40', '-'], { input, env });
    assert.match(diagnostics[0].message, /limit of 1,000,000 nodes/);
  });

  it('to go on past a limit, and names its likely causes and its flag', () => {
    for (const [flags, limit, flag] of [
      [['--max-memory', '8'], '8 MB', '`--max-memory`'],
      [['--engine', 'lazy', '--max-steps', '1000'], '1,000 steps', '`--max-steps`'],
      [['--engine', 'lazy'], '1,000,000 nested calls', 'No flag'],
    ]) {
      const [{ message }] = lamJson(['eval', ...flags, '-e', 'f = λn. n f n\nf 2']).diagnostics;
      assert.match(
        message,
        new RegExp(`limit of ${limit}.*Either the term has none.*recursion.*${flag}`, 's'),
      );
    }
  });

  it('to run without end', () => {
    const { items, messages } = between(
      '(λx. x x) (λx. x x)\n(λx. x x x) (λx. x x x)\n(λx f. f (x x)) (λx f. f (x x))\n30 2\n1',
      'eval',
    );
    assert.deepEqual(
      items.map(({ normalForm }) => normalForm),
      [undefined, undefined, undefined, undefined, 'λf x. f x'],
    );
    assert.deepEqual(
      messages.map((message) => /loops|limit of [\d,]+ \w+/.exec(message)?.[0]),
      ['loops', 'limit of 1,024 MB', 'limit of 1,000,000 nodes', 'limit of 1,000,000 nodes'],
    );
  });
});

describe('under a cap of 1 GB, lam decides', () => {
  const terms = {
    "Church's 5,000 written out": church(5000),
    'the numeral 1000000000000': '1000000000000',
    'a term whose type has 2^200 nodes as a tree': `λz. ${'(λx k. k x x) ('.repeat(200)}z${')'.repeat(200)}`,
    'brackets 10,000 deep': `${'('.repeat(10_000)}λx. x${')'.repeat(10_000)}`,
    'an item of almost 500 KB': `λf x. f${' x'.repeat(250_000)}`,
  };
  for (const [name, term] of Object.entries(terms))
    it(name, () => assert.deepEqual(between(`t = ${term}`).verdicts, ['eal']));

  it("and annotates and runs Church's 5,000", () => {
    assert.match(between(`t = ${church(5000)}`, 'annotate').items[0].neal, /f5000/);
    assert.deepEqual(between(church(5000), 'eval').items[0].equals, ['5000']);
  });

  it('evaluates lazily a certified term that is too large to paste', () => {
    const doubling = Array.from({ length: 20 }, (_, index) => `d${index + 1} = d${index} d${index}`);
    const { items, diagnostics } = lamJson([
      'eval',
      '-e',
      ['d0 = λx. x', ...doubling, '(λa b. a) (λx. x) d20'].join('\n'),
    ]);
    assert.deepEqual([items.at(-1).verdict, items.at(-1).normalForm, diagnostics], ['eal', 'λx. x', []]);
  });
});
