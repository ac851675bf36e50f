/** One tab of the panel. It asks the server about the item at the cursor, and shows the answer. */
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';
import type { PanelOwner } from '../src/messages';
import { create } from './dom';

const WORKING = 'Working…';
/** An outdated answer stays this long, dimmed, so that typing does not make it flicker. */
const LINGER_MILLISECONDS = 800;

export abstract class View {
  readonly element = create('div', { className: 'view', role: 'tabpanel', tabIndex: -1 });
  protected readonly title = create('span', { id: 'title' });
  protected readonly notice = create('p', { id: 'notice', role: 'status', textContent: WORKING });
  /** The bar with the title, which also has the user's options. */
  protected readonly heading = create('div', { className: 'bar' }, this.title);
  private turn = 0;
  private state: 'empty' | 'current' | 'outdated' = 'empty';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(protected readonly owner: PanelOwner) {
    this.element.append(this.heading);
  }

  abstract refresh(): Promise<void>;

  /** Another tab takes its place, or its answer is outdated. */
  pause(): void {
    this.turn++;
  }

  /** The answer on show may be about another term. It takes no more clicks or keys, and goes unless a new one comes soon. */
  outdate(): void {
    this.pause();
    // The old notice may be about another term too.
    if (this.notice.textContent) this.notice.textContent = WORKING;
    if (this.state !== 'current') return;
    this.setState('outdated');
    this.timer = setTimeout(() => {
      this.notice.textContent ||= WORKING;
      for (const part of this.partsOfAnswer) part.style.display = 'none';
    }, LINGER_MILLISECONDS);
  }

  /** There is none if a later question has been asked, or the answer is a notice. */
  protected async ask(command: string, options: JobOptions): Promise<JobResult | undefined> {
    const turn = ++this.turn;
    const answer = await this.owner.run(command, options);
    if (!answer || turn !== this.turn) return undefined;
    if ('notice' in answer) this.outdate();
    else this.setState('current');
    this.notice.textContent = 'notice' in answer ? answer.notice : '';
    return 'notice' in answer ? undefined : answer;
  }

  private get partsOfAnswer(): HTMLElement[] {
    const children = [...this.element.children] as HTMLElement[];
    return [this.title, ...children.filter((child) => child !== this.heading && child !== this.notice)];
  }

  private setState(state: 'current' | 'outdated'): void {
    clearTimeout(this.timer);
    this.state = state;
    this.element.classList.toggle('stale', state === 'outdated');
    for (const part of this.partsOfAnswer) {
      part.inert = state === 'outdated';
      part.style.display = '';
    }
  }
}
