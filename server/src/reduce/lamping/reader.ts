/**
 * Follows the paths of a sharing graph, for the read-back. A context says by which branch to leave a fan. A shared
 * abstraction can be met again inside itself, so an occurrence belongs to the innermost visit whose context agrees
 * with its own below the abstraction's level.
 */
import { addTo } from '../../base/collections';
import { binder, type Binder, type Leaf, named, type Term, variable } from '../../term/term';
import { type Budget, outOfCrossings, STEPS_BETWEEN_CHECKPOINTS } from '../budget';
import { APPLICATION, type Head, readBack, type Reducer, type Resumable, type Usage } from '../read-back';
import { agreeBelow, Contexts, forgetFrom, type PathContext } from './context';
import { Kind, type Port } from './net';
import type { SharingGraph } from './translate';

interface LambdaVisit {
  readonly binder: Binder;
  readonly context: PathContext;
}

/** The term across `from`. It moves on as the path crosses fans and marks. */
interface Path {
  from: Port;
  context: PathContext;
  /** Below a head that is stuck, there is nothing left to reduce. */
  isReduced: boolean;
  /** How many abstractions of the normal form are around it. */
  readonly binders: number;
}

export function readNet(graph: SharingGraph, budget: Budget): Resumable<Term> {
  const root = { from: graph.root, context: [], isReduced: false, binders: 0 };
  return readBack(new Reader(graph, budget), root, budget);
}

class Reader implements Reducer<Path> {
  private readonly contexts = new Contexts();
  private readonly visits = new Map<Port, LambdaVisit[]>();
  /** The abstraction of each visit, outermost first. */
  private readonly scope: Port[] = [];
  private crossings = 0;

  constructor(
    private readonly graph: SharingGraph,
    private readonly budget: Budget,
  ) {}

  get usage(): Usage {
    const { interactions, bytes } = this.graph.net;
    return { steps: interactions + this.crossings, bytes };
  }

  open(path: Path): [Head, ...Path[]] | undefined {
    const { net, names } = this.graph;
    if (!this.follow(path)) return undefined;
    const { context, binders } = path;
    while (this.scope.length > binders) this.visits.get(this.scope.pop() as Port)?.pop();
    const node = net.across(path.from) & ~3;
    switch (net.kindOf(node)) {
      case Kind.Apply:
        return [
          APPLICATION,
          { from: node, context, isReduced: true, binders },
          { from: node + 1, context, isReduced: false, binders },
        ];
      case Kind.Terminal:
        return [named(names[net.labelOf(node)])];
      case Kind.Variable:
        return [this.occurrence(net.labelOf(node), context)];
      case Kind.Lambda: {
        net.freezeVariable(node);
        const fresh = binder(names[net.labelOf(node)]);
        addTo(this.visits, node, { binder: fresh, context });
        return [
          { kind: 'lambda', binder: fresh },
          { from: node + 2, context, isReduced: false, binders: this.scope.push(node) },
        ];
      }
      default:
        throw new Error('Read-back met an eraser.');
    }
  }

  /** Up to a node that is no fan and no mark. The result is false at a pause. */
  private follow(path: Path): boolean {
    const { net } = this.graph;
    const shared = path.context;
    for (;;) {
      path.isReduced ||= net.reduceHead(path.from);
      if (!path.isReduced) return false;
      const port = net.across(path.from);
      if (net.kindOf(port) !== Kind.Fan && net.kindOf(port) !== Kind.Mark) return true;
      if (++this.crossings > this.budget.steps) throw outOfCrossings(this.budget);
      if (path.context === shared) path.context = shared.slice();
      path.from = this.cross(port, path.context);
      path.isReduced = (port & 3) !== 0;
      if (this.crossings % STEPS_BETWEEN_CHECKPOINTS === 0) return false;
    }
  }

  /** Goes in at one port of a fan or a mark, and gives the port by which it comes out. */
  private cross(port: Port, context: PathContext): Port {
    const { contexts } = this;
    const { net } = this.graph;
    const node = port & ~3;
    const level = net.levelOf(node);
    const isFan = net.kindOf(node) === Kind.Fan;
    if (port !== node) {
      // One that is not paired stands outside every box of its level or deeper, and no path comes back through it.
      if (!net.isPaired(node)) forgetFrom(context, level);
      else if (isFan) contexts.push(context, level, port - node - 1);
      else contexts.enterMark(context, level, net.offsetOf(node));
      return node;
    }
    if (!isFan) contexts.leaveMark(context, level, net.offsetOf(node));
    return node + 1 + (isFan ? contexts.pop(context, level) : 0);
  }

  private occurrence(abstraction: Port, context: PathContext): Leaf {
    const level = this.graph.net.levelOf(abstraction);
    const visit = this.visits
      .get(abstraction)
      ?.findLast((earlier) => agreeBelow(earlier.context, context, level));
    if (!visit) throw new Error('Read-back met a variable outside its abstraction.');
    return variable(visit.binder);
  }
}
