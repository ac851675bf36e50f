/** Stands in for `cli/main.ts`: it runs one command line after another, all on one worker of the build. */
import { realpathSync } from 'node:fs';
import { Readable } from 'node:stream';
import { runProgram } from '../../server/src/cli/program';
import { nodeHost } from '../../server/src/host/node';
import { Thread } from '../../server/src/host/thread';
import { receive, send } from './pipe';

const [CALLS, ANSWERS] = [3, 4];

async function serve(thread) {
  for (let call; (call = receive(CALLS));) {
    process.argv.splice(2, Infinity, ...call.args);
    process.env = call.env;
    process.chdir(call.cwd);
    process.exitCode = 0;
    Object.defineProperty(process, 'stdin', { value: Readable.from(Buffer.from(call.input, 'base64')) });
    await runProgram(thread);
    send(ANSWERS, { status: process.exitCode });
  }
}

void serve(new Thread(nodeHost(realpathSync('dist/command-worker.js'))));
