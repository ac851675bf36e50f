/** The language server. This thread only speaks the protocol; workers do all the analysis. */
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeLens,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  type ExecuteCommandParams,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  type Position,
  type RenameFilesParams,
  ResponseError,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { baseNameOf, pathOfUri, uriOfPath } from '../base/paths';
import { quote, shorten, withoutBackticks } from '../base/text';
import { jobFor } from '../commands/catalogue';
import type { JobOptions } from '../commands/operations';
import type { FolderEntry, Host } from '../host/host';
import { Pool } from '../host/pool';
import { Failure, Thread } from '../host/thread';
import { APPLY_ACTION, FILE_REQUESTS } from '../ide/common/protocol';
import type { JobResult } from '../ide/job-results';
import type { FileContent } from '../model/files';
import type { Feature } from '../service/features';
import { Background } from './background';
import { abilitiesOf, REQUESTS, serverCapabilities, SOURCE_GLOBS } from './capabilities';
import { Disk } from './disk';
import { onceForEachFile, withRealFolders } from './links';
import { Mirror } from './mirror';
import { OpenDocuments } from './open-documents';
import { documentOf, invalid, isPosition } from './parameters';
import { controllerOf, Progress } from './progress';
import { Outdated, Scheduler } from './scheduler';
import { DEFAULT_SETTINGS, settingsOf } from './settings';
import { quietly, Views } from './views';

const LONGEST_MESSAGE = 4_000;

export class Server {
  private readonly documents: OpenDocuments;

  private readonly host: Host;
  private readonly threads: readonly Thread[];
  private readonly disk: Disk;
  private readonly jobs: Pool;
  private readonly scheduler: Scheduler;
  private readonly views: Views;
  private client: ClientCapabilities = {};
  private readonly mirror = new Mirror({ settings: DEFAULT_SETTINGS, abilities: abilitiesOf({}), roots: [] });
  /** What a later configuration does not mention falls back to these. */
  private initializationOptions: unknown;
  private readonly toldComplaints = new Set<string>();

  constructor(
    private readonly connection: Connection,
    thread: Thread,
  ) {
    this.host = thread.host;
    thread.onWarning = (warning) => this.tell(MessageType.Warning, warning);
    this.views = new Views(connection, thread.host);
    this.disk = new Disk(thread.host, (paths) => {
      this.mirror.touch(paths);
      this.scheduler.filesChanged(paths);
    });
    const second = new Thread(thread.host, (thread.files = this.disk));
    this.threads = [thread, second];
    const background = new Background(this.views, this.mirror, second, (uri, verdicts) =>
      this.scheduler.deliver(uri, verdicts),
    );
    this.scheduler = new Scheduler(this.views, background, this.mirror, thread);
    this.documents = new OpenDocuments(thread.host, this.scheduler);
    this.jobs = new Pool(thread.host, this.disk);
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => {
      const { didChangeConfiguration, didChangeWatchedFiles } = this.client.workspace ?? {};
      if (didChangeConfiguration?.dynamicRegistration)
        quietly(connection.client.register(DidChangeConfigurationNotification.type, { section: 'lam' }));
      const watchers = SOURCE_GLOBS.map((globPattern) => ({ globPattern }));
      if (didChangeWatchedFiles?.dynamicRegistration)
        quietly(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
      // The protocol library sets a handler of its own for this while it initializes.
      connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
        const old = this.mirror.options.roots.map(({ path }) => path);
        const gone = event.removed.map(folderAt);
        this.setRoots([...old.filter((path) => !gone.includes(path)), ...event.added.map(folderAt)]);
      });
      quietly(this.configure(undefined));
    });
    connection.onDidChangeConfiguration(({ settings }) => quietly(this.configure(settings)));

    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.disk.changed(
        changes.map(({ uri }) => pathOfUri(uri)).flatMap((path) => [path, this.host.realPath(path)]),
      ),
    );

    for (const feature of Object.keys(REQUESTS) as Feature[]) {
      connection.onRequest(feature, (params: unknown, token: CancellationToken) =>
        this.answer(feature, params, token).catch(toResponseError),
      );
    }
    // An earlier release offered this, and a client may have been set up for it.
    connection.onDocumentOnTypeFormatting(() => []);
    connection.onExecuteCommand((params, token) => this.execute(params ?? {}, token).catch(toResponseError));
    documents.listen(connection);
    connection.listen();
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { capabilities, workspaceFolders, rootUri, rootPath } = params;
    const given = (params.initializationOptions ?? {}) as Record<string, unknown>;
    const root =
      rootUri ?? (rootPath && uriOfPath(`file:///${rootPath.replaceAll('\\', '/').replace(/^\//, '')}`));
    const folders = workspaceFolders?.length ? workspaceFolders : root ? [{ uri: root }] : [];
    this.setRoots(folders.map(folderAt));
    this.client = this.views.client = capabilities;
    if (given.readsFiles === true) this.disk.remote = filesOfClient(this.connection);
    this.initializationOptions = given;
    this.mirror.options.settings = settingsOf(given, DEFAULT_SETTINGS);
    this.mirror.options.abilities = abilitiesOf(capabilities, given.showsResults === true);
    return { capabilities: serverCapabilities(capabilities), serverInfo: { name: 'lam', version } };
  }

  /** Ends all work. The documents go first, since an open one would get a new worker. */
  stop(): void {
    for (const uri of [...this.mirror.open.keys()]) this.scheduler.close(uri);
    this.disk.stop();
    for (const thread of this.threads) thread.stop();
    this.jobs.stop();
  }

  private async configure(pushed: unknown): Promise<void> {
    const warn = (complaint: string): void => {
      if (!this.toldComplaints.has(complaint)) this.tell(MessageType.Warning, complaint);
      this.toldComplaints.add(complaint);
    };
    const initial = settingsOf(this.initializationOptions, DEFAULT_SETTINGS, warn);
    const pulled: unknown = this.client.workspace?.configuration
      ? await this.connection.workspace.getConfiguration('lam')
      : undefined;
    const settings = settingsOf(pulled ?? pushed, initial, warn);
    if (JSON.stringify(settings) === JSON.stringify(this.mirror.options.settings)) return;
    this.mirror.options.settings = settings;
    this.scheduler.invalidate();
  }

  private setRoots(folders: readonly string[]): void {
    const roots = folders.map((path) => ({ path, real: this.host.realPath(path).replace(/\/?$/, '/') }));
    this.mirror.options.roots = roots;
    this.disk.roots = roots.map(({ real }) => real);
  }

  private tell(type: MessageType, message: string): void {
    const params = { type, message: withoutBackticks(message) };
    quietly(this.connection.sendNotification(ShowMessageNotification.type, params));
  }

  private async answer(feature: Feature, params: unknown, token: CancellationToken): Promise<unknown> {
    const [, ...needs] = REQUESTS[feature];
    const given = documentOf(feature, needs, params);
    const uri = given && this.documents.spellingOf(given);
    if (uri === undefined && feature === 'codeAction/resolve') return params;
    const ask = <Result>(given = params): Promise<Result | null> =>
      this.scheduler.request(uri, feature, given, controllerOf(token).signal) as Promise<Result | null>;
    if (feature === 'textDocument/codeLens') return this.views.lenses(uri ?? '', ask<CodeLens[]>);
    if (feature !== 'textDocument/rename' && feature !== 'workspace/willRenameFiles') return ask();

    const original = uri && this.documents.originalOf(uri);
    if (original && original !== uri)
      throw new Failure(
        'refusal',
        `This file is also open as ${quote(baseNameOf(pathOfUri(original)))}. Rename it there, or close that.`,
      );
    const edit = await ask<WorkspaceEdit>(
      uri ? params : withRealFolders(this.host, params as RenameFilesParams),
    );
    return edit && onceForEachFile(this.host, edit, (warning) => this.tell(MessageType.Warning, warning));
  }

  private async execute(
    { command, arguments: args }: Partial<ExecuteCommandParams>,
    token: CancellationToken,
  ): Promise<JobResult | null> {
    const [subject, position, options] = (Array.isArray(args) ? args : []) as [
      unknown,
      Position,
      JobOptions?,
    ];
    if (command === APPLY_ACTION) return this.applyAction(subject as CodeAction | undefined, token);
    const job = jobFor(command);
    const document =
      typeof subject === 'string' ? this.mirror.open.get(this.documents.spellingOf(subject)) : undefined;
    if (!job || !document || !isPosition(position))
      throw invalid('A command of lam takes the URI of an open document and a position.');

    const show = this.views.expectResult(document.uri);
    const controller = controllerOf(token);
    const progress = new Progress(this.connection, job.progress, () => controller.abort());
    const run = (thread: Thread): Promise<JobResult> =>
      thread.call('job', this.mirror.changesFor(thread), document.path, job.name, position, options ?? {});
    const result = await this.jobs.use(run, controller.signal).finally(() => progress.end());
    if (!this.mirror.options.abilities.showsResults) {
      const { summary, legend, text, warning } = result;
      const whole = (legend ? `${summary}\n` : '') + shorten(text, LONGEST_MESSAGE);
      if (job.result !== 'file') this.tell(MessageType.Info, job.result === 'line' ? summary : whole);
      if (warning) this.tell(MessageType.Warning, warning);
    }
    show(job, position, result);
    return result;
  }

  private async applyAction(given: CodeAction | undefined, token: CancellationToken): Promise<null> {
    if (!given?.data) throw invalid('This command takes a code action of lam.');
    const action = (await this.answer('codeAction/resolve', given, token)) as CodeAction | null;
    if (!action?.edit || !this.mirror.options.abilities.applyEdit)
      throw new Failure('refusal', 'The edit cannot be sent to this editor.');
    const answer = await this.connection.workspace.applyEdit({ label: action.title, edit: action.edit });
    if (answer.applied) return null;
    throw new Failure('refusal', `The editor did not apply the edit. ${answer.failureReason ?? ''}`.trim());
  }
}

function folderAt({ uri }: { uri: string }): string {
  return pathOfUri(uri).replace(/\/?$/, '/');
}

function filesOfClient(connection: Connection): Pick<Host, 'read' | 'list'> {
  return {
    read: (path) =>
      connection
        .sendRequest<FileContent>(FILE_REQUESTS.read, { path })
        .catch(({ message }: Error) => ({ failure: message })),
    list: (path) =>
      connection.sendRequest<FolderEntry[] | undefined>(FILE_REQUESTS.list, { path }).catch(() => undefined),
  };
}

function toResponseError(error: Error): never {
  if (error instanceof ResponseError) throw error;
  if (error instanceof Failure && error.kind === 'option') throw invalid(withoutBackticks(error.message));
  if (error instanceof Outdated) throw new ResponseError(LSPErrorCodes.ContentModified, error.message);
  const kind = error instanceof Failure ? error.kind : error.name === 'AbortError' ? 'cancelled' : 'fault';
  const { RequestCancelled, RequestFailed } = LSPErrorCodes;
  const code =
    kind === 'cancelled' ? RequestCancelled : kind === 'fault' ? ErrorCodes.InternalError : RequestFailed;
  throw new ResponseError(code, withoutBackticks(error.message));
}
