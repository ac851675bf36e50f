/** The open text, as the language server knows it. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  CancellationToken,
  createProtocolConnection,
  type ClientCapabilities,
  type Diagnostic,
  type PublishDiagnosticsParams,
  FileChangeType,
} from 'vscode-languageserver-protocol/browser';
import { FILE_REQUESTS } from '../../server/src/ide/common/protocol';
import { languageOfPage } from './dialect';
import { fileNames } from './files';
import { FOLDER, listFolder, readFile, uriOf } from './folder';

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
  uri = '';
  private languageId: string | undefined;
  private files = fileNames();
  private readonly protocol;
  private readonly ready: Promise<unknown>;

  constructor(events: ServerEvents) {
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
    protocol.onRequest(FILE_REQUESTS.read, ({ path }: { path: string }) => readFile(path));
    protocol.onRequest(FILE_REQUESTS.list, ({ path }: { path: string }) => listFolder(path));
    protocol.listen();
    this.ready = protocol
      .sendRequest('initialize', {
        processId: null,
        rootUri: FOLDER,
        capabilities: CAPABILITIES,
        initializationOptions: { showsResults: true, readsFiles: true },
      })
      .then(() => protocol.sendNotification('initialized', {}));
  }

  change(fileName: string, text: string): void {
    const [uri, languageId] = [uriOf(fileName), languageOfPage(fileName, text)];
    const textDocument = { uri, version: ++this.version };
    if (uri === this.uri && languageId === this.languageId)
      return this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    // A document keeps its language for as long as it is open.
    if (this.uri) this.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
    [this.uri, this.languageId] = [uri, languageId];
    this.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text } });
  }

  /** Any of the user's files may have been written, added or deleted. */
  filesChanged(): void {
    const names = new Set([...this.files, ...(this.files = fileNames())]);
    const changes = Array.from(names, (name) => ({ uri: uriOf(name), type: FileChangeType.Changed }));
    this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  private notify(method: string, params: object): void {
    void this.ready.then(() => this.protocol.sendNotification(method, params));
  }

  async request<Result>(method: string, params: object, token = CancellationToken.None): Promise<Result> {
    await this.ready;
    return this.protocol.sendRequest(method, params, token);
  }

  /** A feature of the document. There is no answer if it fails, or the text has changed meanwhile. */
  async ask<Result>(feature: string, params: object = {}): Promise<Result | undefined> {
    const { version } = this;
    const result = await this.request<Result | null>(`textDocument/${feature}`, {
      textDocument: { uri: this.uri },
      ...params,
    }).catch(() => null);
    return (version === this.version && result) || undefined;
  }
}
