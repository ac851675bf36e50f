/** Other optimal reducers. Each stops at the first abstraction, so a term must be applied to identities to do all its work. */

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import type { Binder, Term } from '../server/src/term/term';
import { folderWith } from '../test/support/program';
import { timeProcess } from './measure';

/** Gives the milliseconds of one run, or nothing if it fails or passes the limits. */
export type Trial = () => number | undefined;

export interface Peer {
  readonly name: string;
  readonly variable: string;
  readonly prepare: (path: string, term: Term) => Trial;
}

export const PEER_LIMITS = { seconds: 30, gigabytes: 4 };

export const BOHM: Peer = {
  name: 'BOHM',
  variable: 'LAM_BOHM',
  prepare(binary, term) {
    const text = write(term, {
      variable: (name) => name,
      lambda: (name, body) => `\\${name}.${body}`,
      apply: (fn, argument) => `(${fn} ${argument})`,
    });
    return trial(binary, `${text};;\n#quit;;\n`, /#<function>/);
  },
};

/** It is a library, and a term is a program in C. The variable names its object file, which has its header beside it. */
export const OPTISCOPE: Peer = {
  name: 'Optiscope',
  variable: 'LAM_OPTISCOPE',
  prepare(library, term) {
    const names: string[] = [];
    const text = write(term, {
      variable: (name) => `var(${name})`,
      lambda: (name, body) => `lambda(${names[names.push(name) - 1]}, ${body})`,
      apply: (fn, argument) => `apply(${fn}, ${argument})`,
    });
    const source = `#include <optiscope.h>
      int main(void) { LambdaTerm ${names.join()}; optiscope_open_pools(); optiscope_algorithm(NULL, ${text}); puts("done"); }`;
    const folder = folderWith({ 'main.c': source });
    timeProcess('cc', '-I', dirname(library), '-o', join(folder, 'main'), join(folder, 'main.c'), library);
    return trial(join(folder, 'main'), '', /done/);
  },
};

function trial(binary: string, input: string, success: RegExp): Trial {
  const args = ['-c', `ulimit -v ${PEER_LIMITS.gigabytes << 20}; exec "$0"`, binary];
  return () => {
    const start = performance.now();
    const { stdout } = spawnSync('sh', args, {
      input,
      encoding: 'utf8',
      timeout: 1000 * PEER_LIMITS.seconds,
    });
    return success.test(stdout) ? performance.now() - start : undefined;
  };
}

interface Syntax {
  readonly variable: (name: string) => string;
  readonly lambda: (name: string, body: string) => string;
  readonly apply: (fn: string, argument: string) => string;
}

/** For a closed term without `let`. Each binder gets a name of its own. */
function write(term: Term, syntax: Syntax, names = new Map<Binder, string>()): string {
  if (term.kind === 'variable') return syntax.variable(names.get(term.binder) as string);
  if (term.kind === 'lambda') {
    const name = `v${names.size}`;
    return syntax.lambda(name, write(term.body, syntax, names.set(term.binder, name)));
  }
  assert.ok(term.kind === 'apply');
  return syntax.apply(write(term.fn, syntax, names), write(term.argument, syntax, names));
}
