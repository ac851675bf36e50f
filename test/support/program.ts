/** The built program, as a user runs it. */
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { runResident } from './resident';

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
  return { child, connection };
}

/** A client of `lam lsp --stdio`. `received` has every notification and request of the server. */
export async function startServer(
  capabilities = {},
  {
    answers = {},
    initializationOptions = undefined,
    nodeFlags = [],
    program = LAM,
    cwd = undefined,
    ...place
  } = {},
) {
  const { child, connection } = connect(nodeFlags, program, cwd);
  const received = [];
  const waiting = new Set();
  const record = (method, params) => {
    received.push({ method, params });
    for (const wake of waiting) wake();
    return answers[method]?.(params) ?? null;
  };
  connection.onNotification(record);
  connection.onRequest(record);
  connection.onUnhandledProgress((params) => record('$/progress', params));
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    ...place,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  const versions = new Map();
  /** The parameters of the first message from now on that passes `test`. */
  const next = (method, test = (params) => params !== undefined) =>
    new Promise((found) => {
      const wake = () => {
        const message = received.at(-1);
        if (message.method !== method || !test(message.params)) return;
        waiting.delete(wake);
        found(message.params);
      };
      waiting.add(wake);
    });
  const diagnosticsFor = async (uri, version) =>
    (
      await next(
        'textDocument/publishDiagnostics',
        (params) => params.uri === uri && params.version === version,
      )
    ).diagnostics;

  return {
    child,
    connection,
    initialized,
    received,
    next,
    /** Each of these gives the diagnostics of the new version, which never come if it is replaced first. */
    open(uri, text) {
      versions.set(uri, 1);
      void connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'lam', version: 1, text },
      });
      return diagnosticsFor(uri, 1);
    },
    change(uri, text, range = undefined) {
      const version = versions.get(uri) + 1;
      versions.set(uri, version);
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text, range }],
      });
      return diagnosticsFor(uri, version);
    },
    ask: (feature, uri, params = {}, ...token) =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params }, ...token),
    execute: (command, args, ...token) =>
      connection.sendRequest('workspace/executeCommand', { command, arguments: args }, ...token),
    /** Gives the exit status. */
    async stop() {
      const exited = new Promise((done) => child.on('exit', done));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const status = await exited;
      connection.dispose();
      return status;
    },
  };
}

export const at = (line, character) => ({ line, character });
