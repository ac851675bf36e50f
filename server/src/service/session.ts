/** An editor's files, as one worker holds them. Each call brings the news since the last. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { withSolver } from '../base/solver';
import type { Finding } from '../diagnostics/diagnostic';
import { findingsIn, findingsOf } from '../diagnostics/findings';
import type { Abilities, Context, Settings } from '../ide/common/context';
import { toLsp } from '../ide/diagnostics';
import { checkInSteps } from '../model/check';
import type { Document } from '../model/document';
import { fact, now } from '../model/memo';
import { Workspace } from '../model/workspace';
import { FEATURES, type Feature } from './features';
import { runJob, type Job, type JobResult } from './jobs';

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

export interface CheckResult {
  /** The files whose check has ended. One has no diagnostics here if they are those that it had last time. */
  readonly done: readonly { readonly uri: string; readonly diagnostics?: Diagnostic[] }[];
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
  const findings = findingsIn(document);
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

export class Session {
  private readonly workspace = new Workspace();
  private readonly open = new Map<string, OpenFile>();

  request(news: News, uri: string, feature: Feature, params: unknown): Promise<unknown> {
    const context = this.hear(news)(uri);
    const handle = FEATURES[feature] as (context: Context, params: unknown) => unknown;
    return withSolver(() => handle(context, params));
  }

  job(news: News, uri: string, job: Job, position: Position): Promise<JobResult> {
    const context = this.hear(news)(uri);
    return withSolver(() => runJob(job, context, position));
  }

  /** Goes on with the checks of these files, in turn, for about this long. */
  async check(news: News, uris: readonly string[], milliseconds: number): Promise<CheckResult> {
    const contextOf = this.hear(news);
    const deadline = performance.now() + milliseconds;
    const done: CheckResult['done'][number][] = [];
    for (const uri of uris) {
      const file = this.open.get(uri) as OpenFile;
      const fraction = await withSolver(() => this.advance(file, deadline));
      if (fraction !== undefined) return { done, fraction };
      const findings = publishable(file.document);
      done.push({
        uri,
        diagnostics:
          findings === file.reported ? undefined : findings.map((found) => toLsp(contextOf(uri), found)),
      });
      file.reported = findings;
    }
    return { done };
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
