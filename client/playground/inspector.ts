/** What there is to say and to do at the cursor. It needs no pointer, so it serves the keyboard and the phone. */
import type { EditorView } from '@codemirror/view';
import type { CodeAction, Diagnostic, Hover, Position } from 'vscode-languageserver-protocol';
import type { Message } from '../../server/src/base/message';
import type { JobOptions } from '../../server/src/service/jobs';
import { create } from '../webview/dom';
import { changesOf, type Connection, positionAt, spanAt, URI } from './connection';
import type { ResultPanel } from './jobs';
import { renderHover, renderMarkdown } from './prose';

export class Inspector {
  diagnostics: readonly Diagnostic[] = [];
  private turn = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly view: EditorView,
    private readonly connection: Connection,
    private readonly results: ResultPanel,
  ) {}

  async refresh(): Promise<void> {
    const { doc, selection } = this.view.state;
    const { from, to, head } = selection.main;
    const [position, turn] = [positionAt(doc, head), ++this.turn];
    const [actions = [], hover] = await Promise.all([
      this.connection.ask<CodeAction[]>('codeAction', {
        range: { start: positionAt(doc, from), end: positionAt(doc, to) },
        context: { diagnostics: [] },
      }),
      this.connection.ask<Hover>('hover', { position }),
    ]);
    if (turn !== this.turn || doc !== this.view.state.doc) return;

    const own = actions.filter(({ kind }) => !kind?.startsWith('refactor.rewrite.file'));
    const buttons = create('div', { className: 'actions', role: 'group', ariaLabel: 'Actions' });
    buttons.append(
      ...own.map((action) =>
        create('button', {
          textContent: action.title,
          className: action.isPreferred ? 'preferred' : '',
          onclick: () => void this.apply(action),
        }),
      ),
    );
    const here = this.diagnostics.filter(
      ({ range }) => range.start.line <= position.line && position.line <= range.end.line,
    );
    const parts = [
      ...here.map((diagnostic) => this.describe(diagnostic)),
      buttons,
      ...here.map((diagnostic) => this.steps(diagnostic)),
      ...(hover ? [renderHover(hover)] : []),
    ];
    const isEmpty = own.length + here.length === 0 && !hover;
    const focused = this.root.contains(document.activeElement)
      ? document.activeElement?.textContent
      : undefined;
    this.root.replaceChildren(
      ...(isEmpty
        ? [
            create('p', {
              className: 'quiet',
              textContent: 'Put the cursor in a term, to see its type and what can be done with it.',
            }),
          ]
        : parts),
    );
    [...this.root.querySelectorAll('button')].find(({ textContent }) => textContent === focused)?.focus();
  }

  private describe({ message, severity, data }: Diagnostic): HTMLElement {
    const box = create('div', { className: `problem severity-${severity}` });
    const { headline, reason, advice } = (data ?? { headline: message }) as Message;
    box.append(
      create('strong', { textContent: headline }),
      ...[reason, advice].flatMap((line) => (line ? create('p', { textContent: line }) : [])),
    );
    return box;
  }

  private steps({ code, codeDescription, relatedInformation = [] }: Diagnostic): HTMLElement {
    const box = create('div', {});
    for (const { message: step, location } of relatedInformation) {
      const select = (): void => {
        const { from, to } = spanAt(this.view.state.doc, location.range);
        if (location.uri === URI)
          this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      };
      box.append(create('button', { className: 'link', textContent: step, onclick: select }));
    }
    const explain = async (href: string): Promise<void> =>
      this.results.show(renderMarkdown(await (await fetch(href)).text()));
    if (codeDescription)
      box.append(
        create('button', {
          className: 'link',
          textContent: `More on ${code}`,
          onclick: () => void explain(codeDescription.href),
        }),
      );
    return box;
  }

  private async apply(action: CodeAction): Promise<void> {
    const { command } = action;
    const [, position, options] = (command?.arguments ?? []) as [string, Position, JobOptions?];
    if (command) return this.results.run(command.command, position, options);
    const { doc } = this.view.state;
    try {
      const { edit } = action.edit
        ? action
        : await this.connection.request<CodeAction>('codeAction/resolve', action);
      if (edit && doc === this.view.state.doc) this.view.dispatch({ changes: changesOf(doc, edit) });
      this.view.focus();
    } catch (error) {
      this.results.show(create('p', { className: 'failure', textContent: (error as Error).message }));
    }
  }

  /** Its buttons are about a text that is gone. */
  disable(): void {
    for (const button of this.root.querySelectorAll('button')) button.disabled = true;
  }
}
