/** The language server. This thread only speaks the protocol; workers do all the analysis. */
import {
  DiagnosticSeverity,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  Position,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeLens,
  type Connection,
  type Diagnostic,
  type ExecuteCommandParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import { pathOfUri } from '../base/paths';
import { withoutBackticks } from '../base/text';
import type { Host } from '../host/host';
import { Pool } from '../host/pool';
import { Failure, Thread } from '../host/thread';
import { COMMANDS, FILE_REQUESTS } from '../ide/common/protocol';
import type { FileContent } from '../model/files';
import type { Feature } from '../service/features';
import type { Job, JobResult } from '../service/jobs';
import { abilitiesOf, featureCapabilities, serverCapabilities } from './capabilities';
import { Disk } from './disk';
import { JOB_KINDS, jobOptionsOf } from './job-kinds';
import { Mirror } from './mirror';
import { documentOf } from './parameters';
import { controllerOf, Progress } from './progress';
import { Prover } from './prover';
import { Outdated, Scheduler } from './scheduler';
import { DEFAULT_SETTINGS, settingsOf } from './settings';
import { quietly, Views } from './views';

export class Server {
  private readonly documents = new TextDocuments(TextDocument);

  private readonly threads: readonly Thread[];
  private readonly disk: Disk;
  private readonly jobs: Pool;
  private readonly scheduler: Scheduler;
  private readonly prover: Prover;
  private readonly views: Views;
  private client: ClientCapabilities = {};
  private readonly mirror = new Mirror({ settings: DEFAULT_SETTINGS, abilities: abilitiesOf({}) });
  /** What a later configuration does not mention falls back to these. */
  private initialSettings = DEFAULT_SETTINGS;
  /** The client is lam's own, and has views for the results of commands. */
  private showsResults = false;
  private checkProgress: Progress | undefined;

  constructor(
    private readonly connection: Connection,
    thread: Thread,
  ) {
    this.views = new Views(connection, thread.host);
    const background = new Thread(thread.host);
    this.threads = [thread, background];
    this.disk =
      thread.files =
      background.files =
        new Disk(thread.host, (paths) => {
          this.mirror.touch(paths);
          this.scheduler.recheck();
          this.views.refresh();
        });
    this.jobs = new Pool(thread.host, this.disk);
    this.scheduler = new Scheduler(
      {
        publish: (uri, outcome) =>
          this.views.publish(uri, outcome instanceof Failure ? [diagnosticOf(outcome)] : outcome),
        progress: (fraction) => this.showProgress(fraction),
        affected: () => this.views.refresh(),
        checked: (uri, awaited) => {
          this.prover.await(uri, awaited);
          this.views.settle(uri, awaited.length === 0);
        },
      },
      this.mirror,
      thread,
    );
    this.prover = new Prover(
      {
        deliver: (uri, flows) => this.scheduler.deliver(uri, flows),
        progress: (cancel) => new Progress(connection, 'Checking safety', cancel),
      },
      this.mirror,
      background,
    );
  }

  listen(): void {
    const { connection, documents, scheduler } = this;
    connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
      this.setRoots(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
      this.client = this.views.client = capabilities;
      const { showsResults, readsFiles } = (initializationOptions ?? {}) as Record<string, unknown>;
      this.showsResults = showsResults === true;
      if (readsFiles === true) this.disk.remote = filesOfClient(connection);
      this.initialSettings = settingsOf(initializationOptions, DEFAULT_SETTINGS);
      this.mirror.options = { settings: this.initialSettings, abilities: abilitiesOf(capabilities) };
      return { capabilities: serverCapabilities(capabilities), serverInfo: { name: 'lam', version } };
    });
    connection.onInitialized(() => {
      if (this.client.workspace?.didChangeConfiguration?.dynamicRegistration) {
        quietly(connection.client.register(DidChangeConfigurationNotification.type, { section: 'lam' }));
      }
      if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
        quietly(
          connection.client.register(DidChangeWatchedFilesNotification.type, {
            watchers: [{ globPattern: '**/*.lam' }],
          }),
        );
      quietly(this.configure(undefined));
    });
    connection.onDidChangeConfiguration(({ settings }) => quietly(this.configure(settings)));

    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.disk.changed(changes.map(({ uri }) => pathOfUri(uri))),
    );

    documents.onDidChangeContent(({ document }) => {
      this.views.reset(document.uri, document.version);
      scheduler.update({ uri: document.uri, text: document.getText(), version: document.version });
    });
    documents.onDidClose(({ document: { uri } }) => {
      this.views.close(uri);
      scheduler.close(uri);
      this.prover.await(uri, []);
      // Its importers now see what is on disk.
      scheduler.recheck();
    });

    for (const feature of Object.keys(featureCapabilities({})) as Feature[]) {
      connection.onRequest(feature, (params: unknown, token: CancellationToken) =>
        this.answer(feature, params, token).catch(toResponseError),
      );
    }
    connection.onExecuteCommand((params, token) => this.execute(params, token).catch(toResponseError));
    documents.listen(connection);
    connection.listen();
  }

  /** Ends the workers. */
  stop(): void {
    for (const thread of this.threads) thread.stop();
    this.jobs.stop();
  }

  private async configure(pushed: unknown): Promise<void> {
    const pulled: unknown = this.client.workspace?.configuration
      ? await this.connection.workspace.getConfiguration('lam')
      : undefined;
    const given = pulled ?? pushed;
    if (Object.keys(given ?? {}).length === 0) return;
    const settings = settingsOf(given, this.initialSettings);
    if (JSON.stringify(settings) === JSON.stringify(this.mirror.options.settings)) return;
    this.mirror.options = { ...this.mirror.options, settings };
    this.scheduler.recheckAll();
    this.views.refresh();
  }

  private setRoots(uris: readonly string[]): void {
    this.disk.roots = uris.map((uri) => pathOfUri(uri).replace(/\/?$/, '/'));
  }

  private async answer(feature: Feature, params: unknown, token: CancellationToken): Promise<unknown> {
    const uri = documentOf(feature, params);
    if (uri === undefined && feature === 'codeAction/resolve') return params;
    const ask = (): Promise<unknown> =>
      this.scheduler.request(uri, feature, params, controllerOf(token).signal);
    return feature === 'textDocument/codeLens'
      ? this.views.lenses(uri ?? '', ask as () => Promise<CodeLens[] | null>)
      : ask();
  }

  private async execute(
    { command, arguments: args }: ExecuteCommandParams,
    token: CancellationToken,
  ): Promise<JobResult | null> {
    const [subject, position, options] = Array.isArray(args) ? (args as unknown[]) : [];
    if (command === COMMANDS.applyAction) {
      if (!(subject as CodeAction | undefined)?.data)
        throw new ResponseError(ErrorCodes.InvalidParams, 'This command takes a code action of lam.');
      const action = (await this.answer('codeAction/resolve', subject, token)) as CodeAction | null;
      if (!action?.edit || !this.mirror.options.abilities.applyEdit)
        throw new ResponseError(LSPErrorCodes.RequestFailed, 'The edit cannot be sent to this editor.');
      const { applied, failureReason } = await this.connection.workspace.applyEdit({
        label: action.title,
        edit: action.edit,
      });
      if (!applied)
        throw new ResponseError(
          LSPErrorCodes.RequestFailed,
          `The editor did not apply the edit. ${failureReason ?? ''}`.trim(),
        );
      return null;
    }
    const job = (Object.keys(JOB_KINDS) as Job[]).find((name) => COMMANDS[name] === command);
    const document = typeof subject === 'string' ? this.documents.get(subject) : undefined;
    if (!job || !document || !Position.is(position)) {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        'A command of lam takes the URI of an open document and a position.',
      );
    }

    const { uri, version: startedAt } = document;
    const controller = controllerOf(token);
    const progress = new Progress(this.connection, JOB_KINDS[job].progress, () => controller.abort());

    const result = await this.jobs
      .use(
        (thread) =>
          thread.call('job', this.mirror.newsFor(thread), uri, job, position, jobOptionsOf(options)),
        controller.signal,
      )
      .finally(() => progress.end());
    const message = this.showsResults ? undefined : JOB_KINDS[job].tells?.(result);
    if (message) {
      quietly(
        this.connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Info,
          message,
        }),
      );
    }
    this.views.showResult(uri, startedAt, job, position, result);
    return result;
  }

  private showProgress(fraction: number | undefined): void {
    if (fraction !== undefined)
      return (this.checkProgress ??= new Progress(this.connection, 'Checking')).report(fraction);
    this.checkProgress?.end();
    this.checkProgress = undefined;
  }
}

function filesOfClient(connection: Connection): Pick<Host, 'read' | 'list'> {
  return {
    read: (path) =>
      connection
        .sendRequest<FileContent>(FILE_REQUESTS.read, { path })
        .catch(({ message }: Error) => ({ failure: message })),
    list: (path, isDeep) =>
      connection.sendRequest<string[]>(FILE_REQUESTS.list, { path, isDeep }).catch(() => []),
  };
}

function diagnosticOf({ diagnostic: { code, message, range } }: Failure): Diagnostic {
  return { source: 'lam', code, severity: DiagnosticSeverity.Error, message, range };
}

function toResponseError(error: Error): never {
  if (error instanceof ResponseError) throw error;
  if (error instanceof Outdated) throw new ResponseError(LSPErrorCodes.ContentModified, error.message);
  const kind = error instanceof Failure ? error.kind : error.name === 'AbortError' ? 'cancelled' : 'fault';
  const code =
    kind === 'cancelled'
      ? LSPErrorCodes.RequestCancelled
      : kind === 'fault'
        ? ErrorCodes.InternalError
        : LSPErrorCodes.RequestFailed;
  throw new ResponseError(code, withoutBackticks(error.message));
}
