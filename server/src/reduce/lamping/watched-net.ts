/** Lamping's algorithm as it always runs, with a recorder that hears of each step. */
import type { GraphNode, InteractionRule, Wire } from '../../term/graph';
import { nameOfBody, type Program } from '../../term/program';
import type { Term } from '../../term/term';
import type { Budget } from '../budget';
import type { Recorder, Snapshot } from '../recorder';
import { finish } from '../turns';
import { ERASER, Kind, Net, type Port, type Unfold } from './net';
import { readNet } from './reader';
import { type Placement, translate } from './translate';

export function watchNet(program: Program, placement: Placement, budget: Budget, recorder: Recorder): Term {
  const hasOracle = Array.from(placement.offsets).some((offset) => offset !== 0);
  const record: Hear = (rule, ...active) =>
    recorder.record(rule, (snapshot) => below(root, snapshot, active));
  const createNet = (unfold: Unfold): Net => new WatchedNet(budget, unfold, recorder, record);
  const graph = translate(program, placement, budget, createNet);
  const { net, root, names } = graph;

  /** Draws the net from a port down. The port by which it comes to a node says which way that faces. */
  const below = (from: Port, snapshot: Snapshot, active: readonly Port[]): Wire => {
    const port = net.across(from);
    if (port === ERASER) return snapshot.leaf({ kind: 'eraser', label: '' });
    const [node, entry] = [port & ~3, port & 3];
    const isActive = active.includes(node);
    const level = String(net.levelOf(node));
    const shownLevel = hasOracle ? level : undefined;
    const inner = (fields: Omit<GraphNode, 'id' | 'wires'>, ...exits: number[]): Wire =>
      snapshot.node(recorder.idOf(node), { ...fields, isActive }, () =>
        exits.map((exit) => below(node + exit, snapshot, active)),
      );
    const variableOf = (lambda: Port): Wire =>
      snapshot.leaf({
        kind: 'variable',
        label: names[net.labelOf(lambda)],
        binder: recorder.idOf(lambda),
        isActive: isActive && lambda !== node,
      });

    switch (net.kindOf(node)) {
      case Kind.Lambda:
        return entry === 0
          ? inner({ kind: 'lambda', label: names[net.labelOf(node)], level: shownLevel }, 2)
          : variableOf(node);
      case Kind.Apply:
        return inner({ kind: 'apply', label: '', level: shownLevel }, 0, 1);
      case Kind.Fan:
        return entry === 0
          ? inner({ kind: 'fan-out', label: level }, 1, 2)
          : { ...inner({ kind: 'fan-in', label: level }, 0), branch: entry - 1 };
      case Kind.Mark: {
        const offset = net.offsetOf(node);
        const label = Math.abs(offset) > 1 ? `×${Math.abs(offset)}` : '';
        return inner(
          { kind: offset > 0 ? 'bracket' : 'croissant', label, level, facesUp: entry === 0 },
          1 - entry,
        );
      }
      case Kind.Variable:
        return variableOf(net.labelOf(node));
      case Kind.Reference:
        return snapshot.leaf({ kind: 'name', label: nameOfBody(program, net.labelOf(node)), isActive });
      default:
        return snapshot.leaf({ kind: 'name', label: names[net.labelOf(node)], isActive });
    }
  };

  const term = finish(readNet(graph, budget));
  record(undefined);
  return term;
}

type Hear = (rule: InteractionRule | undefined, ...active: Port[]) => void;

class WatchedNet extends Net {
  constructor(
    budget: Budget,
    unfold: Unfold,
    private readonly recorder: Recorder,
    private readonly hear: Hear,
  ) {
    super(budget, unfold);
  }

  protected override allocate(tag: number): Port {
    return this.recorder.allocated(super.allocate(tag));
  }

  protected override expand(reference: Port, consumer: Port): void {
    this.hear('unfold', reference);
    super.expand(reference, consumer);
  }

  protected override interact(a: Port, b: Port): void {
    this.hear(this.ruleFor(a, b), a, b);
    super.interact(a, b);
  }

  protected override mergeMarks(mark: Port, next: Port): void {
    this.hear('oracle merge', mark, next);
    super.mergeMarks(mark, next);
  }

  protected override passVariable(node: Port, variable: Port): void {
    this.hear(this.kindOf(node) === Kind.Fan ? 'fan–variable' : 'oracle–variable', node, variable);
    super.passVariable(node, variable);
  }

  private ruleFor(a: Port, b: Port): InteractionRule {
    const [upper, lower] = [this.kindOf(a), this.kindOf(b)];
    const isPair = upper === lower && this.levelOf(a) === this.levelOf(b);
    if (upper === Kind.Mark || lower === Kind.Mark) return isPair ? 'oracle pair' : 'oracle';
    if (lower === Kind.Lambda) return upper === Kind.Apply ? 'β' : 'fan–λ';
    if (upper === Kind.Apply) return 'fan–@';
    return isPair ? 'annihilation' : 'commutation';
  }
}
