/** An editor's files, as one worker holds them. Each call brings the news since the last. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { pathOfUri, uriOfPath } from '../base/paths';
import { withSolver } from '../base/solver';
import { awaitsFlow, flowKeyOf, flowOf, type FlowVerdict, learnFlow } from '../certify/by-flow';
import type { Finding } from '../diagnostics/diagnostic';
import { findingsIn, findingsOf } from '../diagnostics/findings';
import type { Abilities, Context, ProjectContext, Settings } from '../ide/common/context';
import { isDraft } from '../ide/common/draft';
import { toLsp } from '../ide/diagnostics';
import { checkInSteps } from '../model/check';
import { advanceParse, type Document, type Item } from '../model/document';
import { type Files, STANDARD_LIBRARY } from '../model/files';
import { fact, now } from '../model/memo';
import { Workspace } from '../model/workspace';
import { type Feature, FEATURES, needsProject, PROJECT_FEATURES } from './features';
import { type Job, type JobOptions, type JobResult, runJob } from './jobs';
import { NOT_YET } from './messages';

export interface OpenText {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

export interface News {
  readonly changed: readonly OpenText[];
  readonly closed: readonly string[];
  /** The paths of files that have changed on disk. */
  readonly stale: readonly string[];
  readonly settings: Settings;
  readonly abilities: Abilities;
}

/** Verdicts of the flow analysis, by the key of their term. */
export type Flows = ReadonlyMap<string, FlowVerdict>;

export interface Checked {
  readonly uri: string;
  /** None if they are those that it had last time. */
  readonly diagnostics?: Diagnostic[];
  /** The keys of the bare terms that wait for the flow analysis. */
  readonly awaited: readonly string[];
}

export interface CheckResult {
  /** The files whose check has ended. */
  readonly done: readonly Checked[];
  /** The other open files that must be checked again, since they import one that has changed. */
  readonly affected?: readonly string[];
  /** How far the check of the next file is. */
  readonly fraction?: number;
}

interface OpenFile {
  readonly uri: string;
  readonly version: number;
  readonly document: Document;
  /** The check under way, and the time of the model that it is about. */
  check?: { readonly at: number; readonly steps: Generator<number> };
  reported?: readonly Finding[];
}

/** A new list whenever a finding, or its place, may have changed. */
const publishable = fact((document: Document) => {
  const findings = findingsIn(document).filter(
    ({ code, anchor }) => code !== 'free-variable' || !isDraft(anchor as Item),
  );
  for (const { anchor, related } of findings)
    for (const place of [anchor, ...related.map((label) => label.anchor)]) void place.document.text;
  return findings;
});

function* checkAll(document: Document): Generator<number> {
  const items = publishable.isKnown(document) ? [] : document.items;
  for (let index = 0; index < items.length; index++) {
    if (findingsOf.isKnown(items[index])) continue;
    for (const steps = checkInSteps(items[index]); !steps.next().done;) yield index / items.length;
    findingsOf(items[index]);
    yield index / items.length;
  }
}

const bareTermsOf = fact(({ items }: Document) => items.filter(({ kind }) => kind === 'term'));

const MOST_KEPT_FLOWS = 10_000;

const awaitingFlowIn = fact((document: Document) => bareTermsOf(document).filter(awaitsFlow));

const PARSING_MILLISECONDS = 2;

/** Goes on with the file's long items for a moment. */
function isStillParsing({ items }: Document): boolean {
  const deadline = performance.now() + PARSING_MILLISECONDS;
  for (const item of items) while (advanceParse(item)) if (performance.now() > deadline) return true;
  return false;
}

export class Session {
  private readonly workspace: Workspace;
  /** By path. */
  private readonly open = new Map<string, OpenFile>();
  private readonly flows = new Map<string, FlowVerdict>();

  constructor(
    private readonly files: Files,
    library: string,
  ) {
    this.workspace = new Workspace({}, library);
  }

  /** A feature that is about no one file has no `uri`. */
  async request(news: News, uri: string | undefined, feature: Feature, params: unknown): Promise<unknown> {
    const project = await this.hear(news);
    const document = uri === undefined ? undefined : this.fileAt(uri).document;
    if (document && isStillParsing(document)) return NOT_YET;
    if (needsProject(feature, document)) await this.survey(document?.path ?? '');
    const handle = { ...FEATURES, ...PROJECT_FEATURES }[feature] as (
      context: ProjectContext & { document?: Document },
      params: unknown,
    ) => unknown;
    return withSolver(() => handle({ ...project, document }, params));
  }

  async job(news: News, uri: string, job: Job, position: Position, options: JobOptions): Promise<JobResult> {
    const context = { ...(await this.hear(news)), document: this.fileAt(uri).document };
    return withSolver(() => runJob(job, context, position, options));
  }

  /** Goes on with the checks of these files, in turn, for about this long. */
  async check(
    news: News,
    uris: readonly string[],
    milliseconds: number,
    flows: Flows = new Map(),
  ): Promise<CheckResult> {
    const project = await this.hear(news);
    const deadline = performance.now() + milliseconds;
    const done: Checked[] = [];
    for (const [key, verdict] of flows) this.flows.set(key, verdict);
    for (const key of this.flows.keys()) if (this.flows.size > MOST_KEPT_FLOWS) this.flows.delete(key);
    for (const uri of uris) {
      const file = this.fileAt(uri);
      const { document } = file;
      const fraction = await withSolver(() => this.advance(file, deadline));
      if (fraction !== undefined) return { done, fraction };
      const awaited = this.awaitedIn(document);
      const findings = publishable(document);
      done.push({
        uri,
        awaited,
        diagnostics:
          findings === file.reported
            ? undefined
            : findings.map((found) => toLsp({ ...project, document }, found)),
      });
      file.reported = findings;
    }
    const isAffected = ({ document, reported }: OpenFile): boolean =>
      reported !== undefined &&
      !(
        awaitingFlowIn.isKnown(document) &&
        publishable.isKnown(document) &&
        publishable(document) === reported
      );
    return { done, affected: [...this.open.values()].filter(isAffected).map(({ uri }) => uri) };
  }

  /** Runs the flow analysis on the bare terms with these keys, for about this long. It is meant for a worker of its own. */
  async analyseFlows(news: News, uri: string, keys: readonly string[], milliseconds: number): Promise<Flows> {
    await this.hear(news);
    const deadline = performance.now() + milliseconds;
    const wanted = new Set(keys);
    const flows = new Map<string, FlowVerdict>();
    for (const item of bareTermsOf(this.fileAt(uri).document)) {
      if (flows.size > 0 && performance.now() > deadline) break;
      if (wanted.delete(flowKeyOf(item))) flows.set(flowKeyOf(item), flowOf(item));
    }
    return flows;
  }

  private awaitedIn(document: Document): string[] {
    for (const item of awaitingFlowIn(document)) {
      const verdict = this.flows.get(flowKeyOf(item));
      if (verdict) learnFlow(item, verdict);
    }
    return awaitingFlowIn(document).map(flowKeyOf);
  }

  /** How far it has come, unless it is done. */
  private advance(file: OpenFile, deadline: number): number | undefined {
    const check = file.check?.at === now() ? file.check : { at: now(), steps: checkAll(file.document) };
    file.check = undefined; // a generator that has thrown cannot go on
    for (let step = check.steps.next(); !step.done; step = check.steps.next()) {
      if (performance.now() < deadline) continue;
      file.check = check;
      return step.value;
    }
    return undefined;
  }

  private fileAt(uri: string): OpenFile {
    return this.open.get(pathOfUri(uri)) as OpenFile;
  }

  private async survey(path: string): Promise<void> {
    const { workspace, files } = this;
    const listed = new Set([
      ...(await files.list(path)),
      ...STANDARD_LIBRARY.map((name) => `${workspace.library}${name}.lam`),
    ]);
    // One that is known, and no longer listed, may be gone.
    await workspace.load([...listed, ...workspace.documents.map((document) => document.path)], files);
  }

  private async hear({ changed, closed, stale, settings, abilities }: News): Promise<ProjectContext> {
    const { workspace, open } = this;
    workspace.configure(settings);
    for (const path of closed.map(pathOfUri)) {
      open.delete(path);
      workspace.delete(path);
    }
    for (const path of stale) if (!open.has(path)) workspace.invalidate(path);
    for (const { uri, version, text } of changed)
      open.set(pathOfUri(uri), { uri, version, document: workspace.set(pathOfUri(uri), text) });
    await workspace.load(
      closed.length + stale.length > 0 ? open.keys() : changed.map(({ uri }) => pathOfUri(uri)),
      this.files,
    );

    const addressOf: Context['addressOf'] = ({ path }) => {
      const { uri = uriOfPath(path), version = null } = open.get(path) ?? {};
      return { uri, version };
    };
    return { workspace, addressOf, settings, abilities };
  }
}
