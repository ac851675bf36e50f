/** Progress in the editor, for work that turns out to be long. */
import type { CancellationToken, Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

const QUIET_MILLISECONDS = 400;

export class Progress {
  private readonly timer: ReturnType<typeof setTimeout>;
  private reporter: WorkDoneProgressServerReporter | undefined;
  private hasEnded = false;
  private percentage = 0;

  /** With `onCancel`, the user may cancel. A client without progress gets none. */
  constructor(connection: Connection, title: string, onCancel?: () => void) {
    const begin = (reporter: WorkDoneProgressServerReporter): void => {
      this.reporter = reporter;
      reporter.begin(title, onCancel ? undefined : 0, undefined, onCancel !== undefined);
      if (onCancel) reporter.token.onCancellationRequested(onCancel);
      if (this.hasEnded) reporter.done();
    };
    this.timer = setTimeout(
      () => void connection.window.createWorkDoneProgress().then(begin, () => undefined),
      QUIET_MILLISECONDS,
    );
  }

  report(fraction: number): void {
    const percentage = Math.floor(fraction * 100);
    if (percentage > this.percentage) this.reporter?.report((this.percentage = percentage));
  }

  end(): void {
    this.hasEnded = true;
    clearTimeout(this.timer);
    this.reporter?.done();
  }
}

export function controllerOf(token: CancellationToken): AbortController {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller;
}
