/** The built program, as a user runs it. */
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startClient } from './client';
import { runResident } from './resident';

export { at } from './client';
export { folderWith } from './folder';

export const LAM = resolve('dist/lam.js');

const environment = (env) => ({ ...process.env, NO_COLOR: '', FORCE_COLOR: '', ...env });

/** A command line, in a process that it shares with others. The options are `cwd`, `env` and `input`. */
export function lam(args, { env, ...options } = {}) {
  return runResident(args, { ...options, env: environment(env) });
}

/** The same in a process of its own, for a test of how that starts or ends, or of its limits. */
export function lamProcess(args, { env, program = LAM, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: environment(env),
    ...options,
  });
  return { status, stdout, stderr };
}

/** A line of bash in which `lam` is the built program, and a pipe fails if any part of it does. */
export function shell(line, cwd) {
  const script = `lam() { "$NODE" "$LAM" "$@"; }; set -o pipefail; ${line}`;
  return spawnSync('bash', ['-c', script], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, LAM },
  });
}

/** Like `shell`, but a lone `lam` command runs in the shared process, and bash only splits it into words. */
export function runLine(line, cwd = undefined) {
  if (/[|<>;&]/.test(line.replace(/'[^']*'/g, ''))) return shell(line, cwd);
  const { stdout } = shell(`lam() { printf '%s\\0' "$@"; }; ${line}`, cwd);
  return lam(stdout.split('\0').slice(0, -1), { cwd });
}

/** What a terminal of this width shows. */
export function onTerminal(args, cwd, columns = 100) {
  const line = `stty cols ${columns}; NO_COLOR=1 "$NODE" "$LAM" ${args}`;
  return shell(`script -qec '${line}' /dev/null </dev/null`, cwd).stdout.replaceAll('\r\n', '\n');
}

export function lamJson(args, options = {}) {
  return JSON.parse(lam([...args, '--json'], options).stdout).files[0];
}

export function connect(nodeFlags = [], program = LAM, cwd = undefined) {
  const child = spawn(process.execPath, [...nodeFlags, program, 'lsp', '--stdio'], {
    cwd,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  return { child, connection, exited: new Promise((done) => child.on('exit', done)) };
}

/** A client of `lam lsp --stdio`, for a test of how that ends, of its limits, or of work that goes on at the same time. */
export async function startServerProcess(capabilities = {}, { nodeFlags, program, cwd, ...options } = {}) {
  const server = connect(nodeFlags, program, cwd);
  return { child: server.child, ...(await startClient(server, capabilities, options)) };
}
