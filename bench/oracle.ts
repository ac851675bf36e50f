/** Evaluation with the oracle against BOHM, whose binary LAM_BOHM names. */

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { paste } from '../server/src/term/paste';
import type { Binder, Term } from '../server/src/term/term';
import { folderWith, LAM } from '../test/support/program';
import { COURSE, last } from '../test/support/source';
import { median, row, skip, time, timeProcess } from './measure';

const DEFINITIONS = COURSE.slice(0, COURSE.indexOf('add 2 3'));

export function againstBohm(): void {
  const bohm = process.env.LAM_BOHM;
  if (!bohm) return skip('The oracle against BOHM', 'LAM_BOHM');
  for (const term of ['(λn. n 2 n) 17', 'exp 3 13', 'fact 10', 'sub 400 200', 'eq 300 300']) {
    // BOHM stops at the first abstraction, so two identities make it do all the work.
    const text = `${DEFINITIONS}${term} (λx. x) (λx. x)`;
    const file = join(folderWith({ 'main.lam': text }), 'main.lam');
    const input = `${inBohmSyntax(paste(last(text).item))};;\n#quit;;\n`;
    const rounds = Array.from({ length: 5 }, () => {
      const theirs = time(() =>
        assert.match(spawnSync(bohm, { input, encoding: 'utf8' }).stdout, /#<function>/),
      );
      const ours = timeProcess(process.execPath, LAM, 'eval', '--engine', 'oracle', file);
      assert.match(ours.stdout, /^(?:.*\n= )?λ(\w+)\. \1\n.*from the decoration/);
      return [ours.milliseconds, theirs];
    });
    const [ours, theirs] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    row(`\`lam eval --engine oracle\` of \`${term}\``, ours, 'BOHM', theirs);
  }
}

/** For a closed term without `let`. */
function inBohmSyntax(term: Term, binders: readonly Binder[] = []): string {
  if (term.kind === 'variable') return `v${binders.indexOf(term.binder)}`;
  if (term.kind === 'lambda')
    return `\\v${binders.length}.${inBohmSyntax(term.body, [...binders, term.binder])}`;
  assert.ok(term.kind === 'apply');
  return `(${inBohmSyntax(term.fn, binders)} ${inBohmSyntax(term.argument, binders)})`;
}
