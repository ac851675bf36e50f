/** A tab of long texts from the server, each under a heading. One is open at a time, and is asked for when it opens. */
import { ABOUT_COMPARISON, comparisonRows } from '../../server/src/commands/summary';
import type { JobResult } from '../../server/src/ide/job-results';
import type { Answer } from '../src/messages';
import { create } from '../webview/dom';
import { redraw } from './page';

export interface Section {
  readonly command: string;
  readonly title: string;
  /** How to read the text, unless the server says so. */
  readonly legend?: string;
  /** It may take long, and so waits until the user opens it. */
  readonly isCostly?: boolean;
}

export interface Report {
  /** While this stays the same, so do the texts. */
  readonly identity: unknown;
  /** What stands above the sections. */
  readonly lead: readonly HTMLElement[];
  readonly sections: readonly Section[];
  /** Nothing will stand above the sections, so the first opens unless the user has chosen another. */
  readonly opensFirst: boolean;
}

/** The table of costs, which fits a narrow panel better than its text does. */
function tableOf(runs: NonNullable<JobResult['comparison']>): HTMLElement {
  const [headings, ...rows] = comparisonRows(runs);
  const rowOf = ([label, ...cells]: string[]): HTMLElement =>
    create(
      'tr',
      {},
      create('th', { textContent: label, scope: 'row' }),
      ...cells.map((textContent) =>
        create('td', { textContent, colSpan: (headings.length - 1) / cells.length }),
      ),
    );
  const heading = (textContent: string): HTMLElement => create(textContent ? 'th' : 'td', { textContent });
  return create('table', {}, create('tr', {}, ...headings.map(heading)), ...rows.map(rowOf));
}

export class ReportView {
  readonly element = create('div', { className: 'view text', role: 'tabpanel', tabIndex: 0 });
  private readonly lead = create('div', {});
  private readonly sections = create('div', {});
  private identity: unknown;
  /** The command of the section that the user opened last. */
  private chosen: string | undefined;
  /** The first section, until the user or `opensFirst` has opened one. */
  private fallback: HTMLDetailsElement | undefined;
  private waiting: HTMLDetailsElement | undefined;

  constructor(
    private readonly report: () => Report,
    private readonly jobs: { run(command: string): Promise<Answer>; cancel(): void; abandon(): void },
  ) {
    this.element.append(this.lead, this.sections);
  }

  outdate(): void {
    this.jobs.abandon();
  }

  refresh(): Promise<void> {
    const { identity, lead, sections, opensFirst } = this.report();
    redraw(this.lead, ...lead);
    if (identity !== this.identity) {
      this.identity = identity;
      const folds = sections.map((section) => this.foldFor(section));
      const isOpen = folds.some(({ open }) => open);
      this.fallback = isOpen ? undefined : folds.find((_, index) => !sections[index].isCostly);
      redraw(this.sections, ...folds);
    }
    if (opensFirst && this.fallback) {
      this.fallback.open = true;
      this.fallback = undefined;
    }
    return Promise.resolve();
  }

  private foldFor({ command, title, legend: ownLegend, isCostly }: Section): HTMLDetailsElement {
    const body = create('div', {});
    const choose = (): void => {
      this.chosen = command;
      this.fallback = undefined;
    };
    const summary = create('summary', { textContent: title, onclick: choose });
    const fold: HTMLDetailsElement = create(
      'details',
      { name: 'report', className: 'section', open: command === this.chosen && !isCostly },
      summary,
      body,
    );
    const load = async (): Promise<void> => {
      this.waiting = fold;
      body.replaceChildren(
        create('p', { textContent: 'Working…' }),
        create('button', { textContent: 'Cancel', onclick: () => (fold.open = false) }),
      );
      const answer = await this.jobs.run(command);
      if (this.waiting === fold) this.waiting = undefined;
      if (!answer) return;
      if ('notice' in answer)
        return body.replaceChildren(create('p', { className: 'failure', textContent: answer.notice }));
      const { legend = ownLegend, text, comparison, caption = '' } = answer;
      const paragraph = (textContent: string): HTMLElement => create('pre', { textContent });
      body.replaceChildren(
        legend ? create('p', { className: 'quiet', textContent: legend }) : '',
        ...(comparison
          ? [
              paragraph(caption),
              tableOf(comparison),
              create('p', { className: 'quiet' }, ABOUT_COMPARISON.join(' ')),
            ]
          : text.split('\n\n').map(paragraph)),
      );
    };
    fold.ontoggle = () => {
      if (fold.open) void load();
      else if (this.waiting === fold) this.jobs.cancel();
    };
    return fold;
  }
}
