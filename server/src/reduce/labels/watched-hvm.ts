/**
 * The machine for HVM's rules as it always runs, with a recorder that hears of each step.
 *
 * It also knows what the machine does not: which fans belong together. A *copying* starts where a dup first opens a λ,
 * and every fan that comes of it belongs to it. Only two fans of one copying are a pair. Even those are in doubt if
 * another dup of that copying waits, since a copying can itself be copied.
 */
import { lastAtMost, remember } from '../../base/collections';
import { letters } from '../../syntax/hvm4/print';
import type { GraphNode, InteractionRule, Wire } from '../../term/graph';
import { hasFan, type Labelling, labelsOf, nameOfBody, type Program } from '../../term/program';
import type { Term } from '../../term/term';
import type { Budget } from '../budget';
import type { Resumable } from '../read-back';
import type { Recorder, Snapshot } from '../recorder';
import { finish } from '../turns';
import { compile } from './compile';
import { HvmMachine } from './hvm-machine';
import { addressIn, Field, isUnused, nameIn, Register, Tag, tagOf, unreversed } from './words';

/** It may throw `Derailed`, and a checked run `Unsure`. */
export function watchHvm(
  program: Program,
  labelling: Labelling | 'checked',
  budget: Budget,
  recorder: Recorder,
): Term {
  return finish(new WatchedMachine(program, labelling, budget, recorder).normalise());
}

/** A place in the result. Once it is read back, its node is no longer on the heap. */
interface ResultSlot {
  word: number;
  node?: Pick<GraphNode, 'id' | 'kind' | 'label'> & { readonly parts: readonly ResultSlot[] };
}

/** The copyings that the fans made by one step belong to. They are numbered from 1. */
interface Heirs {
  readonly dups?: number;
  readonly sups?: number;
}

class WatchedMachine extends HvmMachine {
  private readonly root: ResultSlot = { word: 0 };
  /** The last is being reduced. */
  private readonly unread = [this.root];
  /** In the order in which the read-back gives their variables names. */
  private readonly opened: ResultSlot[] = [];
  /** The fixed labels, numbered from 1. */
  private readonly labels = new Map<number, number>();
  private copyings = 0;
  /** No address is used twice, so the nodes of each step lie between its top of the heap and the next one's. */
  private readonly steps: { readonly top: number; readonly heirs: Heirs }[] = [{ top: 0, heirs: {} }];

  constructor(
    private readonly source: Program,
    labelling: Labelling | 'checked',
    budget: Budget,
    private readonly recorder: Recorder,
  ) {
    const labels = labelling === 'checked' ? undefined : labelsOf(source, labelling);
    super(compile(source, labels), budget, labels ? 'fixed' : 'checked');
    if (!labels) return;
    for (const { id } of source.abstractions.filter(hasFan))
      remember(this.labels, labels[id], () => this.labels.size + 1);
  }

  override *normalise(): Resumable<Term> {
    const term = yield* super.normalise();
    this.recorder.record(undefined, (snapshot) => this.draw(snapshot, [], false));
    return term;
  }

  /** The read-back reduces each place, from left to right. */
  protected override reduce(start: number): number | undefined {
    const word = super.reduce(start);
    if (word === undefined) return undefined;
    const place = this.unread.pop() as ResultSlot;
    const address = addressIn(word);
    const id = String(address);
    const first = { word: this.heap.load(address) };
    const second = { word: this.heap.load(address + Field.Second) };
    place.word = word;
    if (tagOf(word) === Tag.Lambda) {
      place.node = { id, kind: 'lambda', label: this.nameOf(address), parts: [first] };
      this.opened.push(place);
    } else if (tagOf(word) === Tag.Stuck) {
      place.node = { id, kind: 'apply', label: '', parts: [first, second] };
    }
    this.unread.push(...(place.node?.parts.toReversed() ?? []));
    return word;
  }

  protected override beforeInteraction(head: number): void {
    const { heap } = this;
    const [rule, heirs = {}] = this.classify(head, unreversed(heap.load(Register.Waiting)));
    heap.store(Register.FreePair, 0);
    heap.store(Register.FreeSup, 0);
    this.steps.push({ top: heap.load(Register.Top), heirs });
    this.recorder.record(rule, (snapshot) =>
      this.draw(snapshot, [...this.waiting().reverse(), head], rule !== 'unfold'),
    );
  }

  /** The nodes that wait for the head, the nearest first. */
  private waiting(): number[] {
    const { heap } = this;
    const words: number[] = [];
    for (let word = heap.load(Register.Waiting); addressIn(word) !== 0; word = heap.load(addressIn(word)))
      words.push(unreversed(word));
    return words;
  }

  private classify(head: number, waiting: number): [InteractionRule, Heirs?] {
    const tag = tagOf(head);
    if (tag === Tag.Reference) return ['unfold'];
    const [upper, lower] = [addressIn(waiting), addressIn(head)];
    const [{ dups }, { sups }] = [this.heirsAt(upper), this.heirsAt(lower)];
    if (tagOf(waiting) === Tag.Apply)
      return tag === Tag.Sup ? ['fan–@', { dups: sups, sups }] : [tag === Tag.Lambda ? 'β' : 'stuck'];
    if (tag === Tag.Lambda) {
      const copying = dups ?? (isUnused(this.heap.load(lower + Field.Second)) ? undefined : ++this.copyings);
      return ['fan–λ', { dups: copying, sups: copying }];
    }
    if (tag !== Tag.Sup) return [tag === Tag.Name ? 'fan–variable' : 'fan–@', { dups }];
    if (this.heap.load(upper + Field.Second) !== this.heap.load(lower + Field.LabelOfSup))
      return ['commutation', { dups, sups }];
    if (dups !== sups) return ['false pair'];
    const isRival = (word: number): boolean =>
      tagOf(word) !== Tag.Apply && this.heirsAt(addressIn(word)).dups === sups;
    return [this.waiting().slice(1).some(isRival) ? 'doubtful pair' : 'annihilation'];
  }

  private heirsAt(address: number): Heirs {
    return this.steps[lastAtMost(this.steps, address, ({ top }) => top)].heirs;
  }

  /** `path` leads from the place that is being reduced to the head. Each word on it has given its first part to the next. */
  private draw(snapshot: Snapshot, path: readonly number[], meets: boolean): Wire {
    const { heap } = this;
    const { names } = this.program;
    const onPath = new Map(path.slice(0, -1).map((word, index) => [addressIn(word), index]));

    /** `depth` is its index on the path, if it is there. */
    const below = (word: number, depth?: number): Wire => {
      const [tag, address] = [tagOf(word), addressIn(word)];
      const isReplaced =
        (tag === Tag.Variable || tag === Tag.Left || tag === Tag.Right) && heap.load(address) < 0;
      if (isReplaced) return below(~heap.load(address));
      const index = (tag >= Tag.Lambda ? onPath.get(address) : undefined) ?? depth;
      const isActive = index !== undefined && index >= path.length - (meets ? 2 : 1);
      const first = (): Wire =>
        onPath.has(address)
          ? below(path[(index as number) + 1], (index as number) + 1)
          : below(heap.load(address));
      const both = (): Wire[] => [first(), below(heap.load(address + Field.Second))];
      const node = (kind: GraphNode['kind'], label: string, parts: () => Wire[]): Wire =>
        snapshot.node(String(address), { kind, label, isActive }, parts);

      switch (tag) {
        case Tag.Lambda:
          return node('lambda', this.nameOf(address), () => [first()]);
        case Tag.Variable:
          return snapshot.leaf({
            kind: 'variable',
            label: this.nameOf(address),
            binder: String(address),
          });
        case Tag.Apply:
        case Tag.Stuck:
          return node('apply', '', both);
        case Tag.Left:
        case Tag.Right:
          return {
            ...node('fan-in', this.labelOf(address, 'dups'), () => [first()]),
            branch: tag - Tag.Left,
          };
        case Tag.Sup:
          return node('fan-out', this.labelOf(address, 'sups'), both);
        case Tag.Reference:
          return snapshot.leaf({ kind: 'name', label: nameOfBody(this.source, word >> 4), isActive });
        default: {
          const lambda = word >> 4 < names.length ? undefined : this.opened[(word >> 4) - names.length].node;
          const label = lambda?.label ?? names[word >> 4];
          return snapshot.leaf({ kind: lambda ? 'variable' : 'name', label, binder: lambda?.id, isActive });
        }
      }
    };
    const at = (place: ResultSlot): Wire => {
      if (place === this.unread.at(-1)) return below(path[0], 0);
      if (!place.node) return below(place.word);
      const { id, kind, label, parts } = place.node;
      return snapshot.node(id, { kind, label }, () => parts.map(at));
    };
    return at(this.root);
  }

  private nameOf(lambda: number): string {
    return this.program.names[nameIn(this.heap.load(lambda + Field.Second))];
  }

  /** In a checked run it is that of the fan's copying, if there is one yet. */
  private labelOf(fan: number, kind: keyof Heirs): string {
    const word = this.heap.load(fan + (kind === 'dups' ? Field.Second : Field.LabelOfSup));
    const label = this.labelKind === 'checked' ? this.heirsAt(fan)[kind] : this.labels.get(word >> 4);
    return label ? letters(label).toUpperCase() : '';
  }
}
