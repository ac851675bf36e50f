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
    const { identity, lead, sections } = this.report();
    redraw(this.lead, ...lead);
    if (identity !== this.identity) {
      this.identity = identity;
      const quick = sections.filter(({ isCostly }) => !isCostly);
      const opened =
        quick.find(({ command }) => command === this.chosen) ?? (lead.length === 0 ? quick.at(0) : undefined);
      redraw(this.sections, ...sections.map((section) => this.foldFor(section, section === opened)));
    }
    return Promise.resolve();
  }

  private foldFor({ command, title, legend: ownLegend }: Section, open: boolean): HTMLElement {
    const body = create('div', {});
    const summary = create('summary', { textContent: title, onclick: () => void (this.chosen = command) });
    const fold: HTMLDetailsElement = create(
      'details',
      { name: 'report', className: 'section', open },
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
