/** `lam eval` against its own best engine, and against the peers that LAM_BOHM and LAM_OPTISCOPE name. */

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { paste } from '../server/src/term/paste';
import { folderWith, LAM } from '../test/support/program';
import { COURSE, last, REM, ROOT } from '../test/support/source';
import { figure, median, row, skip } from './measure';
import { BOHM, OPTISCOPE, type Peer, PEER_LIMITS, type Trial } from './peers';

const DEFINITIONS = `${COURSE.slice(0, COURSE.indexOf('add 2 3'))}${REM}\n`;
const IDENTITY = /^(?:.*\n= )?λ(\w+)\. \1\n/;
const ROUNDS = 5;

const withIdentities = (term: string): string => `${DEFINITIONS}${term} (λx. x) (λx. x)`;

export function engines(): void {
  const terms = ['rem (6 6) 31', 'rem (200 200) 31', '(λn. n n) 300', 'fact 10', 'sub 400 200', 'exp 3 13'];
  for (const term of terms) {
    const text = withIdentities(term);
    againstBestEngine(term, text, IDENTITY);
    for (const peer of [BOHM, OPTISCOPE])
      againstPeer('The same', evaluation(text, IDENTITY), peer, text, peer === BOHM);
  }
  const [church, term] = [
    readFileSync(join(ROOT, 'server/std/church.lam'), 'utf8'),
    'sub (pow 2 14) (pow 3 8)',
  ];
  againstBestEngine(term, church + term, /^9823\n/);
}

export function oracle(): void {
  for (const term of ['(λn. n 2 n) 17', 'exp 3 13', 'fact 10', 'sub 400 200', 'eq 300 300']) {
    const text = withIdentities(term);
    againstPeer(
      `\`lam eval --engine oracle\` of \`${term}\``,
      evaluation(text, IDENTITY, '--engine', 'oracle'),
      BOHM,
      text,
    );
  }
}

function againstBestEngine(term: string, text: string, result: RegExp): void {
  const finishers = ['abstract', 'checked', 'lazy', 'oracle']
    .map((engine) => ({ engine, trial: evaluation(text, result, '--engine', engine) }))
    .filter(({ trial }) => trial());
  const [ours, ...alone] = medians([evaluation(text, result), ...finishers.map(({ trial }) => trial)]);
  const best = Math.min(...alone);
  row(`\`lam eval\` of \`${term}\``, ours, `\`--engine ${finishers[alone.indexOf(best)].engine}\``, best, {
    bound: 2.5,
  });
}

/** With `isBounded`, lam must be twice as fast where the peer takes over two seconds. */
function againstPeer(work: string, ours: Trial, peer: Peer, text: string, isBounded = false): void {
  const path = process.env[peer.variable];
  if (!path) return skip(`${work}, against ${peer.name}`, peer.variable);
  const theirs = peer.prepare(path, paste(last(text).item));
  if (!theirs()) {
    const limits = `${PEER_LIMITS.seconds} s and ${PEER_LIMITS.gigabytes} GB`;
    return console.log(
      `| ${work} | ${figure(medians([ours])[0])} ms | ${peer.name} | fails within ${limits} | |`,
    );
  }
  const [lam, other] = medians([ours, theirs]);
  row(work, lam, peer.name, other, { bound: isBounded && other > 2_000 ? 0.5 : undefined });
}

function evaluation(text: string, result: RegExp, ...flags: string[]): Trial {
  const file = join(folderWith({ 'main.lam': text }), 'main.lam');
  return () => {
    const start = performance.now();
    const { status, stdout } = spawnSync(process.execPath, [LAM, 'eval', ...flags, file], {
      encoding: 'utf8',
    });
    if (status !== 0) return undefined;
    assert.match(stdout, result);
    return performance.now() - start;
  };
}

/** The trials alternate, since the machine's speed swings. */
function medians(trials: readonly Trial[]): number[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    trials.map((trial) => trial() ?? assert.fail('A run failed.')),
  );
  return trials.map((_, column) => median(rounds.map((round) => round[column])));
}
