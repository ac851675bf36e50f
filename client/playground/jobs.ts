/** Runs the server's commands: one that the user has asked for, and the diagram. Either can be cancelled, and neither blocks the page. */

import { CancellationTokenSource, type Position } from 'vscode-languageserver-protocol/browser';
import { shorten } from '../../server/src/base/text';
import type { JobOptions, JobResult } from '../../server/src/service/jobs';
import { presentResult } from '../src/results';
import { create } from '../webview/dom';
import { type Connection, URI } from './connection';

export class JobRunner {
  private running: CancellationTokenSource | undefined;

  constructor(private readonly connection: Connection) {}

  cancel(): void {
    this.running?.cancel();
  }

  /** It takes the place of the one before. There is no outcome if it is cancelled. */
  async run(
    command: string,
    position: Position,
    options?: JobOptions,
  ): Promise<JobResult | Error | undefined> {
    this.cancel();
    const { token } = (this.running = new CancellationTokenSource());
    const outcome = await this.connection
      .request<JobResult>('workspace/executeCommand', { command, arguments: [URI, position, options] }, token)
      .catch((error: Error) => error);
    return token.isCancellationRequested ? undefined : outcome;
  }
}

const LONGEST_SHOWN = 20_000;

/** The box under the editor. */
export class ResultPanel {
  private readonly runner: JobRunner;
  private readonly body = create('div', { role: 'status' });
  private readonly button = create('button', { onclick: () => this.close() });

  constructor(
    private readonly root: HTMLElement,
    connection: Connection,
  ) {
    this.runner = new JobRunner(connection);
    root.append(this.button, this.body);
  }

  async run(command: string, position: Position, options?: JobOptions): Promise<void> {
    this.show(create('p', { textContent: 'Working…' }), 'Cancel');
    const outcome = await this.runner.run(command, position, options);
    if (!outcome) return;
    if (outcome instanceof Error)
      return this.show(create('p', { className: 'failure', textContent: outcome.message }));
    const { notice, document } = presentResult(command, outcome, options);
    const whole = [outcome.warning, notice, document && shorten(document.text, LONGEST_SHOWN)];
    this.show(create('pre', { textContent: whole.filter((part) => part).join('\n\n') }));
  }

  show(content: HTMLElement, label = 'Close'): void {
    this.root.hidden = false;
    this.button.textContent = label;
    this.body.replaceChildren(content);
  }

  close(): void {
    this.runner.cancel();
    this.root.hidden = true;
  }
}
