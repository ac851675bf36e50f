/** The documents that the editor has open, and the path by which the workers know each. */
import { type Connection, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { languageOf } from '../base/languages';
import { pathOfUri } from '../base/paths';
import type { Host } from '../host/host';
import { isRange } from './parameters';
import type { Scheduler } from './scheduler';

interface OpenDocument {
  readonly document: TextDocument;
  readonly realPath: string;
}

export class OpenDocuments {
  /** By URI, in the order of their opening. */
  private readonly open = new Map<string, OpenDocument>();

  constructor(
    private readonly host: Host,
    private readonly scheduler: Scheduler,
  ) {}

  listen(connection: Connection): void {
    connection.onDidOpenTextDocument(({ textDocument }) => {
      const { uri, languageId, version, text } = textDocument;
      if (TextDocumentItem.is({ ...textDocument, languageId: '' }))
        this.put(TextDocument.create(uri, languageId, version, text));
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const known = this.open.get(this.spellingOf(uri));
      if (known && contentChanges.every(isChange))
        this.put(TextDocument.update(known.document, contentChanges, version));
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      const known = this.open.get(uri);
      if (!known) return;
      this.open.delete(uri);
      this.scheduler.close(uri);
      const heir = this.firstAt(known.realPath);
      if (heir) this.put(heir);
    });
  }

  /** The URI under which a document was opened. A client may escape it differently later. */
  spellingOf(uri: string): string {
    return this.open.has(uri)
      ? uri
      : ([...this.open.keys()].find((other) => pathOfUri(other) === pathOfUri(uri)) ?? uri);
  }

  /** A file may be open under several URIs, each with a text of its own. The first stands for the file. */
  originalOf(uri: string): string | undefined {
    const known = this.open.get(uri);
    return known && this.firstAt(known.realPath)?.uri;
  }

  private firstAt(realPath: string): TextDocument | undefined {
    return [...this.open.values()].find((known) => known.realPath === realPath)?.document;
  }

  private put(document: TextDocument): void {
    const { uri, languageId, version } = document;
    const realPath = this.open.get(uri)?.realPath ?? this.host.realPath(pathOfUri(uri));
    this.open.set(uri, { document, realPath });
    // A further copy lies in the same folder, under a name that no import can have.
    const path = this.originalOf(uri) === uri ? realPath : `${realPath}#${uri.replaceAll('/', '\0')}#`;
    const language = languageOf('', languageId);
    this.scheduler.update({ uri, path, version, text: document.getText(), language });
  }
}

function isChange({ text, range }: { text: unknown; range?: unknown }): boolean {
  return typeof text === 'string' && (range === undefined || isRange(range));
}
