import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../../server/src/commands/commands';
import { folderWith, LAM } from '../support/program';
import { COURSE, ROOT } from '../support/source';

const DEFINITIONS = COURSE.slice(0, COURSE.indexOf('add 2 3'));
const IDENTITIES = '(λx. x) (λx. x)';

/** `steps` is the total of all engines. */
async function evaluated(term, options = {}, definitions = DEFINITIONS) {
  let steps = 0;
  const progress = (advance) => (steps = advance.steps ?? steps);
  const { items, diagnostics } = await runCommand('eval', definitions + term, options, { progress });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return { ...items.at(-1), steps, message: errors.map(({ message }) => message).join('\n') };
}

describe('engines that take turns', () => {
  for (const [term, engine, certificate] of [
    ['2 2', 'abstract', 'eal'],
    ['(λi. i 2 (i i)) (λx. x)', 'abstract', 'flow'],
    ['selfPower 2', 'lazy', null],
    [`selfPower 300 ${IDENTITIES}`, 'checked', null],
    [`sub 400 200 ${IDENTITIES}`, 'lazy', null],
    [`exp 3 11 ${IDENTITIES}`, 'oracle', null],
  ])
    it(`give ${term} to the engine ${engine}, with the counts that it has alone`, async () => {
      const [chosen, alone] = [await evaluated(term), await evaluated(term, { engine })];
      assert.deepEqual([chosen.engine, chosen.certificate], [engine, certificate]);
      for (const field of ['normalForm', 'betaSteps', 'interactions'])
        assert.equal(chosen[field], alone[field]);
      assert.ok(chosen.steps < 8 * alone.steps + 100_000, `${chosen.steps} steps, and ${alone.steps} alone`);
    });

  it('give the lazy evaluator a term with a type, long before the graph has reached a limit', async () => {
    const church = readFileSync(join(ROOT, 'server/std/church.lam'), 'utf8');
    const { equals, engine, certificate, steps } = await evaluated('sub (pow 2 14) (pow 3 8)', {}, church);
    assert.deepEqual([equals[0], engine, certificate], [String(2 ** 14 - 3 ** 8), 'lazy', 'stratified']);
    assert.ok(steps < 25_000_000, `${steps} steps`);
  });

  it("leave Lamping's algorithm a term with a type that passes a limit on HVM's rules", async () => {
    const parts = [
      '30 2 (λx. x)', // too long for the lazy evaluator
      '12 2 (λb. b (λt f. f) (λt f. t)) (λt f. t)', // too long for the first, short run
      '(λd. 8 2 (λa. k d a)) (300 h y)', // a stuck term, which HVM copies
    ];
    const run = await evaluated(`λk h y. k (${parts.join(') (')})`, { maxSteps: 100_000 });
    assert.deepEqual([run.engine, run.certificate], ['abstract', 'stratified']);
  });

  it('name the flag for each kind of limit that one of them has reached', async () => {
    const { message } = await evaluated('sub 400 200', { maxSteps: 500_000, maxMemory: 4 });
    assert.match(
      message,
      /limit of 4 MB.*`--max-memory`\. Another engine stopped at 500,000 steps, so `--max-steps`/s,
    );
  });

  it('are not asked about a loop that the engine `abstract` refuses', async () => {
    const { message } = await evaluated('(λx. x x) (λx. x x)', { engine: 'abstract' });
    assert.match(message, /lam runs only a term that is safe/);
  });

  it('say of a result that is only too long that it is, whether or not the term has a type', async () => {
    for (const term of ['30 2', 'selfPower 9']) {
      const { message } = await evaluated(term);
      assert.match(message, /^The result is too long to show: it passes the limit of 1,000,000 nodes/);
      assert.equal(/no end/.test(message), term !== '30 2');
    }
  });
});

describe('--max-memory', () => {
  const PEAK = "process.on('exit', () => console.error(process.resourceUsage().maxRSS / 1024))";
  const hook = () =>
    join(folderWith({ 'peak.cjs': `if (require('node:worker_threads').isMainThread) ${PEAK}` }), 'peak.cjs');
  // A child's peak counts its parent's, so a shell stands between.
  const run = (...args) => {
    const command = ['-c', '"$@"; true', 'sh', process.execPath, '-r', hook(), LAM, 'eval', ...args];
    const { stdout, stderr } = spawnSync('sh', command, { encoding: 'utf8', maxBuffer: 1 << 26 });
    return { output: stdout + stderr, megabytes: Number(stderr.trim().split('\n').at(-1)) };
  };

  const TOWER = '2 2 2 2 2 2';
  for (const args of [
    ['-e', `${TOWER}; ${TOWER}`],
    ['--engine', 'abstract', '-e', TOWER],
    ['--engine', 'lazy', '--max-steps', '1000000000', '-e', 'grow n = grow (λf. n)\ngrow 0'],
    ['-e', '18 2'],
    ['--with', 'test/cases/course.lam', '-e', `exp 3 16 ${IDENTITIES}`],
  ])
    it(`bounds the whole process: ${args.join(' ').replace('\n', '; ')}`, () => {
      const { output, megabytes } = run('--max-memory', '200', ...args);
      assert.match(output, /200 MB.*`--max-memory`/s);
      // A tenth is allowed for what V8 takes, which differs from run to run.
      assert.ok(megabytes - run('-e', '1').megabytes < 220, `${megabytes} MB`);
    });

  it('lets an engine start again alone, if two do not fit together', () => {
    const term = `${DEFINITIONS}fact 10 ${IDENTITIES}`;
    assert.match(run('--max-memory', '130', '-e', term).output, /^λx\. x\n.*each pair of fans checked/);
  });
});
