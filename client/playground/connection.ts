/** The page's one document, as the language server knows it. */
import type { Text } from '@codemirror/state';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  CancellationToken,
  createProtocolConnection,
  type ClientCapabilities,
  type Diagnostic,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver-protocol/browser';
import { languageOf } from './dialect';

export const URI = 'playground:/playground.lam';

/** Lenses are not announced, so that all they do is also an action, which the keyboard reaches. */
const CAPABILITIES: ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { dataSupport: true, relatedInformation: true, codeDescriptionSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      isPreferredSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};

export interface ServerEvents {
  diagnostics(diagnostics: Diagnostic[]): void;
  lensesChanged(): void;
  hintsChanged(): void;
}

export class Connection {
  /** Counts the edits. An answer is good only for the version that it was asked about. */
  version = 0;
  private languageId: string | undefined;
  private readonly protocol;
  private readonly ready: Promise<unknown>;

  constructor(text: string, events: ServerEvents) {
    const worker = new Worker('server.js');
    const protocol = (this.protocol = createProtocolConnection(
      new BrowserMessageReader(worker),
      new BrowserMessageWriter(worker),
    ));
    protocol.onNotification(
      'textDocument/publishDiagnostics',
      ({ version, diagnostics }: PublishDiagnosticsParams) => {
        if (version === this.version) events.diagnostics(diagnostics);
      },
    );
    protocol.onRequest('workspace/codeLens/refresh', () => events.lensesChanged());
    protocol.onRequest('workspace/inlayHint/refresh', () => events.hintsChanged());
    protocol.listen();
    this.ready = protocol
      .sendRequest('initialize', {
        processId: null,
        rootUri: null,
        capabilities: CAPABILITIES,
        initializationOptions: { showsResults: true },
      })
      .then(() => protocol.sendNotification('initialized', {}));
    this.change(text);
  }

  change(text: string): void {
    const textDocument = { uri: URI, version: ++this.version };
    const [old, languageId] = [this.languageId, languageOf(text)];
    if (languageId === old) return this.notify('didChange', { textDocument, contentChanges: [{ text }] });
    // A document keeps its language for as long as it is open.
    if (old) this.notify('didClose', { textDocument });
    this.languageId = languageId;
    this.notify('didOpen', { textDocument: { ...textDocument, languageId, text } });
  }

  private notify(method: string, params: object): void {
    void this.ready.then(() => this.protocol.sendNotification(`textDocument/${method}`, params));
  }

  async request<Result>(method: string, params: object, token = CancellationToken.None): Promise<Result> {
    await this.ready;
    return this.protocol.sendRequest(method, params, token);
  }

  /** A feature of the document. There is no answer if it fails, or the text has changed meanwhile. */
  async ask<Result>(feature: string, params: object = {}): Promise<Result | undefined> {
    const { version } = this;
    const result = await this.request<Result | null>(`textDocument/${feature}`, {
      textDocument: { uri: URI },
      ...params,
    }).catch(() => null);
    return (version === this.version && result) || undefined;
  }
}

export function positionAt(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function offsetAt(text: Text, { line, character }: Position): number {
  const { from, to } = text.line(Math.min(line + 1, text.lines));
  return Math.min(from + character, to);
}

export function spanAt(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetAt(text, start), to: offsetAt(text, end) };
}

export function changesOf(
  text: Text,
  { changes }: WorkspaceEdit,
): { from: number; to: number; insert: string }[] {
  return (changes?.[URI] ?? []).map(({ range, newText }) => ({ ...spanAt(text, range), insert: newText }));
}
