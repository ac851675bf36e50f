/** The sharing graph of a run, one interaction at a time. */
import { formatCount, withoutBackticks } from '../../server/src/base/text';
import { JOBS } from '../../server/src/commands/catalogue';
import type { GraphRun } from '../../server/src/commands/report';
import type { JobResult } from '../../server/src/ide/job-results';
import type { PlacedNode } from '../../server/src/render/graph-layout';
import { paintFrame } from '../../server/src/render/graph-svg';
import { centreOf } from '../../server/src/render/graph-wires';
import {
  type Frame,
  isMistake,
  type Machine,
  MACHINES,
  MOST_SHOWN_NODES,
  RULES,
} from '../../server/src/term/graph';
import type { PanelOwner } from '../src/messages';
import { Canvas } from './canvas';
import { button, create, menu, setEnabled } from './dom';
import { Player } from './player';
import { View } from './view';

const GLIDE = { duration: 350, easing: 'ease-in-out' };
const TOO_LARGE = `At this step the graph has over ${formatCount(MOST_SHOWN_NODES)} nodes, and is too large to draw.`;
const KEY = [
  'A wire leads down from a node to its parts. @ is an application, with its function on the left. A variable belongs to the λ of its name.',
  '▽ is a fan that shares one part between two uses, and △ a fan that has two parts for one use. Each has its label inside, and a dot at its first branch. ⊗ is a branch that nothing uses.',
  'In the checked run, a fan has no label until it copies a λ.',
  'Where the oracle runs, ⊔ is a bracket and ∪ a croissant, and the small numbers are levels. The coloured nodes interact next.',
];

function identityOf({ summary, graph }: JobResult): string {
  return `${summary} ${graph?.machine} ${graph?.fingerprint}`;
}

export class GraphView extends View {
  private readonly machine = menu('Machine', MACHINES, () => void this.restart(0));
  private readonly player = new Player(this.element, () => void this.show());
  private readonly canvas = new Canvas('Sharing graph', 0.6);
  private readonly status = create('p', { id: 'status', role: 'status' });
  private readonly toFalsePair = button(
    'false-pair',
    'Show where two fans are mistaken for a pair on HVM',
    () => void this.seekFalsePair(),
  );
  private readonly toUnsure = button(
    'unsure',
    'Show where it becomes unsure',
    () => void this.restart(this.run?.last ?? 0),
  );
  private readonly save = button('save', 'Save as SVG', () => this.saveFrame());
  private run: GraphRun | undefined;
  /** Of the run. While the server gives the same, the user's place stays. */
  private identity = '';
  private shown: Frame<PlacedNode> | undefined;
  private isFetching = false;

  constructor(owner: PanelOwner) {
    super(owner);
    const { canvas, toFalsePair, toUnsure } = this;
    toFalsePair.hidden = toUnsure.hidden = true;
    const key = KEY.map((textContent) => create('p', { textContent }));
    this.heading.append(this.machine);
    this.element.append(
      create('div', { className: 'bar' }, ...this.player.controls, canvas.zoomButtons),
      this.notice,
      this.status,
      canvas.element,
      create('div', { className: 'bar' }, toUnsure, toFalsePair, this.save),
      create('details', { className: 'help' }, create('summary', { textContent: 'How to read it' }), ...key),
    );
  }

  /** Of the player's step. There is none until the server has given it. */
  private get frame(): Frame<PlacedNode> | undefined {
    return this.run?.frames[this.player.step - this.run.from];
  }

  override pause(): void {
    super.pause();
    this.player.pause();
  }

  refresh(): Promise<void> {
    return this.start(0, true);
  }

  /** On the machine that has just been chosen. */
  private restart(step: number): Promise<void> {
    this.outdate();
    return this.start(step);
  }

  private async start(step: number, mayStay = false): Promise<void> {
    const result = await this.ask(JOBS.graph.command, { machine: this.machine.value as Machine, step });
    if (!result) return;
    const run = result.graph as GraphRun;
    const identity = identityOf(result);
    if (mayStay && identity === this.identity) return this.frame ? undefined : this.show();
    [this.identity, this.run, this.shown] = [identity, run, undefined];
    this.title.textContent = result.summary;
    this.toFalsePair.hidden = !run.falsePair;
    this.toUnsure.hidden = !run.isUnsure;
    this.player.load(run.last, step);
  }

  private async seekFalsePair(): Promise<void> {
    const { machine, step } = this.run?.falsePair as NonNullable<GraphRun['falsePair']>;
    this.machine.value = machine;
    await this.restart(step);
  }

  private async show(): Promise<void> {
    const { run, frame, player, canvas, shown } = this;
    if (!run) return;
    setEnabled(this.save, !!frame?.nodes.length);
    if (!frame) return this.fetchFrames(run);
    const { nodes, rule } = frame;
    const ending = player.step === run.last ? withoutBackticks(run.ending) : '';
    // A run that breaks off has no next step to show.
    const hasNext = rule && (player.step < run.last || isMistake(rule));
    const next = hasNext ? [create('strong', { textContent: `Next: ${rule}.` }), ` ${RULES[rule]} `] : [];
    this.status.replaceChildren(...next, ending);
    this.status.classList.toggle('wrong', isMistake(rule));
    this.shown = frame;
    if (nodes.length === 0) return canvas.element.replaceChildren(create('p', { textContent: TOO_LARGE }));
    canvas.show(paintFrame(frame, run.frames), !shown);
    const isGliding = shown && shown !== frame && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    canvas.reveal(['.node', '.node.active'], isGliding ? 'smooth' : 'instant');
    if (isGliding) this.glide(shown, frame);
  }

  /** The server gives only the frames around a step. */
  private async fetchFrames({ machine }: GraphRun): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    const result = await this.ask(JOBS.graph.command, { machine, step: this.player.step });
    this.isFetching = false;
    // The cursor may have gone to another term.
    if (result && identityOf(result) !== this.identity) return this.restart(0);
    if (!result?.graph?.frames.length) return;
    this.run = result.graph;
    await this.show();
  }

  /** Each node moves from its old place. The new ones, and the wires if any node moves, fade in. */
  private glide(before: Frame<PlacedNode>, after: Frame<PlacedNode>): void {
    const old = new Map(before.nodes.map((node) => [node.id, node]));
    const translation = (node: PlacedNode): string =>
      `translate(${centreOf(node).x}px, ${centreOf(node).y}px)`;
    const figures = this.canvas.element.querySelectorAll('.node');
    let hasMoved = false;
    for (const [index, node] of after.nodes.entries()) {
      const was = old.get(node.id);
      const transform = [was ?? node, node].map(translation);
      hasMoved ||= transform[0] !== transform[1];
      if (!was || transform[0] !== transform[1])
        figures[index].animate({ transform, opacity: [Number(!!was), 1] }, GLIDE);
    }
    for (const wire of hasMoved ? this.canvas.element.querySelectorAll('svg > .wire') : [])
      wire.animate({ opacity: [0.15, 0.15, 1] }, GLIDE);
  }

  private saveFrame(): void {
    if (this.frame?.nodes.length) this.owner.save(`step-${this.player.step}.svg`, paintFrame(this.frame));
  }
}
