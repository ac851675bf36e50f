/** The initial sharing graph of a program. A fan has the level of its variable's binder. */
import {
  type Abstraction,
  type Expression,
  freeVariablesIn,
  partsOfExpression,
  type Program,
} from '../../term/program';
import type { Budget } from '../budget';
import { ERASER, Kind, Net, type Port, type Unfold } from './net';

/** Where the nodes and the marks of a program go, by the id of each expression. Levels count from the root of its body. */
export interface Placement {
  /** For an occurrence, that of its mark. */
  readonly depths: ArrayLike<number>;
  /** Of the mark on the wire that leaves the expression, or 0 for none. */
  readonly offsets: ArrayLike<number>;
  /** If given, each of these variables leaves an argument through a bracket, and has its fans at the applications. */
  readonly freeVariables?: readonly (readonly Abstraction[])[];
}

export interface SharingGraph {
  readonly net: Net;
  readonly root: Port;
  /** By the label of an abstraction or a free variable, which is its id. */
  readonly names: readonly string[];
}

/** As in Asperti and Guerrini's book: each argument is in a box, and each occurrence has a croissant. */
export function placeAsUsual(program: Program): Placement {
  const depths = new Int32Array(program.size);
  const offsets = new Int32Array(program.size);
  const place = (expression: Expression, depth: number): void => {
    depths[expression.id] = depth;
    if (expression.kind === 'occurrence') offsets[expression.id] = -1;
    partsOfExpression(expression).forEach((part, index) => place(part, depth + index));
  };
  for (const { expression } of program.bodies) place(expression, 0);
  return { depths, offsets, freeVariables: freeVariablesIn(program) };
}

export function translate(
  { bodies, abstractions, size }: Program,
  { depths, offsets, freeVariables }: Placement,
  budget: Budget,
  createNet = (unfold: Unfold): Net => new Net(budget, unfold),
): SharingGraph {
  /** The level of the root of the body that is being built. */
  let base = 0;
  const net: Net = createNet((index, level, consumer) => {
    base = level;
    build(bodies[index].expression, consumer);
  });
  const names = new Array<string>(size);
  for (const { id, term } of abstractions) names[id] = term.binder.name;
  /** For each abstraction that is being built: the ports that its variable is to be wired to. */
  const consumers = new Array<Port[]>(size);

  /** Puts a mark before a consumer, and gives the port that takes the consumer's place. */
  const marked = (consumer: Port, level: number, offset: number): Port => {
    if (offset === 0) return consumer;
    const mark = net.addMark(level, offset);
    net.link(consumer, mark + 1);
    return mark;
  };

  // A balanced tree of fans keeps the way from each occurrence to its binder short.
  const shared = (ports: readonly Port[], level: number): Port => {
    if (ports.length < 2) return ports.at(0) ?? ERASER;
    const fan = net.add(Kind.Fan, level);
    const middle = ports.length >> 1;
    net.link(fan + 1, shared(ports.slice(0, middle), level));
    net.link(fan + 2, shared(ports.slice(middle), level));
    return fan;
  };

  const leaveArgument = ({ id }: Abstraction, fn: readonly Abstraction[], level: number): void => {
    const ports = consumers[id];
    const bracket = marked(ports.pop() as Port, level, 1);
    const isShared = fn.some((variable) => variable.id === id);
    ports.push(isShared ? shared([ports.pop() as Port, bracket], level) : bracket);
  };

  const build = (expression: Expression, outside: Port): void => {
    const level = base + depths[expression.id];
    const consumer = marked(outside, level, offsets[expression.id]);
    switch (expression.kind) {
      case 'occurrence':
        return void consumers[expression.of.id].push(consumer);
      case 'free':
        names[expression.id] = expression.name;
        return net.link(consumer, net.add(Kind.Terminal, 0, expression.id));
      case 'reference':
        return net.link(consumer, net.add(Kind.Reference, level, expression.to.index));
      case 'abstraction': {
        const node = net.add(Kind.Lambda, level, expression.id);
        net.link(consumer, node);
        consumers[expression.id] = [];
        build(expression.body, node + 2);
        return net.link(node + 1, shared(consumers[expression.id], level));
      }
      case 'call': {
        const { fn, argument } = expression;
        const node = net.add(Kind.Apply, level);
        net.link(consumer, node + 2);
        build(fn, node);
        build(argument, node + 1);
        if (freeVariables)
          for (const free of freeVariables[argument.id]) leaveArgument(free, freeVariables[fn.id], level);
        return;
      }
      case 'either':
        throw new Error('A choice cannot be run.');
    }
  };

  const root = net.add(Kind.Terminal, 0);
  build(bodies[0].expression, root);
  return { net, root, names };
}
