/** The picture of a NEAL term, as the paper draws it: the syntax tree with fans and nested boxes, and types on the edges. */
import type { Graph } from '@viz-js/viz';
import type { Typing } from '../infer/typing';
import { LimitError } from '../syntax/limits';
import { nameOf, type Binder, type Leaf, type Referent, type Span, type Term } from '../syntax/term';
import { printType } from '../syntax/type';
import { subterms } from '../syntax/walk';

export interface Drawing {
  readonly term: Term;
  /** Of the term as written. Without it the edges have no types. */
  readonly typing?: Typing;
  /** The steps of the cycle that is to blame, each at an abstraction, an application, a variable or a binder. */
  readonly cycle?: readonly { readonly span: Span; readonly message: string }[];
  /** Where the term's item starts. Each node's `id` is `at-START-END-N`, with offsets into the file. */
  readonly offset: number;
}

const MOST_NODES = 400;
const LONGEST_LABEL = 44;
const FONT = 'Times,serif';
const COLOURS = { ink: '#1f2328', type: '#0b5cad', box: '#b9770e', fill: '#f5b04122', blame: '#cf222e' };

type Attributes = NonNullable<Graph['graphAttributes']>;

interface Cluster {
  readonly name: string;
  readonly graphAttributes: Attributes;
  readonly nodes: { name: string; attributes: Attributes }[];
  readonly subgraphs: Cluster[];
}

/** Where a wire ends, and the type that it has there. */
interface End {
  readonly node: string;
  readonly port?: string;
  readonly leaf?: { readonly attributes: Attributes; readonly type: string };
}

/** Graphviz reads `\` in a label as an escape, and `&` as an entity. */
function literal(text: string): string {
  return text.replaceAll('\\', '\\\\').replaceAll('&', '&amp;');
}

function shorten(text: string): string {
  return text.length > LONGEST_LABEL ? `${[...text].slice(0, LONGEST_LABEL - 1).join('')}…` : text;
}

class Picture {
  readonly root: Cluster = { name: 'term', graphAttributes: {}, nodes: [], subgraphs: [] };
  readonly edges: { tail: string; head: string; attributes: Attributes }[] = [];
  /** The node for each piece of source, by `START-END`. */
  private readonly places = new Map<string, { name: string; attributes: Attributes }>();
  /** For each variable, what draws the other end of its wire. */
  private readonly wires = new Map<Referent, (occurrence: Leaf) => End>();
  private readonly nodeIds: ReadonlyMap<Term, number>;
  private count = 0;

  constructor(private readonly drawing: Drawing) {
    this.nodeIds = new Map(drawing.typing?.constraints.terms.map((term, node) => [term, node]));
    const top = this.node(this.root, drawing.term, { shape: 'point', width: 0.05, class: 'root' });
    this.places.clear();
    this.connect(top, 's', drawing.term, this.root);
    this.drawCycle();
  }

  private node(cluster: Cluster, { start, end }: Span, attributes: Attributes): string {
    const { offset } = this.drawing;
    const name = `n${this.count++}`;
    attributes.id = start < 0 ? name : `at-${offset + start}-${offset + end}-${name}`;
    const node = { name, attributes };
    cluster.nodes.push(node);
    if (attributes.class !== 'fan' || !this.places.has(`${start}-${end}`))
      this.places.set(`${start}-${end}`, node);
    return name;
  }

  private typeAt(term: Term): string {
    const node = this.nodeIds.get(term);
    return node === undefined || !this.drawing.typing ? '' : printType(this.drawing.typing.typeAt(node));
  }

  /** An edge has the type that is seen at its upper end. A variable shows its own, where a box lies between. */
  private connect(tail: string, tailport: string, child: Term, cluster: Cluster): void {
    const type = this.typeAt(child);
    const { node, port, leaf } = this.draw(child, cluster);
    if (leaf && leaf.type !== type)
      leaf.attributes.label = `${leaf.attributes.label as string} : ${literal(shorten(leaf.type))}`;
    const label = type && ` ${literal(shorten(type))} `;
    this.edges.push({
      tail,
      head: node,
      attributes: {
        tailport,
        headport: port ?? 'n',
        label,
        labeltooltip: literal(type) || ' ',
        class: 'wire',
      },
    });
  }

  private leaf(occurrence: Leaf, cluster: Cluster): End {
    const attributes = {
      shape: 'plaintext',
      margin: '0.04,0.02',
      height: 0.25,
      label: literal(shorten(nameOf(occurrence))),
      class: 'leaf',
    };
    return {
      node: this.node(cluster, occurrence, attributes),
      leaf: { attributes, type: this.typeAt(occurrence) },
    };
  }

  private binding(label: string, term: Term, binder: Binder, cluster: Cluster): string {
    this.wires.set(binder, (occurrence) => this.leaf(occurrence, cluster));
    const node = this.node(cluster, term, { label: literal(shorten(label + binder.name)), class: 'binder' });
    this.places.set(`${binder.start}-${binder.end}`, cluster.nodes[cluster.nodes.length - 1]);
    return node;
  }

  private draw(term: Term, cluster: Cluster): End {
    switch (term.kind) {
      case 'name':
        return this.leaf(term, cluster);
      case 'variable':
        return (this.wires.get(term.binder) as (occurrence: Leaf) => End)(term);
      case 'lambda': {
        const node = this.binding('λ', term, term.binder, cluster);
        this.connect(node, 's', term.body, cluster);
        return { node };
      }
      case 'apply':
      case 'let': {
        const isApply = term.kind === 'apply';
        const node = isApply
          ? this.node(cluster, term, { label: '@', shape: 'circle', class: 'apply' })
          : this.binding('let ', term, term.binder, cluster);
        this.connect(node, 'sw', isApply ? term.fn : term.body, cluster);
        this.connect(node, 'se', isApply ? term.argument : term.value, cluster);
        return { node };
      }
      case 'box': {
        for (const { binder, value } of term.doors) this.wires.set(binder, () => this.draw(value, cluster));
        const label = term.count === 1 ? '!' : `! × ${term.count}`;
        const graphAttributes = {
          label,
          labeljust: 'l',
          style: 'rounded,filled',
          color: COLOURS.box,
          fontcolor: COLOURS.box,
          fillcolor: COLOURS.fill,
          margin: 10,
          class: 'box',
        };
        const inner: Cluster = { name: `cluster${this.count++}`, graphAttributes, nodes: [], subgraphs: [] };
        cluster.subgraphs.push(inner);
        return this.draw(term.body, inner);
      }
      case 'contraction': {
        const place = term.value.kind === 'variable' && term.value.start < 0 ? term.value.binder : term.value;
        const fan = this.node(cluster, place, {
          shape: 'invtriangle',
          label: '',
          width: 0.42,
          height: 0.3,
          fixedsize: true,
          class: 'fan',
        });
        const branches = ['nw', 'ne'];
        for (const copy of [term.left, term.right]) {
          this.wires.set(copy, (occurrence) => {
            const key = `${occurrence.start}-${occurrence.end}`;
            if (!this.places.has(key))
              this.places.set(
                key,
                cluster.nodes.find(({ name }) => name === fan) as Cluster['nodes'][number],
              );
            return { node: fan, port: branches.shift() };
          });
        }
        const end = this.draw(term.body, cluster);
        this.connect(fan, 's', term.value, cluster);
        return end;
      }
    }
  }

  private drawCycle(): void {
    const stops = (this.drawing.cycle ?? []).map(({ span }) => this.places.get(`${span.start}-${span.end}`));
    stops.forEach((stop, index) => {
      if (!stop) return;
      const { attributes } = stop;
      const xlabel = attributes.xlabel ? `${attributes.xlabel as string}, ${index + 1}` : String(index + 1);
      Object.assign(attributes, {
        xlabel,
        color: COLOURS.blame,
        fontcolor: COLOURS.blame,
        penwidth: 1.8,
        class: `${attributes.class as string} blamed`,
      });
      const next = [...stops.slice(index + 1), ...stops].find((other) => other);
      if (!next || next === stop) return;
      const style = {
        constraint: false,
        dir: 'forward',
        style: 'dashed',
        color: COLOURS.blame,
        arrowsize: 0.7,
        class: 'blamed',
      };
      this.edges.push({ tail: stop.name, head: next.name, attributes: style });
    });
  }
}

function graphOf(drawing: Drawing): Graph {
  const { root, edges } = new Picture(drawing);
  const legend = (drawing.cycle ?? [])
    .map(({ message }, index) => `${index + 1}.  ${literal(message.replaceAll('`', ''))}\\l`)
    .join('');
  return {
    name: 'term',
    graphAttributes: {
      ranksep: 0.16,
      nodesep: 0.35,
      pad: 0.2,
      bgcolor: 'white',
      fontname: FONT,
      fontsize: 13,
      fontcolor: COLOURS.ink,
      label: legend && `\\l${legend}`,
      labeljust: 'l',
    },
    nodeAttributes: {
      fontname: 'Times-Italic',
      fontsize: 15,
      color: COLOURS.ink,
      fontcolor: COLOURS.ink,
      margin: 0.02,
      width: 0.36,
      height: 0.36,
      tooltip: ' ',
    },
    edgeAttributes: {
      dir: 'none',
      fontname: 'Times-Italic',
      fontsize: 12,
      color: COLOURS.ink,
      fontcolor: COLOURS.type,
    },
    nodes: root.nodes,
    subgraphs: root.subgraphs,
    edges,
  };
}

/** Graphviz is loaded by the first call. */
export async function renderDiagram(drawing: Drawing): Promise<string> {
  if (subterms(drawing.term).length > MOST_NODES)
    throw new LimitError(`This term is too large to draw: the limit is ${MOST_NODES} nodes.`);
  const graphviz = await (await import('@viz-js/viz')).instance();
  const svg = graphviz.renderString(graphOf(drawing), { format: 'svg_inline' });
  return svg.replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, '');
}
