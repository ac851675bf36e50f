/** What is on show in the editor beside the text: diagnostics, marks, the titles of lenses, and progress. */
import type { ClientCapabilities, CodeLens, Connection, Diagnostic, Position } from 'vscode-languageserver';
import { addTo } from '../base/collections';
import { type JobEntry, JOBS } from '../commands/catalogue';
import type { Host } from '../host/host';
import type { JobResult } from '../ide/job-results';
import type { Topic } from './background';
import { Progress } from './progress';

const LENS_PATIENCE_MILLISECONDS = 5_000;

/** For one version of a document and of all that it imports. A change in any of them drops it. */
interface Shown {
  readonly version: number;
  diagnostics?: Diagnostic[];
  /** The ε and δ of the latest decoration. */
  marks: Diagnostic[];
  /** The normal forms in the code lenses, by `line:character`. */
  readonly results: Map<string, string>;
  /** The checks in the background that the user has cancelled. */
  readonly cancelled: Set<Topic>;
}

const nothingShown = (version: number): Shown => ({
  version,
  marks: [],
  results: new Map(),
  cancelled: new Set(),
});

const isPending = ({ data }: CodeLens): boolean =>
  (data as { isPending?: boolean } | undefined)?.isPending === true;

const keyOf = ({ line, character }: Position): string => `${line}:${character}`;

export class Views {
  client: ClientCapabilities = {};
  private readonly shown = new Map<string, Shown>();
  /** The documents with a lens that waits for the flow analysis, and who waits for that to end. */
  private readonly provisional = new Map<string, (() => void)[]>();
  private checkProgress: Progress | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {}

  reset(uri: string, version: number): void {
    this.shown.set(uri, nothingShown(version));
  }

  markCancelled(uri: string, topic: Topic): void {
    this.shown.get(uri)?.cancelled.add(topic);
  }

  isCancelled(uri: string, topic: Topic): boolean {
    return this.shown.get(uri)?.cancelled.has(topic) ?? false;
  }

  close(uri: string): void {
    this.shown.delete(uri);
    quietly(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  /** Unless the client has just these already. */
  publish(uri: string, diagnostics: Diagnostic[]): void {
    const shown = this.shown.get(uri) as Shown;
    if (shown.diagnostics && JSON.stringify(shown.diagnostics) === JSON.stringify(diagnostics)) return;
    shown.diagnostics = diagnostics;
    this.send(uri, shown);
  }

  private send(uri: string, { version, diagnostics, marks }: Shown): void {
    if (!diagnostics) return;
    const linked = (diagnostic: Diagnostic): Diagnostic =>
      this.client.textDocument?.publishDiagnostics?.codeDescriptionSupport
        ? { ...diagnostic, codeDescription: { href: this.host.shipped(`help/${diagnostic.code}.md`) } }
        : diagnostic;
    const all = [...diagnostics, ...marks].map(linked);
    quietly(this.connection.sendDiagnostics({ uri, version, diagnostics: all }));
  }

  /** For a job that begins. The function puts its result on show, unless that is outdated by then. */
  expectResult(uri: string): (job: JobEntry, position: Position, result: JobResult) => void {
    const shown = this.shown.get(uri) as Shown;
    return (job, position, { summary, diagnostics }) => {
      if (this.shown.get(uri) !== shown) return;
      if (job.result === 'line') {
        shown.results.set(keyOf(position), summary);
        this.refresh('codeLens');
      }
      shown.marks = diagnostics ?? shown.marks;
      if (diagnostics) this.send(uri, shown);
    };
  }

  async lenses(uri: string, ask: () => Promise<CodeLens[] | null>): Promise<CodeLens[] | undefined> {
    let lenses = await ask();
    if (lenses?.some(isPending) && !this.isCancelled(uri, 'safety')) {
      const settled = new Promise<void>((resume) => {
        addTo(this.provisional, uri, resume);
        setTimeout(resume, LENS_PATIENCE_MILLISECONDS);
      });
      // A client that cannot be told to ask again would keep the provisional title.
      if (!this.client.workspace?.codeLens?.refreshSupport) lenses = await settled.then(ask);
    }
    return lenses?.map((lens) => {
      const { range, command } = lens;
      const title = this.titleInsteadOf(uri, lens);
      return { range, command: command && title ? { ...command, title } : command };
    });
  }

  private titleInsteadOf(uri: string, lens: CodeLens): string | undefined {
    if (isPending(lens) && this.isCancelled(uri, 'safety')) return 'Check safety';
    const isEvaluation = lens.command?.command === JOBS.eval.command;
    return isEvaluation ? this.shown.get(uri)?.results.get(keyOf(lens.range.start)) : undefined;
  }

  /** Some verdicts of the flow analysis may have come, or all of them. */
  settle(uri: string, isComplete: boolean): void {
    const waiting = this.provisional.get(uri);
    if (waiting) this.refresh('codeLens');
    if (!isComplete) return;
    this.provisional.delete(uri);
    waiting?.forEach((resume) => resume());
  }

  /** For a change that the client cannot see in the texts of these documents. */
  invalidate(uris: readonly string[]): void {
    for (const uri of uris) {
      const { version, diagnostics, marks } = this.shown.get(uri) as Shown;
      const cleared = { ...nothingShown(version), diagnostics };
      this.shown.set(uri, cleared);
      if (marks.length > 0) this.send(uri, cleared);
    }
    this.refresh('inlayHint', 'semanticTokens', 'codeLens');
  }

  beginProgress(title: string, onCancel?: () => void): Progress {
    return new Progress(this.connection, title, onCancel);
  }

  reportCheck(fraction: number): void {
    this.checkProgress ??= this.beginProgress('Checking');
    this.checkProgress.report(fraction);
  }

  endCheck(): void {
    this.checkProgress?.end();
    this.checkProgress = undefined;
  }

  /** Has the client ask for these again, if it can be told to. */
  refresh(...features: ('inlayHint' | 'semanticTokens' | 'codeLens')[]): void {
    for (const feature of features)
      if (this.client.workspace?.[feature]?.refreshSupport)
        quietly(this.connection.sendRequest(`workspace/${feature}/refresh`));
  }
}

/** For a message to the client whose failure leaves nothing to do. */
export function quietly(sending: Promise<unknown>): void {
  sending.catch(() => undefined);
}
