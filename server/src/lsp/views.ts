/** What is on show in the editor beside the text: diagnostics, marks, and the titles of lenses. */

import type { ClientCapabilities, CodeLens, Connection, Diagnostic, Position } from 'vscode-languageserver';
import { addTo } from '../base/collections';
import type { Host } from '../host/host';
import { CHECKING_SAFETY, COMMANDS } from '../ide/common/protocol';
import type { Job, JobResult } from '../service/jobs';

const LENS_PATIENCE_MILLISECONDS = 5_000;

/** For one version of a document. An edit drops it. */
interface Shown {
  readonly version: number;
  diagnostics?: Diagnostic[];
  /** The ε and δ of the latest decoration. */
  marks: Diagnostic[];
  /** The normal forms in the code lenses, by `line:character`. */
  readonly results: Map<string, string>;
}

const keyOf = ({ line, character }: Position): string => `${line}:${character}`;

export class Views {
  client: ClientCapabilities = {};
  private readonly shown = new Map<string, Shown>();
  /** The documents with a lens that waits for the flow analysis, and who waits for that to end. */
  private readonly provisional = new Map<string, (() => void)[]>();

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {}

  reset(uri: string, version: number): void {
    this.shown.set(uri, { version, marks: [], results: new Map() });
  }

  close(uri: string): void {
    this.shown.delete(uri);
    this.settle(uri, true);
    quietly(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  publish(uri: string, diagnostics: Diagnostic[]): void {
    const shown = this.shown.get(uri) as Shown;
    shown.diagnostics = diagnostics;
    const linked = (diagnostic: Diagnostic): Diagnostic =>
      this.client.textDocument?.publishDiagnostics?.codeDescriptionSupport
        ? { ...diagnostic, codeDescription: { href: this.host.shipped(`help/${diagnostic.code}.md`) } }
        : diagnostic;
    quietly(
      this.connection.sendDiagnostics({
        uri,
        version: shown.version,
        diagnostics: [...diagnostics, ...shown.marks].map(linked),
      }),
    );
  }

  /** Puts the result of a job on show, unless the document has changed since it began. */
  showResult(
    uri: string,
    version: number,
    job: Job,
    position: Position,
    { summary, diagnostics }: JobResult,
  ): void {
    const shown = this.shown.get(uri);
    if (shown?.version !== version) return;
    if (job === 'evaluate') {
      shown.results.set(keyOf(position), summary);
      this.refreshLenses();
    }
    shown.marks = diagnostics ?? shown.marks;
    if (diagnostics && shown.diagnostics) this.publish(uri, shown.diagnostics);
  }

  async lenses(uri: string, ask: () => Promise<CodeLens[] | null>): Promise<CodeLens[] | undefined> {
    let lenses = await ask();
    if (lenses?.some(({ command }) => command?.title === CHECKING_SAFETY)) {
      const settled = new Promise<void>((resume) => {
        addTo(this.provisional, uri, resume);
        setTimeout(resume, LENS_PATIENCE_MILLISECONDS);
      });
      // A client that cannot be told to ask again would keep the provisional title.
      if (!this.client.workspace?.codeLens?.refreshSupport) lenses = await settled.then(ask);
    }
    return lenses?.map(({ range, command }) => {
      const title =
        command?.command === COMMANDS.evaluate && this.shown.get(uri)?.results.get(keyOf(range.start));
      return { range, command: title ? { ...command, title } : command };
    });
  }

  /** Some verdicts of the flow analysis may have come, or all of them. */
  settle(uri: string, isComplete: boolean): void {
    const waiting = this.provisional.get(uri);
    if (waiting) this.refreshLenses();
    if (!isComplete) return;
    this.provisional.delete(uri);
    waiting?.forEach((resume) => resume());
  }

  /** For a change that the client cannot see in the text. */
  refresh(): void {
    const { inlayHint, semanticTokens } = this.client.workspace ?? {};
    if (inlayHint?.refreshSupport) quietly(this.connection.languages.inlayHint.refresh());
    if (semanticTokens?.refreshSupport)
      quietly(this.connection.sendRequest('workspace/semanticTokens/refresh'));
    this.refreshLenses();
  }

  private refreshLenses(): void {
    if (this.client.workspace?.codeLens?.refreshSupport)
      quietly(this.connection.sendRequest('workspace/codeLens/refresh'));
  }
}

/** For a message to the client whose failure leaves nothing to do. */
export function quietly(sending: Promise<unknown>): void {
  sending.catch(() => undefined);
}
