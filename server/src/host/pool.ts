/** Gives each piece of work a thread to itself, so that ending one costs nothing else. One is kept warm. */
import type { Files } from '../model/files';
import type { Host } from './host';
import { Thread } from './thread';

export class Pool {
  private idle: Thread | undefined;

  constructor(
    private readonly host: Host,
    private readonly files?: Files,
  ) {}

  async use<Result>(work: (thread: Thread) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const thread = this.idle ?? new Thread(this.host, this.files);
    this.idle = undefined;
    const stop = (): void => thread.stop();
    signal?.addEventListener('abort', stop);
    try {
      return await work(thread);
    } finally {
      signal?.removeEventListener('abort', stop);
      this.stop();
      this.idle = thread;
    }
  }

  /** Ends the one that is kept warm. */
  stop(): void {
    this.idle?.stop();
  }
}
