/**
 * Reads the normal form off a sharing graph, and drives the reduction as it goes. Entering a fan by
 * a branch notes that branch; entering one by its shared side leaves by the branch last noted. Two traps:
 *
 * - Fans of different depths do not nest, so each label has a stack of its own.
 * - A shared abstraction can be met again inside itself. An occurrence belongs to the visit whose
 *   stacks agree with its own, for all the labels that are shallower than the abstraction.
 */
import { addTo } from '../base/collections';
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';
import { apply, binder, lambda, named, variable, type Binder, type Term } from '../term/term';
import { outOfRoom, outOfSteps, type Budget } from './budget';
import { Kind, type Port } from './net';
import type { SharingGraph } from './translate';

const MOST_STACKS = 5_000_000;

/** Every stack of branches has one number, so that stacks compare in constant time. The empty one is 0. */
class Stacks {
  private readonly pushed: number[] = [0, 0];
  /** By stack: twice the stack under its top, plus its top. */
  private readonly parts: number[] = [0];

  push(stack: number, branch: number): number {
    const key = 2 * stack + branch;
    if (this.pushed[key] === 0) {
      if (this.parts.length > MOST_STACKS)
        throw new LimitError(
          `Reading the result back passes the limit of ${formatCount(MOST_STACKS)} paths.`,
        );
      this.pushed[key] = this.parts.push(key) - 1;
      this.pushed.push(0, 0);
    }
    return this.pushed[key];
  }

  top(stack: number): number {
    return this.parts[stack] & 1;
  }

  rest(stack: number): number {
    return this.parts[stack] >> 1;
  }
}

interface Visit {
  readonly binder: Binder;
  readonly context: Context;
}

/** By label: its stack. */
type Context = readonly (number | undefined)[];

export function readBack({ net, root, marks }: SharingGraph, budget: Budget): Term {
  const stacks = new Stacks();
  const visits = new Map<Port, Visit[]>();
  let size = 0;
  let fansCrossed = 0;

  const occurrence = (abstraction: Port, context: Context): Term => {
    const { depth } = marks[net.labelOf(abstraction)];
    const agrees = (visit: Visit): boolean => {
      for (let label = 0; label < depth; label++)
        if ((visit.context[label] ?? 0) !== (context[label] ?? 0)) return false;
      return true;
    };
    const visit = visits.get(abstraction)?.findLast(agrees);
    if (!visit) throw new Error('Read-back met a variable outside its abstraction.');
    return variable(visit.binder);
  };

  /** The term across `from`. Below a head that is stuck, `isReduced`, there is nothing left to reduce. */
  const read = (from: Port, outer: Context, isReduced: boolean): Term => {
    if (++size > budget.output) throw outOfRoom(budget);
    if (!isReduced) net.reduceHead(from);
    let port = net.across(from);
    let own: (number | undefined)[] | undefined;
    for (; net.kindOf(port) === Kind.Fan; port = net.across(from)) {
      if (++fansCrossed > budget.steps) throw outOfSteps(budget);
      const label = net.labelOf(port);
      const stack = (own ??= [...outer])[label] ?? 0;
      if ((port & 3) !== 0) {
        own[label] = stacks.push(stack, (port & 3) - 1);
        from = port & ~3;
      } else {
        if (stack === 0) throw new Error('Read-back met a fan that no other fan matches.');
        own[label] = stacks.rest(stack);
        from = port + 1 + stacks.top(stack);
        net.reduceHead(from);
      }
    }

    const context = own ?? outer;
    const node = port & ~3;
    switch (net.kindOf(port)) {
      case Kind.Apply:
        return apply(read(node, context, true), read(node + 1, context, false));
      case Kind.Terminal:
        return named(marks[net.labelOf(port)].name);
      case Kind.Lambda: {
        if (port !== node) return occurrence(node, context);
        const visit = { binder: binder(marks[net.labelOf(port)].name), context };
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
