/** The initial sharing graph of a term. Each fan is labelled with the depth of its variable's binder. */
import { NO_NODE, type Binding, type NodeId } from '../infer/variables';
import type { Typing } from '../infer/typing';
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

/** The typing must be of a certified plain term, with its definitions pasted in. */
export function translate(typing: Typing, budget: Budget): SharingGraph {
  const { terms, parents, bindings, basis } = typing.constraints;
  const net = new Net(budget);
  const marks: Mark[] = [];
  const root = net.add(Kind.Terminal);
  /** By node: the ports that its children are to be wired to, the next child's last. */
  const sockets: Port[][] = [];
  /** By node: the port that it is wired to, and for a binder the port of its variable. */
  const consumers: Port[] = [];
  const variablePorts: Port[] = [];

  terms.forEach((term, node) => {
    const consumer = (consumers[node] =
      parents[node] === NO_NODE ? root : (sockets[parents[node]].pop() as Port));
    if (term.kind === 'apply') {
      const call = net.add(Kind.Apply);
      net.link(consumer, call + 2);
      sockets[node] = [call + 1, call];
    } else if (term.kind === 'lambda' || term.kind === 'let') {
      const abstraction = net.add(
        Kind.Lambda,
        marks.push({ name: term.binder.name, depth: typing.depthOf(term) }) - 1,
      );
      variablePorts[node] = abstraction + 1;
      sockets[node] = [abstraction + 2];
      if (term.kind === 'lambda') return net.link(consumer, abstraction);
      const call = net.add(Kind.Apply);
      net.link(consumer, call + 2);
      net.link(call, abstraction);
      sockets[node].push(call + 1);
    }
  });

  // A balanced tree of fans keeps the way from each occurrence to its binder short.
  const fanOut = (source: Port, depth: number, occurrences: readonly NodeId[]): void => {
    if (occurrences.length < 2)
      return net.link(source, occurrences.length === 0 ? ERASER : consumers[occurrences[0]]);
    const fan = net.add(Kind.Fan, depth);
    const middle = occurrences.length >> 1;
    net.link(source, fan);
    fanOut(fan + 1, depth, occurrences.slice(0, middle));
    fanOut(fan + 2, depth, occurrences.slice(middle));
  };
  const share = (source: Port, binding: Binding): void =>
    fanOut(
      source,
      binding.node === NO_NODE ? 0 : typing.depthOf(terms[binding.node]),
      typing.constraints.variables.occurrencesOf(binding),
    );
  for (const binding of bindings.values()) share(variablePorts[binding.node], binding);
  for (const [name, binding] of basis)
    share(net.add(Kind.Terminal, marks.push({ name, depth: 0 }) - 1), binding);
  return { net, root, marks };
}
