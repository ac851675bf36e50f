/** Answers the panel, for the page's editor. */
import type { EditorView } from '@codemirror/view';
import type { Span } from '../../server/src/base/span';
import type { JobOptions } from '../../server/src/service/jobs';
import type { Answer, PanelOwner } from '../src/messages';
import { create } from '../webview/dom';
import { type Connection, positionAt } from './connection';
import { JobRunner } from './jobs';

export class PageOwner implements PanelOwner {
  private readonly runner: JobRunner;
  private running: Promise<Answer> = Promise.resolve(undefined);
  private turn = 0;
  private answeredVersion = 0;

  constructor(
    private readonly view: EditorView,
    private readonly connection: Connection,
  ) {
    this.runner = new JobRunner(connection);
  }

  /** The job before is left to finish, since cancelling it would end the worker that has ELK loaded. */
  run(command: string, options: JobOptions): Promise<Answer> {
    const turn = ++this.turn;
    return (this.running = this.running.then(async (): Promise<Answer> => {
      if (turn !== this.turn) return undefined;
      const { doc, selection } = this.view.state;
      const { version } = this.connection;
      const outcome = await this.runner.run(command, positionAt(doc, selection.main.head), options);
      if (turn !== this.turn) return undefined;
      if (outcome instanceof Error) return { notice: outcome.message };
      this.answeredVersion = version;
      return outcome;
    }));
  }

  select({ start, end }: Span): void {
    if (this.answeredVersion === this.connection.version)
      this.view.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
  }

  save(download: string, svg: string): void {
    create('a', { download, href: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}` }).click();
  }
}
