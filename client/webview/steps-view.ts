/** β steps, one at a time. The strategy marks a redex, and the user may take any other. */
import type { Span } from '../../server/src/base/span';
import { capitalised, shorten } from '../../server/src/base/text';
import { JOBS } from '../../server/src/commands/catalogue';
import type { Reduction, StepReport } from '../../server/src/commands/report';
import { describeStep } from '../../server/src/commands/summary';
import type { JobResult } from '../../server/src/ide/job-results';
import { STRATEGIES, type Strategy } from '../../server/src/term/strategy';
import type { PanelOwner } from '../src/messages';
import { button, create, menu } from './dom';
import { Player } from './player';
import { View } from './view';

const TITLES = Object.fromEntries(
  Object.entries(STRATEGIES).map(([name, { title }]) => [name, capitalised(title)]),
);
const HELP =
  'Click any redex or name to reduce it. Or pick one with ↑ and ↓, and press Enter. ← and → go back and on.';

const STEPS_AT_ONCE = 1_000;

/** The steps of one strategy, from the start or from the user's latest choice of another redex. */
interface StepSequence {
  /** Of the term and all that it uses. */
  readonly identity: string;
  readonly reduction: Reduction;
  readonly reading: string;
  readonly maxSteps: number;
  /** The run that the user left by that choice, and the step that the choice made. */
  readonly fork?: { readonly from: StepSequence; readonly step: number };
}

export class StepsView extends View {
  private readonly strategy = menu('Strategy', TITLES, () => {
    this.outdate();
    void this.refresh();
  });
  private readonly player = new Player(this.element, () => this.show());
  private readonly list = create('div', { id: 'steps', tabIndex: 0, role: 'group', ariaLabel: 'Steps' });
  private readonly status = create('p', { id: 'status', role: 'status' });
  private readonly more = button('more', 'Go on', () => void this.goOn());
  private readonly insert = button('insert', 'Insert as a block', () => void this.insertBlock());
  private run: StepSequence | undefined;
  /** Of the term, its reading and the strategy. While that stays the same, so does the user's place. */
  private key = '';
  /** In the terms that the cursor has left, by their titles. */
  private readonly places = new Map<string, { key: string; run: StepSequence; step: number }>();
  /** The redex that the keys have picked. */
  private picked: number | undefined;

  constructor(owner: PanelOwner) {
    super(owner);
    const { list } = this;
    this.more.hidden = this.insert.hidden = true;
    this.insert.title = 'Writes the steps so far into the file, or all of them if none is taken yet.';
    this.heading.append(this.strategy);
    this.element.append(
      create('div', { className: 'bar' }, ...this.player.controls, this.insert),
      this.notice,
      list,
      this.status,
      this.more,
      create('p', { className: 'help', textContent: HELP }),
    );
    list.addEventListener('click', ({ target }) => {
      const redex = (target as Element).closest<HTMLElement>('[data-redex]');
      if (redex && getSelection()?.isCollapsed) void this.choose(Number(redex.dataset.redex));
    });
    this.element.addEventListener('keydown', (event) => {
      const count = this.current?.redexes?.length ?? 0;
      const by = { ArrowUp: count - 1, ArrowDown: 1, Enter: 0 }[event.key];
      const isTaken = event.target instanceof HTMLSelectElement || (by === 0 && event.target !== list);
      if (by === undefined || count === 0 || isTaken || list.inert) return;
      event.preventDefault();
      list.focus();
      const index = ((this.picked ?? Math.max(0, indexOfNext(this.current as StepReport))) + by) % count;
      if (event.key === 'Enter') void this.choose(index);
      else this.show(index);
    });
  }

  private get current(): StepReport | undefined {
    return this.run?.reduction.steps[this.player.step];
  }

  override pause(): void {
    super.pause();
    this.player.pause();
  }

  async refresh(): Promise<void> {
    const strategy = this.strategy.value as Strategy;
    // Only normal order is sure to find the reading, which a definition that the term does not use can change.
    const normal = await this.ask(JOBS.stepper.command, { strategy: 'normal' });
    if (normal) this.insert.hidden = !normal.insertion || normal.reduction?.steps.length === 1;
    const key = normal && JSON.stringify([identityOf(normal), normal.text, strategy]);
    if (!key || (key === this.key && this.run)) return;
    this.keepPlace();
    this.key = key;
    this.title.textContent = normal.summary;
    const place = this.places.get(normal.summary);
    if (place?.key === key) return this.load(place.run, place.step);
    if (strategy === 'normal') return this.load(runOf(normal), 0);
    this.load(undefined, 0);
    const result = await this.ask(JOBS.stepper.command, { strategy });
    if (result) this.load(runOf(result), 0);
  }

  private keepPlace(): void {
    const { key, run, player, title, places } = this;
    const name = title.textContent ?? '';
    if (run && player.step > 0) places.set(name, { key, run, step: player.step });
    else if (run) places.delete(name);
  }

  private async goOn(): Promise<void> {
    const { maxSteps, fork } = this.run as StepSequence;
    this.list.focus();
    await this.extend([], maxSteps + STEPS_AT_ONCE, fork);
  }

  private async insertBlock(): Promise<void> {
    if (!this.run) return;
    const { identity, reduction } = this.run;
    const choices = reduction.steps.slice(0, this.player.step || -1).map(indexOfNext);
    const result = await this.ask(JOBS.stepper.command, { choices, maxSteps: choices.length });
    if (result?.insertion && identityOf(result) === identity) this.owner.apply(result.insertion);
  }

  private async choose(redex: number): Promise<void> {
    const { player } = this;
    const [from, step] = [this.run as StepSequence, player.step + 1];
    if (redex === indexOfNext(this.current as StepReport)) player.jump(step);
    else await this.extend([redex], from.maxSteps, { from, step });
  }

  /** Keeps the steps so far, takes these redexes, and lets the strategy go on from there. */
  private async extend(redexes: number[], maxSteps: number, fork: StepSequence['fork']): Promise<void> {
    const { identity, reduction } = this.run as StepSequence;
    const { strategy, steps } = reduction;
    const choices = [...steps.slice(0, this.player.step).map(indexOfNext), ...redexes];
    const result = await this.ask(JOBS.stepper.command, { strategy, choices, maxSteps });
    if (!result) return;
    // The cursor may have gone to another term.
    if (identityOf(result) === identity) this.load({ ...runOf(result), maxSteps, fork }, choices.length);
    else await this.refresh();
  }

  private load(run: StepSequence | undefined, step: number): void {
    this.run = run;
    this.list.replaceChildren();
    this.status.textContent = 'Working…';
    this.more.hidden = true;
    this.player.load(lastStepOf(run), step);
  }

  private show(picked?: number): void {
    const { list, player } = this;
    // Going back undoes a choice, so that the steps ahead are always the strategy's own.
    while (this.run?.fork && player.step < this.run.fork.step) this.run = this.run.fork.from;
    if (!this.run) return;
    player.last = lastStepOf(this.run);
    const { reduction, reading, maxSteps } = this.run;
    const chosen = new Set<number>();
    for (let { fork } = this.run; fork; fork = fork.from.fork) chosen.add(fork.step);
    this.picked = picked;
    const steps = reduction.steps.slice(0, player.step + 1);
    // The earlier rows stay as they are.
    const kept = Math.max(0, Math.min(list.children.length, steps.length) - 1);
    while (list.children.length > kept) list.lastElementChild?.remove();
    for (let index = kept; index < steps.length; index++) {
      const rule = `${index}. ${describeStep(steps[index])}${chosen.has(index) ? ' (your choice)' : ''}`;
      list.append(rowOf(steps[index], rule, index === player.step, picked));
    }
    list.scrollTop = list.scrollHeight;
    list.querySelector('.current .next')?.scrollIntoView({ block: 'nearest' });

    const { term = '', redexes = [] } = this.current ?? {};
    const next = this.current && redexes[picked ?? indexOfNext(this.current)];
    this.more.hidden = reduction.stop.kind !== 'limit' || player.step !== maxSteps;
    const isNew = reading !== '' && reading !== term;
    this.status.textContent = next
      ? `Next: ${next.isBeta ? 'β on' : 'unfold'} ${shorten(term.slice(next.start, next.end), 100)}`
      : reduction.stop.message + (isNew ? ` It reads as ${reading}.` : '');
  }
}

function identityOf({ summary, reduction }: JobResult): string {
  return `${summary} ${reduction?.fingerprint}`;
}

function runOf(result: JobResult): StepSequence {
  const reduction = result.reduction as Reduction;
  return { identity: identityOf(result), reduction, reading: result.text, maxSteps: STEPS_AT_ONCE };
}

function lastStepOf(run: StepSequence | undefined): number {
  return Math.max(0, (run?.reduction.steps.length ?? 0) - 1);
}

/** Among its `redexes`, or -1. */
function indexOfNext({ redex, redexes = [] }: StepReport): number {
  return redexes.findIndex(({ start, end }) => start === redex?.start && end === redex.end);
}

function rowOf(step: StepReport, rule: string, isCurrent: boolean, picked: number | undefined): HTMLElement {
  const { term, redex, redexes = [] } = step;
  const [places, next] = isCurrent ? [redexes, picked ?? indexOfNext(step)] : [redex ? [redex] : [], 0];
  const code = nested(term, places, (index) => {
    const span = create('span', { className: index === next ? 'redex next' : 'redex' });
    if (isCurrent) span.dataset.redex = String(index);
    return span;
  });
  const caption = create('div', { className: 'rule', textContent: rule });
  return create('div', { className: isCurrent ? 'step current' : 'step' }, caption, code);
}

/** A text with an element around each of some places, which nest and are listed parents first. */
function nested(text: string, places: readonly Span[], wrap: (index: number) => HTMLElement): HTMLElement {
  let [done, next] = [0, 0];
  const fill = (element: HTMLElement, end: number): HTMLElement => {
    while (next < places.length && places[next].start < end) {
      const place = places[next];
      element.append(text.slice(done, place.start));
      done = place.start;
      element.append(fill(wrap(next++), place.end));
    }
    element.append(text.slice(done, end));
    done = end;
    return element;
  };
  return fill(create('code', {}), text.length);
}
