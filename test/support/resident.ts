/** One process that runs many command lines, since most take less time than starting a process does. */
import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderWith } from './folder';
import { openPipe, receive, send } from './pipe';

const MAIN = ['--require', join(__dirname, 'compile.cjs'), join(__dirname, 'resident-main.ts')];

/** It ends with this process, which holds the other end of its calls. */
function start() {
  const folder = folderWith();
  const [calls, answers] = ['calls', 'answers'].map((name) => openPipe(join(folder, name)));
  const outputs = ['stdout', 'stderr'].map((name) => join(folder, name));
  const given = [...outputs.map((path) => openSync(path, 'a')), calls.reader, answers.writer];
  spawn(process.execPath, MAIN, { stdio: ['ignore', ...given] }).unref();
  given.forEach((descriptor) => closeSync(descriptor));
  return { calls: calls.writer, answers: answers.reader, outputs };
}

function drain(path) {
  const text = readFileSync(path, 'utf8');
  truncateSync(path);
  return text;
}

let resident;

export function runResident(args, { env, cwd = '.', input = '' }) {
  const { calls, answers, outputs } = (resident ??= start());
  send(calls, { args, env, cwd: resolve(cwd), input: Buffer.from(input).toString('base64') });
  const answer = receive(answers);
  const [stdout, stderr] = outputs.map(drain);
  if (answer) return { status: answer.status, stdout, stderr };
  resident = undefined;
  throw new Error(`lam ${args.join(' ')} crashed:\n${stderr}`);
}
