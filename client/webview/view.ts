/** One tab of the panel. It asks the server about the item at the cursor, and shows the answer. */
import type { JobOptions, JobResult } from '../../server/src/service/jobs';
import type { PanelOwner } from '../src/messages';
import { create } from './dom';

export abstract class View {
  readonly element = create('div', { className: 'view', role: 'tabpanel', tabIndex: -1 });
  protected readonly title = create('span', { id: 'title' });
  protected readonly notice = create('p', { id: 'notice', role: 'status', textContent: 'Working…' });
  private turn = 0;

  constructor(protected readonly owner: PanelOwner) {}

  abstract refresh(): Promise<void>;

  /** Another tab takes its place. */
  hide(): void {
    this.turn++;
  }

  /** There is none if a later question has been asked, or the answer is a notice. Under that, what is on show stays, dimmed. */
  protected async ask(command: string, options: JobOptions): Promise<JobResult | undefined> {
    const turn = ++this.turn;
    const answer = await this.owner.run(command, options);
    if (!answer || turn !== this.turn) return undefined;
    this.notice.textContent = 'notice' in answer ? answer.notice : '';
    this.element.classList.toggle('stale', 'notice' in answer);
    return 'notice' in answer ? undefined : answer;
  }
}
