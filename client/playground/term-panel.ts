/** The panel about the item at the cursor. It offers only the tabs, edits and exports that apply to that item. */
import type { CodeAction, Hover, Location, Position } from 'vscode-languageserver-protocol';
import { JOBS } from '../../server/src/commands/catalogue';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';
import type { Overview } from '../../server/src/ide/overview';
import type { Answer, PanelOwner } from '../src/messages';
import { presentResult } from '../src/results';
import { create } from '../webview/dom';
import { TabbedPanel, termTabs } from '../webview/panel';
import { type AnswerOwner, AnswerView } from './answer-view';
import type { Editor } from './editor';
import type { Jobs } from './jobs';
import { LOOK } from './links';
import { Menu } from './menu';
import { offerDownload, tell } from './page';
import { wholeProblem } from './problems';
import { type Report, ReportView, type Section } from './report-view';
import {
  actionsAt,
  bestFixOf,
  contains,
  isOffered,
  isSomewhereUnsafe,
  problemsAt,
  type Subject,
} from './subject';

type TabName = 'answer' | 'why' | 'diagram' | 'steps' | 'graph' | 'cost';

/** For each engine, in a run that nobody has asked for. */
const QUICK_STEPS = 1_000_000;

const { safety, compare, diagram, explain, generalType, graph, linear, stepper, steps, story } = JOBS;

const WHY: readonly Section[] = [
  { command: safety.command, title: 'Run it without the oracle' },
  { command: story.command, title: 'Show every step of the explanation' },
  {
    command: generalType.command,
    title: 'All the types that it can have',
    legend:
      '!^{n} stands for n times !. Any whole numbers that meet the conditions give a type of this term.',
  },
  { command: explain.command, title: "A trace of the paper's algorithm", isCostly: true },
];

const COST: readonly Section[] = [
  { command: compare.command, title: 'The cost on each engine' },
  { command: linear.command, title: 'Where the oracle is needed' },
];

const EXPORTS: readonly (readonly [title: string, command: string, options?: JobOptions])[] = [
  ['Diagram (SVG)', JOBS.export.command, { to: 'svg' }],
  ['Diagram (TikZ)', JOBS.export.command, { to: 'tikz' }],
  ['Derivation (LaTeX)', JOBS.export.command, { to: 'latex' }],
  ['Derivation without terms (LaTeX)', JOBS.export.command, { to: 'latex', terms: false }],
  ['Program for HVM4', JOBS.export.command, { to: 'hvm' }],
  ['Steps (text)', steps.command],
];

export class TermPanel implements AnswerOwner {
  subject: Subject = { problems: [], actions: [], notice: 'Working…' };
  isEvaluating = false;
  private readonly heading = create('h2', { id: 'term', textContent: 'No term' });
  private readonly rewrites = new Menu('Rewrite');
  private readonly exports = new Menu('Export');
  private readonly tabs: TabbedPanel<TabName>;
  /** The server's answer about the item, unless the text has changed since. */
  private result: Answer;
  /** Where the cursor stood when that was asked for. The answer may still be on its way. */
  private askedAt: Position | undefined;
  /** The same for `subject`. It is one object for as long as the item and the text are the same. */
  private describedAt: Position | undefined;
  private turn = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
    private readonly jobs: Jobs,
    private readonly visit: (location: Location) => void,
  ) {
    const owner: PanelOwner = {
      run: (command, options) => jobs.run('tab', command, editor.cursor, options),
      select: (span) => this.result && editor.select(span),
      apply: (action) => editor.applyAction(action),
      save: offerDownload,
    };
    const reportView = (caller: 'why' | 'cost'): ReportView =>
      new ReportView(() => this[caller], {
        run: (command) => jobs.run(caller, command, editor.cursor),
        cancel: () => jobs.cancel(caller),
        abandon: () => jobs.abandon(caller),
      });
    root.append(
      create('div', { className: 'heading' }, this.heading, this.rewrites.element, this.exports.element),
    );
    this.tabs = new TabbedPanel<TabName>(root, {
      answer: { title: 'Answer', view: new AnswerView(this) },
      why: { title: 'Why', view: reportView('why') },
      ...termTabs(owner),
      cost: { title: 'Cost', view: reportView('cost') },
    });
    this.tabs.offer(['answer']);
  }

  /** What is on show is about another text, or another item. */
  outdate(): void {
    this.turn++;
    this.result = this.askedAt = undefined;
    this.isEvaluating = false;
    this.root.ariaBusy = 'true';
    this.tabs.outdate();
  }

  /** The cursor has moved, or the text has changed. */
  async refresh(): Promise<void> {
    const { askedAt, overview } = this;
    const { cursor } = this.editor;
    if (askedAt && contains({ start: askedAt, end: askedAt }, cursor)) return this.describe();
    if (overview && contains(overview.range, cursor)) return this.describe();
    if (this.isEvaluating) tell('The evaluation was cancelled, since the cursor left its term.');
    this.outdate();
    this.askedAt = cursor;
    await this.ask({ maxSteps: QUICK_STEPS });
  }

  private get overview(): Overview | undefined {
    return (this.result as JobResult | undefined)?.overview;
  }

  private async ask(options: JobOptions): Promise<void> {
    const { askedAt } = this;
    const result = await this.jobs.run('overview', JOBS.overview.command, askedAt as Position, options);
    if (!result || askedAt !== this.askedAt) return;
    this.result = result;
    this.goOnIfWanted();
    await this.describe();
  }

  /** A long run follows the quick one, whose answer has the place for its Cancel button. */
  private goOnIfWanted(): void {
    this.isEvaluating &&= this.overview?.value?.isCutShort === true;
    if (this.isEvaluating) void this.ask({});
  }

  /** Adds what depends on the diagnostics, and on the cursor's place within the item. */
  async describe(): Promise<void> {
    const { editor, result } = this;
    if (!result) return;
    const turn = ++this.turn;
    const { overview, summary = 'No term', warning } = result as Partial<JobResult>;
    const problems = problemsAt(editor, overview);
    const [actions, hover] = LOOK.hasHints
      ? await Promise.all([
          actionsAt(editor, problems),
          editor.connection.ask<Hover>('hover', { position: editor.cursor }),
        ])
      : [[]];
    if (turn !== this.turn) return;
    // The answer already says what a hover on the item's name does.
    const isAboutPart = hover?.range && !(overview && (hover.range.start.character === 0 || !overview.type));
    const notice = 'notice' in result ? result.notice : LOOK.hasHints ? warning : undefined;
    this.subject = { overview, notice, problems, actions, hover: isAboutPart ? hover : undefined };
    this.describedAt = this.askedAt;
    this.heading.textContent = summary;
    this.rewrites.fill(
      actions
        .filter((action) => action !== bestFixOf(this.subject))
        .map((action) => [action.title, () => this.apply(action)]),
    );
    const exports = EXPORTS.filter(
      ([, command, options]) => LOOK.hasHints && isOffered(this.subject, command, options?.to),
    );
    this.exports.fill(
      exports.map(([title, command, options]) => [title, () => this.export(command, options)]),
    );
    this.root.ariaBusy = 'false';
    this.tabs.offer(this.tabNames);
  }

  private get tabNames(): TabName[] {
    const { subject, why, cost } = this;
    const offered: Record<TabName, boolean> = {
      answer: true,
      why: LOOK.hasHints && why.lead.length + why.sections.length > 0,
      diagram: LOOK.hasHints && subject.overview?.type !== undefined && isOffered(subject, diagram.command),
      steps: isOffered(subject, stepper.command),
      graph: isOffered(subject, graph.command),
      cost: cost.sections.length > 0,
    };
    return (Object.keys(offered) as TabName[]).filter((name) => offered[name]);
  }

  private get why(): Report {
    const { editor, subject } = this;
    const applies = ({ command }: Section): boolean =>
      isOffered(subject, command) &&
      (command === safety.command ? isSomewhereUnsafe(subject) : subject.overview?.safety !== undefined);
    return {
      identity: this.describedAt,
      lead: subject.problems.map((problem) => wholeProblem(problem, this.visit)),
      sections: WHY.filter(applies),
      opensFirst: editor.diagnostics !== undefined && problemsAt(editor, subject.overview).length === 0,
    };
  }

  private get cost(): Report {
    const { subject } = this;
    const applies = ({ command }: Section): boolean =>
      isOffered(subject, command) && (LOOK.hasHints || command === compare.command);
    return { identity: this.describedAt, lead: [], sections: COST.filter(applies), opensFirst: true };
  }

  evaluate(): void {
    // The panel may not have heard yet of the latest key.
    void this.refresh();
    const wasEvaluating = this.isEvaluating;
    this.isEvaluating = true;
    if (this.result && !wasEvaluating) this.goOnIfWanted();
    this.tabs.open('answer');
  }

  cancel(): void {
    this.isEvaluating = false;
    if (!this.result) return;
    this.jobs.cancel('overview');
    void this.describe();
  }

  explain(): void {
    this.tabs.open('why');
    this.tabs.focus();
  }

  apply(action: CodeAction): void {
    if (this.result) this.editor.applyAction(action);
  }

  private async export(command: string, options: JobOptions = {}): Promise<void> {
    const name = this.heading.textContent ?? '';
    const result = await this.jobs.run('export', command, this.editor.cursor, options);
    if (!result || 'notice' in result) return tell(result?.notice ?? '');
    const { title = '', text = '' } = presentResult(command, result, options).document ?? {};
    offerDownload(
      title
        .replace(/^export/, () => name)
        .replace(/[^\p{L}\p{N}.]+/gu, '-')
        .replace(/^[-.]+|-(?=\.)/g, ''),
      text,
    );
    tell([options.to && result.summary, result.warning].filter(Boolean).join(' '));
  }
}
