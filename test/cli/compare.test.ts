import assert from 'node:assert/strict';
import { lam, lamJson } from '../support/program';

const SELF_POWER = '(λn. n n) 9 (λx. x) (λx. x)';

const runsOf = (...args) => lamJson(['eval', '--compare', ...args]).items[0].comparison;

describe('lam eval --compare', () => {
  it('prints a table for each term, with a run without the oracle only for a certified one', () => {
    const { stdout, status } = lam(['eval', '--compare', '-e', 'w n = n n\n2 2\nw 2']);
    const lines = stdout.split('\n').map((line) => line.replace(/ +([\d.]+ ms|time)$/, ''));
    assert.deepEqual(lines.slice(0, 14), [
      'line 2: 4 = λx x1. x (x (x (x x1)))',
      '                     β steps  interactions  oracle  erasures',
      '  lazy evaluator           5             -       -         -',
      '  usual translation        5            34      20         0',
      '  decoration               5            14       0         0',
      '  no oracle                5            14       0         0',
      '  checked run              5            22       0         0',
      'line 3: 4 = λx x1. x (x (x (x x1)))',
      '                     β steps  interactions  oracle  erasures',
      '  lazy evaluator           6             -       -         -',
      '  usual translation        6            54      31         0',
      '  decoration               6            31       8         0',
      '  checked run              6            31       0         0',
      '',
    ]);
    assert.equal(status, 0);
  });

  it('has the counts of each engine run alone', () => {
    const term = ['-e', '(λi. i 2 (i i)) (λx. x)'];
    const runs = runsOf(...term);
    assert.deepEqual(
      runs.map(({ engine, translation, certificate }) => translation ?? certificate ?? engine),
      ['lazy', 'usual', 'decorated', 'flow', 'checked'],
    );
    for (const { engine, translation, betaSteps, interactions, milliseconds } of runs) {
      const flags = translation ? ['--translation', translation] : ['--engine', engine];
      const [alone] = lamJson(['eval', ...flags, ...term]).items;
      assert.deepEqual([betaSteps, interactions], [alone.betaSteps, alone.interactions]);
      assert.equal(typeof milliseconds, 'number');
    }
  });

  it('says which rows pass their limit, and prints the others', () => {
    const { stdout, status } = lam(['eval', '--compare', '--max-steps', '1000', '-e', SELF_POWER]);
    assert.match(stdout, /^line 1: λx\. x\n/);
    assert.match(stdout, /lazy evaluator +It stopped at the limit of 1,000 steps\.\n/);
    assert.match(
      stdout,
      /usual translation +It stopped at the limit of 1,000 steps\.\n +decoration +94 +528 /,
    );
    assert.equal(status, 0);
  });

  it('says that the checked run is unsure, which is no error', () => {
    const { stdout, status } = lam(['eval', '--compare', '-e', '(λn. n 2 n) 3']);
    assert.match(stdout, /checked run +It was unsure after \d+ interactions\.\n/);
    assert.equal(status, 0);
  });

  it('is an error if no engine reaches a normal form', () => {
    const { stdout, stderr, status } = lam(['eval', '--compare', '--max-steps', '9', '-e', SELF_POWER]);
    assert.equal(stdout.match(/It stopped at the limit of 9 steps/g).length, 4);
    assert.match(stderr, /too-large[^]*--max-steps/);
    assert.equal(status, 1);
  });
});
