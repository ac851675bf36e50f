/** An editor's files, as one worker holds them. Each call brings the changes since the last. */
import type { BirpcReturn } from 'birpc';
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { DEFAULT_LANGUAGE, type LanguageName } from '../base/languages';
import { baseNameOf, uriOfPath } from '../base/paths';
import { withSolver } from '../base/solver';
import { quote } from '../base/text';
import { isJudgedOnInputs } from '../certify/library';
import { safetyOf } from '../certify/safety';
import type { JobName, JobOptions } from '../commands/operations';
import { findingsIn, findingsOf } from '../diagnostics/findings';
import { itemsToJudge, withSafety } from '../diagnostics/safety';
import type { Abilities, Context, ProjectContext, Settings } from '../ide/common/context';
import { isDraft } from '../ide/common/draft';
import { toLsp } from '../ide/diagnostics';
import type { JobResult } from '../ide/job-results';
import type { Document } from '../model/document';
import { entryPointsOf, isJudged } from '../model/entry-points';
import { judgeableIn } from '../model/expectations';
import { type Listing, type Search, STANDARD_LIBRARY } from '../model/files';
import { importItemsOf } from '../model/imports/direct-imports';
import { TYPED_LIBRARY } from '../model/imports/shipped';
import { type Item, parseInSteps } from '../model/item';
import { checkInSteps } from '../model/types/check';
import { VerdictStore } from '../model/verdict-store';
import { Workspace } from '../model/workspace';
import { type Feature, FEATURES, PROJECT_FEATURES, searchFor } from './features';
import { runJob } from './jobs';
import { NOT_YET, type Owner } from './messages';
import { awaitedAmong, runTask, type Task, type TaskVerdict, type Verdicts } from './tasks';

export interface OpenText {
  readonly uri: string;
  /** In the workspace. */
  readonly path: string;
  readonly version: number;
  readonly text: string;
  /** The editor has it in this language, whatever its name. */
  readonly language: LanguageName;
}

export interface SessionOptions {
  settings: Settings;
  abilities: Abilities;
  /** The editor's folders, as it spells them and as they really are. Each ends in a slash. */
  roots: readonly { readonly path: string; readonly real: string }[];
}

export interface WorkspaceChanges extends SessionOptions {
  readonly changed: readonly OpenText[];
  /** The paths of the files that were closed, and of those that have changed on disk. */
  readonly closed: readonly string[];
  readonly stale: readonly string[];
}

/** The end of a file's check. */
interface Checked {
  readonly diagnostics: Diagnostic[];
  readonly awaited: readonly Task[];
  /** Their hints come with their verdicts, and so at the end of a check. */
  readonly hasExpectations: boolean;
  /** The paths of the files that it imports, directly or not, whether or not they could be read. */
  readonly imports: readonly string[];
}

interface OpenFile extends OpenText {
  readonly document: Document;
  /** The check under way. */
  check?: Generator<number>;
}

/** It only fills the caches, in steps, and gives how far it is. */
function* checkAll({ items }: Document): Generator<number> {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const isNew = item.isLong || !findingsOf.isCached(item);
    if (isNew) for (const steps = checkInSteps(item); !steps.next().done;) yield index / items.length;
    findingsOf(item);
    // This fingerprints the term now, between pauses, for the flow analysis that follows.
    if (isJudged(item)) safetyOf(item, 'hvm-export', 'cached');
    if (isNew || index % 16 === 0) yield index / items.length;
  }
}

const PARSING_MILLISECONDS = 2;

/** Goes on with the file's long items for a moment. */
function isStillParsing({ items }: Document): boolean {
  const deadline = performance.now() + PARSING_MILLISECONDS;
  for (const item of items.filter(({ isLong }) => isLong))
    for (const steps = parseInSteps(item); !steps.next().done;) if (performance.now() > deadline) return true;
  return false;
}

export class Session {
  private readonly workspace: Workspace;
  /** By path. */
  private readonly open = new Map<string, OpenFile>();
  private readonly store = new VerdictStore<TaskVerdict>();

  constructor(
    private readonly owner: BirpcReturn<Owner>,
    library: string,
  ) {
    this.workspace = new Workspace({}, library);
  }

  /** A feature that is about no one file has no `path`. */
  async request(
    changes: WorkspaceChanges,
    path: string | undefined,
    feature: Feature,
    params: unknown,
  ): Promise<unknown> {
    const project = await this.applyChanges(changes);
    const document = path === undefined ? undefined : this.fileAt(path).document;
    if (document && isStillParsing(document)) return NOT_YET;
    const search = searchFor(feature, document, params);
    const listing = search && (await this.loadProject(search));
    const handle = { ...FEATURES, ...PROJECT_FEATURES }[feature] as (
      context: ProjectContext & { document?: Document },
      params: unknown,
    ) => unknown;
    return withSolver(() => handle({ ...project, document, listing }, params));
  }

  async job(
    changes: WorkspaceChanges,
    path: string,
    job: JobName,
    position: Position,
    options: JobOptions,
  ): Promise<JobResult> {
    const context = { ...(await this.applyChanges(changes)), document: this.fileAt(path).document };
    return withSolver(() => runJob(job, context, position, options));
  }

  /** Goes on with the check of a file for about this long. Unless that ends it, the result is how far it is. */
  async check(
    changes: WorkspaceChanges,
    path: string,
    milliseconds: number,
    verdicts: Verdicts,
  ): Promise<Checked | number> {
    const project = await this.applyChanges(changes);
    const deadline = performance.now() + milliseconds;
    this.store.add(verdicts);
    const file = this.fileAt(path);
    const { document } = file;
    const fraction = await withSolver(() => this.advance(file, deadline));
    if (fraction !== undefined) return fraction;
    const expectations = judgeableIn(document);
    const judged = document.requirement === 'nothing' ? [] : entryPointsOf(document).filter(isJudged);
    const library = document.language.bookOf ? document.items.filter(isJudgedOnInputs) : [];
    const awaited = awaitedAmong([...expectations, ...judged, ...library], this.store);
    const findings = findingsIn(document).filter(
      ({ code, anchor }) => code !== 'free-variable' || !isDraft(anchor as Item),
    );
    const untyped = itemsToJudge(findings).filter((item) => !isJudged(item));
    awaited.push(...awaitedAmong(untyped, this.store));
    return {
      awaited,
      hasExpectations: expectations.length > 0,
      imports: this.workspace.pathsImportedBy(document),
      diagnostics: withSafety(findings).map((found) => toLsp({ ...project, document }, found)),
    };
  }

  /** It may take long, and is meant for a worker of its own. */
  async runTask(changes: WorkspaceChanges, path: string, task: Task): Promise<TaskVerdict | undefined> {
    await this.applyChanges(changes);
    return runTask(task, this.fileAt(path).document.items);
  }

  /** How far it has come, unless it is done. */
  private advance(file: OpenFile, deadline: number): number | undefined {
    const check = file.check ?? checkAll(file.document);
    file.check = undefined; // a generator that has thrown cannot go on
    for (let step = check.next(); !step.done; step = check.next()) {
      if (performance.now() < deadline) continue;
      file.check = check;
      return step.value;
    }
    return undefined;
  }

  private fileAt(path: string): OpenFile {
    return this.open.get(path) as OpenFile;
  }

  private async loadProject(search: Search): Promise<Listing> {
    const { workspace, owner, open } = this;
    const listing = await owner.list(search);
    // A file may have changed a moment ago, before anyone could tell.
    if (search.isThorough) workspace.invalidateAll(open.keys());
    const shipped = STANDARD_LIBRARY.map((name) => workspace.pathOfShipped(name));
    // One that is known, and no longer listed, may be gone.
    const known = workspace.documents.map(({ path }) => path);
    await workspace.load([...listing.paths, ...shipped, ...known], owner);
    const unread = listing.paths.flatMap((path) => {
      const [found, name] = [workspace.find(path), quote(baseNameOf(path))];
      if (typeof found !== 'object') return `${name} cannot be read`;
      if (found.fault) return `${name} is not written in a language that lam reads`;
      const hasBrokenImport = importItemsOf(found).some(({ parsed }) => parsed.kind !== 'import');
      return hasBrokenImport ? `an import of ${name} does not parse` : [];
    });
    return { ...listing, gaps: [...listing.gaps, ...unread] };
  }

  private async applyChanges(changes: WorkspaceChanges): Promise<ProjectContext> {
    const { changed, closed, stale, settings, abilities, roots } = changes;
    const { workspace, open } = this;
    if (changed.length + closed.length + stale.length > 0)
      for (const file of open.values()) file.check = undefined;
    workspace.configure(settings);
    for (const path of closed) {
      open.delete(path);
      workspace.delete(path);
      workspace.takeAs(path);
    }
    for (const path of stale) if (!open.has(path)) workspace.invalidate(path);
    for (const file of changed) {
      const { path, text, language } = file;
      if (language !== (open.get(path)?.language ?? DEFAULT_LANGUAGE)) workspace.takeAs(path, language);
      open.set(path, { ...file, document: workspace.set(path, text) });
    }
    const unsure = closed.length + stale.length > 0 ? open.keys() : changed.map(({ path }) => path);
    await workspace.load([...unsure, workspace.pathOfShipped(TYPED_LIBRARY)], this.owner);

    // An editor takes a file for one of its own only by the path that it has for the folder.
    const spelt = (path: string): string => {
      const root = roots.find(({ real }) => path.startsWith(real));
      return root ? root.path + path.slice(root.real.length) : path;
    };
    const addressOf: Context['addressOf'] = ({ path }) => {
      const { uri = uriOfPath(spelt(path)), version = null } = open.get(path) ?? {};
      return { uri, version };
    };
    const warn = (warning: string): void => void this.owner.warn.asEvent(warning);
    return { workspace, addressOf, settings, abilities, warn };
  }
}
