/**
 * Reads the normal form off a sharing graph, and drives the reduction as it goes. A context says by which branch
 * to leave a fan. A shared abstraction can be met again inside itself, so an occurrence belongs to the innermost
 * visit whose context agrees with its own below the abstraction's level.
 */
import { addTo } from '../../base/collections';
import { apply, binder, type Binder, lambda, named, type Term, variable } from '../../term/term';
import { type Budget, outOfCrossings, outOfRoom } from '../budget';
import { agreeBelow, Contexts, forgetFrom, type PathContext } from './context';
import { Kind, type Port } from './net';
import type { SharingGraph } from './translate';

interface LambdaVisit {
  readonly binder: Binder;
  readonly context: PathContext;
}

export function readBack({ net, root, names }: SharingGraph, budget: Budget): Term {
  const contexts = new Contexts();
  const visits = new Map<Port, LambdaVisit[]>();
  let size = 0;
  let crossings = 0;

  const occurrence = (abstraction: Port, context: PathContext): Term => {
    const level = net.levelOf(abstraction);
    const visit = visits.get(abstraction)?.findLast((earlier) => agreeBelow(earlier.context, context, level));
    if (!visit) throw new Error('Read-back met a variable outside its abstraction.');
    return variable(visit.binder);
  };

  /** Goes in at one port of a fan or a mark, and gives the port by which it comes out. */
  const cross = (port: Port, context: PathContext): Port => {
    if (++crossings > budget.steps) throw outOfCrossings(budget);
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
    const exit = node + 1 + (isFan ? contexts.pop(context, level) : 0);
    net.reduceHead(exit);
    return exit;
  };

  const isCrossed = (kind: Kind): boolean => kind === Kind.Fan || kind === Kind.Mark;

  /** The term across `from`. Below a head that is stuck, `isReduced`, there is nothing left to reduce. */
  const read = (from: Port, outer: PathContext, isReduced: boolean): Term => {
    if (++size > budget.output) throw outOfRoom(budget);
    if (!isReduced) net.reduceHead(from);
    let port = net.across(from);
    const context = isCrossed(net.kindOf(port)) ? outer.slice() : outer;
    while (isCrossed(net.kindOf(port))) port = net.across(cross(port, context));

    const node = port & ~3;
    switch (net.kindOf(port)) {
      case Kind.Apply:
        return apply(read(node, context, true), read(node + 1, context, false));
      case Kind.Terminal:
        return named(names[net.labelOf(port)]);
      case Kind.Variable:
        return occurrence(net.labelOf(port), context);
      case Kind.Lambda: {
        net.freezeVariable(node);
        const visit = { binder: binder(names[net.labelOf(port)]), context };
        addTo(visits, node, visit);
        const body = read(node + 2, context, false);
        visits.get(node)?.pop();
        return lambda(visit.binder, body);
      }
      default:
        throw new Error('Read-back met an eraser.');
    }
  };
  return read(root, [], false);
}
