/**
 * A NEAL term as a graph for ELK to lay out: the syntax tree, with a fan for each contraction. A box is a
 * nested graph whose doors are ports on its border, so a wire has its own type on each side of a door.
 */
import type { ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs';
import type { Span } from '../base/span';
import { shorten } from '../base/text';
import { type Binder, type Box, type Contraction, nameOf, NOWHERE, type Term } from '../term/term';
import { type Bangs, type Type } from '../term/type';
import { childrenOf, subterms } from '../term/walk';
import { type LegendEntry, TypeLegend } from './type-legend';
import type { Point } from './xml';

export interface Figure extends ElkNode {
  readonly shape: 'term' | 'box' | 'root' | 'binder' | 'apply' | 'fan' | 'leaf';
  readonly text: string;
  /** How many nested boxes a box stands for. */
  readonly boxes?: number;
  readonly span: Span;
  readonly children: Figure[];
  readonly ports: ElkPort[];
  readonly edges: DiagramWire[];
}

export interface DiagramWire extends ElkExtendedEdge {
  /** With the names of the legend. */
  readonly type?: Type<Bangs>;
  /** The same without them. */
  readonly fullType?: Type<Bangs>;
}

/** One step of the cycle that is to blame. */
export interface DrawnStep {
  readonly figure: Figure | undefined;
  readonly message: string;
}

/** A picture that has been laid out, with what is written under it. */
export interface Diagram {
  readonly root: Figure;
  readonly stops: readonly DrawnStep[];
  readonly legend: readonly LegendEntry[];
}

/** How wide a format sets the text of a node, and a type. Nothing else in a layout depends on the format. */
export interface Metrics {
  label(text: string): number;
  type(type: Type<Bangs>): number;
}

const NODE_SIZE = 30;
const LONGEST_LABEL = 52;
const LONGEST_TYPE = 28;

const LAYOUT = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.portConstraints': 'FIXED_ORDER',
  'elk.spacing.nodeNode': '22',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '14',
  'elk.spacing.edgeLabel': '4',
  'elk.layered.spacing.nodeNodeBetweenLayers': '5',
  'elk.layered.spacing.edgeNodeBetweenLayers': '7',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  'elk.layered.edgeLabels.sideSelection': 'ALWAYS_DOWN',
  'elk.layered.edgeLabels.centerLabelPlacementStrategy': 'TAIL_LAYER',
  'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
};

/** A guess for Times, since no font is at hand to measure with. */
export function widthOf(text: string, fontSize: number): number {
  const ems = (character: string): number =>
    /[ !().,'fijlrt]/.test(character) ? 0.33 : /[a-z\dλμ]/.test(character) ? 0.53 : 0.9;
  return Math.ceil([...text].reduce((sum, character) => sum + ems(character), 0) * fontSize);
}

export class Picture {
  readonly root: Figure;
  /** The figure that stands for a piece of source, by `placeKey`. */
  readonly places = new Map<string, Figure>();

  readonly legend: TypeLegend;

  private readonly types: ReadonlyMap<Term, Type<Bangs>>;
  /** For a door or a copy: what makes the port at the lower end of its wire. */
  private readonly sockets = new Map<Binder, (occurrence: Span) => string>();

  private count = 0;

  /** Without `typeAt` the wires have no types. */
  constructor(
    term: Term,
    private readonly metrics: Metrics,
    typeAt?: (subterm: Term) => Type<Bangs>,
  ) {
    this.types = new Map(typeAt ? subterms(term).map((subterm) => [subterm, typeAt(subterm)]) : []);
    this.legend = new TypeLegend([...this.types.values()], LONGEST_TYPE);
    this.root = this.figure(undefined, 'term', '', term, {
      layoutOptions: { ...LAYOUT, 'elk.portConstraints': 'FREE' },
    });
    const top = this.figure(this.root, 'root', '', term, { width: 6, height: 6 });
    this.connect(this.port(top, 'SOUTH'), term, this.root);
  }

  private figure(
    parent: Figure | undefined,
    shape: Figure['shape'],
    text: string,
    span: Span,
    extra: Partial<Figure>,
  ): Figure {
    const layoutOptions = { 'elk.portConstraints': 'FIXED_POS' };
    const node = { id: `n${this.count++}`, layoutOptions, ...extra };
    const figure = { ...node, shape, text, span, children: [], ports: [], edges: [] };
    parent?.children.push(figure);
    if (shape !== 'fan') this.places.set(placeKey(span), figure);
    return figure;
  }

  /** At a fraction of the figure's width. */
  private port(figure: Figure, side: 'NORTH' | 'SOUTH', across = 0.5, index = 0): string {
    const id = `p${this.count++}`;
    const layoutOptions = { 'elk.port.side': side, 'elk.port.index': String(index) };
    const [x, y] = [across * (figure.width ?? 0), side === 'NORTH' ? 0 : (figure.height ?? 0)];
    figure.ports.push({ id, x, y, width: 0, height: 0, layoutOptions });
    return id;
  }

  private connect(source: string, term: Term, level: Figure): void {
    const fullType = this.types.get(term);
    const type = fullType && this.legend.abbreviated(fullType);
    // ELK makes no room for a label without a text.
    const labels = [{ text: ' ', width: type ? this.metrics.type(type) : 0, height: type ? 14 : 4 }];
    const id = `e${this.count++}`;
    level.edges.push({ id, sources: [source], targets: [this.draw(term, level)], labels, type, fullType });
  }

  /** Draws a term inside `level`, and gives the port at its top. */
  private draw(term: Term, level: Figure): string {
    if (term.kind === 'box') return this.box(term, level);
    if (term.kind === 'contraction') return this.contraction(term, level);
    const socket = term.kind === 'variable' ? this.sockets.get(term.binder) : undefined;
    if (socket) return socket(term);

    const labelled = (shape: Figure['shape'], label: string, height = NODE_SIZE): Figure => {
      const text = shorten(label, LONGEST_LABEL);
      const width = shape === 'apply' ? NODE_SIZE : Math.max(height, this.metrics.label(text) + height / 2);
      return this.figure(level, shape, text, term, { width, height });
    };
    if (term.kind === 'variable' || term.kind === 'name')
      return this.port(labelled('leaf', nameOf(term), 22), 'NORTH');

    const figure =
      'binder' in term
        ? labelled('binder', (term.kind === 'let' ? 'let ' : 'λ') + term.binder.name)
        : labelled('apply', term.kind === 'apply' ? '@' : '|');
    if ('binder' in term) this.places.set(placeKey(term.binder), figure);
    const children = term.kind === 'let' ? [term.body, term.value] : childrenOf(term);
    const across = children.length === 1 ? [0.5] : [0.2, 0.8];
    children.forEach((child, index) => this.connect(this.port(figure, 'SOUTH', across[index]), child, level));
    return this.port(figure, 'NORTH');
  }

  private box(term: Box, level: Figure): string {
    const layoutOptions = { ...LAYOUT, 'elk.padding': '[top=2,left=24,bottom=2,right=12]' };
    const figure = this.figure(level, 'box', '', NOWHERE, {
      layoutOptions,
      boxes: term.count,
    });
    const top = this.port(figure, 'NORTH', 0);
    const exits: [port: string, value: Term][] = [];
    // ELK numbers ports clockwise, so the doors count down from left to right.
    for (const { binder, value } of term.doors) {
      this.sockets.set(binder, () => {
        const port = this.port(figure, 'SOUTH', 0, term.doors.length - exits.length);
        exits.push([port, value]);
        return port;
      });
    }
    this.connect(top, term.body, figure);
    for (const [port, value] of exits) this.connect(port, value, level);
    return top;
  }

  private contraction(term: Contraction, level: Figure): string {
    const { value } = term;
    const span = value.kind === 'variable' && value.start < 0 ? value.binder : value;
    const fan = this.figure(level, 'fan', '', span, { width: NODE_SIZE, height: 20 });
    const branches = [0.2, 0.8];
    for (const copy of [term.left, term.right]) {
      this.sockets.set(copy, (occurrence) => {
        this.places.set(placeKey(occurrence), fan);
        return this.port(fan, 'NORTH', branches.shift());
      });
    }
    const top = this.draw(term.body, level);
    this.connect(this.port(fan, 'SOUTH'), value, level);
    return top;
  }
}

/** The corners of each section of a wire. It starts a little inside its node, which hides the gap that a round node leaves at its ports. */
export function polylinesOf({ sections = [] }: DiagramWire): Point[][] {
  return sections.map(({ startPoint, bendPoints = [], endPoint }) => [
    { x: startPoint.x, y: startPoint.y - 3 },
    ...bendPoints,
    endPoint,
  ]);
}

/** The upper left corner of each figure, when that of `root` is at `origin`. A figure comes before those in it. */
export function placedFigures(
  root: Figure,
  origin: Point,
  corners = new Map<Figure, Point>(),
): Map<Figure, Point> {
  corners.set(root, origin);
  for (const child of root.children)
    placedFigures(child, { x: origin.x + (child.x ?? 0), y: origin.y + (child.y ?? 0) }, corners);
  return corners;
}

export function placeKey({ start, end }: Span): string {
  return `${start} ${end}`;
}
