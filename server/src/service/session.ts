/** An editor's files, as one worker holds them. Each call brings the news since the last. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { withSolver } from '../base/solver';
import { awaitsFlow, flowKeyOf, flowOf, type FlowVerdict, learnFlow } from '../certify/by-flow';
import type { Finding } from '../diagnostics/diagnostic';
import { findingsIn, findingsOf } from '../diagnostics/findings';
import type { Abilities, Context, Settings } from '../ide/common/context';
import { isDraft } from '../ide/common/draft';
import { toLsp } from '../ide/diagnostics';
import { checkInSteps } from '../model/check';
import type { Document, Item } from '../model/document';
import { fact, now } from '../model/memo';
import { Workspace } from '../model/workspace';
import { type Feature, FEATURES } from './features';
import { type Job, type JobOptions, type JobResult, runJob } from './jobs';

export interface OpenText {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

export interface News {
  readonly changed: readonly OpenText[];
  readonly closed: readonly string[];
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

export class Session {
  private readonly flows = new Map<string, FlowVerdict>();
  private readonly workspace = new Workspace();
  private readonly open = new Map<string, OpenFile>();

  request(news: News, uri: string, feature: Feature, params: unknown): Promise<unknown> {
    const context = this.hear(news)(uri);
    const handle = FEATURES[feature] as (context: Context, params: unknown) => unknown;
    return withSolver(() => handle(context, params));
  }

  job(news: News, uri: string, job: Job, position: Position, options: JobOptions): Promise<JobResult> {
    const context = this.hear(news)(uri);
    return withSolver(() => runJob(job, context, position, options));
  }

  /** Goes on with the checks of these files, in turn, for about this long. */
  async check(
    news: News,
    uris: readonly string[],
    milliseconds: number,
    flows: Flows = new Map(),
  ): Promise<CheckResult> {
    const contextOf = this.hear(news);
    const deadline = performance.now() + milliseconds;
    const done: Checked[] = [];
    for (const [key, verdict] of flows) this.flows.set(key, verdict);
    for (const key of this.flows.keys()) if (this.flows.size > MOST_KEPT_FLOWS) this.flows.delete(key);
    for (const uri of uris) {
      const file = this.open.get(uri) as OpenFile;
      const fraction = await withSolver(() => this.advance(file, deadline));
      if (fraction !== undefined) return { done, fraction };
      const awaited = this.awaitedIn(file.document);
      const findings = publishable(file.document);
      done.push({
        uri,
        awaited,
        diagnostics:
          findings === file.reported ? undefined : findings.map((found) => toLsp(contextOf(uri), found)),
      });
      file.reported = findings;
    }
    return { done };
  }

  /** Runs the flow analysis on the bare terms with these keys, for about this long. It is meant for a worker of its own. */
  analyseFlows(news: News, uri: string, keys: readonly string[], milliseconds: number): Flows {
    const deadline = performance.now() + milliseconds;
    const wanted = new Set(keys);
    const flows = new Map<string, FlowVerdict>();
    for (const item of bareTermsOf(this.hear(news)(uri).document)) {
      if (flows.size > 0 && performance.now() > deadline) break;
      if (wanted.delete(flowKeyOf(item))) flows.set(flowKeyOf(item), flowOf(item));
    }
    return flows;
  }

  private awaitedIn(document: Document): string[] {
    return bareTermsOf(document)
      .filter(awaitsFlow)
      .flatMap((item) => {
        const verdict = this.flows.get(flowKeyOf(item));
        if (verdict) learnFlow(item, verdict);
        return verdict ? [] : [flowKeyOf(item)];
      });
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

  private hear({ changed, closed, settings, abilities }: News): (uri: string) => Context {
    const { workspace, open } = this;
    workspace.configure(settings);
    for (const uri of closed) {
      open.delete(uri);
      workspace.delete(uri);
    }
    for (const { uri, version, text } of changed)
      open.set(uri, { uri, version, document: workspace.set(uri, text) });
    const addressOf: Context['addressOf'] = ({ path }) => ({
      uri: path,
      version: open.get(path)?.version ?? null,
    });
    return (uri) => ({
      workspace,
      document: (open.get(uri) as OpenFile).document,
      addressOf,
      settings,
      abilities,
    });
  }
}
