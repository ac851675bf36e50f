/** The initial sharing graph of a term. Each fan is labelled with the depth of its variable's binder. */
import type { Typing } from '../infer/typing';
import type { Expression, Program } from '../term/program';
import type { Budget } from './budget';
import { ERASER, Kind, Net, type Port } from './net';

/** What the label of an abstraction or a free variable stands for. */
export interface Mark {
  readonly name: string;
  readonly depth: number;
}

export interface SharingGraph {
  readonly net: Net;
  readonly root: Port;
  readonly marks: readonly Mark[];
}

/** The typing must be of the program's pasted term, and have depths. */
export function translate({ bodies, size }: Program, typing: Typing, budget: Budget): SharingGraph {
  const net: Net = new Net(budget, (index, consumer) => build(bodies[index].expression, consumer));
  const marks: Mark[] = [];
  const markOf = new Array<number | undefined>(size);
  const mark = ({ id, term }: Expression, name: string): number =>
    (markOf[id] ??= marks.push({ name, depth: typing.depthOf(term) }) - 1);
  /** For each abstraction that is being built: the ports that its variable is to be wired to. */
  const consumers = new Array<Port[]>(size);

  // A balanced tree of fans keeps the way from each occurrence to its binder short.
  const fanOut = (source: Port, depth: number, ports: readonly Port[]): void => {
    if (ports.length < 2) return net.link(source, ports.at(0) ?? ERASER);
    const fan = net.add(Kind.Fan, depth);
    const middle = ports.length >> 1;
    net.link(source, fan);
    fanOut(fan + 1, depth, ports.slice(0, middle));
    fanOut(fan + 2, depth, ports.slice(middle));
  };

  const build = (expression: Expression, consumer: Port): void => {
    switch (expression.kind) {
      case 'occurrence':
        return void consumers[expression.of.id].push(consumer);
      case 'free':
        return net.link(consumer, net.add(Kind.Terminal, mark(expression, expression.name)));
      case 'reference':
        return net.link(consumer, net.add(Kind.Reference, expression.to.index));
      case 'abstraction': {
        const label = mark(expression, expression.term.binder.name);
        const node = net.add(Kind.Lambda, label);
        net.link(consumer, node);
        consumers[expression.id] = [];
        build(expression.body, node + 2);
        return fanOut(node + 1, marks[label].depth, consumers[expression.id]);
      }
      case 'call': {
        const node = net.add(Kind.Apply);
        net.link(consumer, node + 2);
        build(expression.fn, node);
        return build(expression.argument, node + 1);
      }
      case 'either':
        throw new Error('A choice cannot be run.');
    }
  };

  const root = net.add(Kind.Terminal);
  build(bodies[0].expression, root);
  return { net, root, marks };
}
