/** The lesson beside the editor. It checks the exercise, and remembers which are solved. */
import { withoutBackticks } from '../../server/src/base/text';
import { JOBS } from '../../server/src/commands/catalogue';
import type { Lesson } from '../course/lesson';
import { LESSONS } from '../course/lessons';
import { create } from '../webview/dom';
import { entryOf } from './built-in';
import type { Editor } from './editor';
import type { Jobs } from './jobs';
import { LOOK } from './links';
import { redraw } from './page';
import { renderMarkdown } from './prose';
import { load, store } from './storage';

export function isSolved(lesson: Lesson): boolean {
  return load(`solved:${entryOf(lesson)}`) !== undefined;
}

export function labelOf(lesson: Lesson): string {
  return `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}${isSolved(lesson) ? ' ✓' : ''}`;
}

export class LessonPane {
  private readonly status = create('p', { id: 'grade', role: 'status' });
  private readonly progress = create('span', {});
  private readonly next = create('button', { textContent: 'Next lesson' });
  private lesson: Lesson | undefined;
  private gradedVersion = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
    private readonly jobs: Jobs,
    private readonly owner: { open(name: string): void; solved(): void },
  ) {}

  show(lesson: Lesson | undefined): void {
    const { root, next } = this;
    this.lesson = lesson;
    root.hidden = !lesson;
    if (!lesson) return root.replaceChildren();
    const index = LESSONS.indexOf(lesson);
    const goTo = (other: number) => (): void => {
      this.owner.open(entryOf(LESSONS[other]));
      root.focus();
    };
    const previous = create('button', {
      textContent: 'Previous',
      hidden: index === 0,
      onclick: goTo(index - 1),
    });
    Object.assign(next, { hidden: index === LESSONS.length - 1, onclick: goTo(index + 1) });
    const hint = create(
      'details',
      {},
      create('summary', { textContent: 'Hint' }),
      renderMarkdown(lesson.hint),
    );
    redraw(
      root,
      create('p', { className: 'quiet' }, `Lesson ${index + 1} of ${LESSONS.length}`, this.progress),
      create('h2', { textContent: lesson.title }),
      renderMarkdown(lesson.prose),
      create(
        'div',
        { className: 'exercise' },
        create('h3', { textContent: 'Exercise' }),
        renderMarkdown(lesson.task),
        LOOK.hasHints ? hint : '',
        this.status,
      ),
      create('div', { className: 'actions' }, previous, next),
    );
    root.scrollTop = 0;
    // On a narrow screen the page itself scrolls. The editor, which opens next, moves it to the cursor in the coming frame.
    queueMicrotask(() => requestAnimationFrame(() => window.scrollTo(0, 0)));
    this.report('Checking…');
  }

  /** The verdict is about a text that is gone. */
  outdate(): void {
    this.report('Checking…');
  }

  async grade(): Promise<void> {
    const { lesson, editor } = this;
    if (!lesson || this.gradedVersion === editor.connection.version) return;
    this.gradedVersion = editor.connection.version;
    const answer = await this.jobs.run('lesson', JOBS.grade.command, editor.cursor, {
      handout: lesson.tests,
    });
    if (!answer) return;
    if ('notice' in answer || !answer.isSolved)
      return this.report(
        `Not solved yet. ${'notice' in answer ? answer.notice : withoutBackticks(answer.text)}`,
      );
    store(`solved:${entryOf(lesson)}`, '');
    this.report(LESSONS.every(isSolved) ? '✓ Solved, and with it the whole course.' : '✓ Solved.', true);
    this.owner.solved();
  }

  private report(text: string, isSolvedNow = false): void {
    this.status.textContent = text;
    this.status.classList.toggle('solved', isSolvedNow);
    this.next.classList.toggle('preferred', isSolvedNow);
    this.progress.textContent = ` · ${LESSONS.filter(isSolved).length} solved`;
  }
}
