/** The `lam` program. */
import { nodeHost } from '../host/node';
import { Thread } from '../host/thread';
import { surviveOutputErrors } from './output';

// The worker loads while this thread reads its arguments and files.
const thread = new Thread(nodeHost());
thread.start();

surviveOutputErrors();
void import('./program.js').then(({ runProgram }) => runProgram(thread));
