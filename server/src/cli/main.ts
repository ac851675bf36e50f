/** The `lam` program. */
import { Thread } from '../worker/thread';

// The worker loads while this thread reads its arguments and files.
const thread = new Thread();
thread.start();

// The reader of a pipe, such as `head`, may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

void import('./program.js').then(({ createProgram }) => createProgram(thread).parseAsync());
