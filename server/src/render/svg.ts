/** Paints a picture that has been laid out. Its colours are attributes, so any style sheet overrides them by class. */
import type { ElkPoint } from 'elkjs';
import { withoutBackticks } from '../base/text';
import { type Figure, FONT_SIZES, widthOf, type Wire } from './picture';

/** One step of the cycle that is to blame. */
export interface Stop {
  readonly figure: Figure | undefined;
  readonly message: string;
}

const INK = '#1f2328';
const BACKGROUND = '#ffffff';
const TYPE = '#0b5cad';
const BOX = '#b9770e';
const BLAME = '#cf222e';
const CORNER = 7;
const ENOUGH_CLEARANCE = 24;
const MARGIN = 16;
const LEGEND_LINE = 19;
const LEGEND_LINES = /\S.{0,70}(?=\s|$)|\S+/g;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`;
  });
  return content === undefined
    ? `<${name}${written.join('')}/>`
    : `<${name}${written.join('')}>${content}</${name}>`;
}

const round = (value: number): number => Math.round(value * 10) / 10;
const at = ({ x, y }: ElkPoint): string => `${round(x)} ${round(y)}`;

function towards(from: ElkPoint, to: ElkPoint, distance: number): ElkPoint {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const share = Math.min(distance / length, 0.5);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function paintWire({ sections = [], labels = [], type }: Wire): string {
  const lines = sections.map(({ startPoint, bendPoints = [], endPoint }) => {
    // A wire starts a little inside its node, which hides the gap that a round node leaves at its ports.
    const points = [{ x: startPoint.x, y: startPoint.y - 3 }, ...bendPoints, endPoint];
    const corners = bendPoints.map(
      (bend, index) =>
        `L${at(towards(bend, points[index], CORNER))}Q${at(bend)} ${at(towards(bend, points[index + 2], CORNER))}`,
    );
    return tag('path', {
      class: 'wire',
      d: `M${at(points[0])}${corners.join('')}L${at(endPoint)}`,
      fill: 'none',
      stroke: INK,
    });
  });
  const texts = labels.flatMap(({ text = '', x = 0, y = 0, width = 0 }) => {
    const content = escapeXml(text) + (text === type ? '' : tag('title', {}, escapeXml(type)));
    return type
      ? [
          tag(
            'text',
            {
              class: 'type',
              x: x + width,
              y: y + 11,
              'text-anchor': 'end',
              fill: TYPE,
              'font-size': FONT_SIZES.type,
            },
            content,
          ),
        ]
      : [];
  });
  return [...lines, ...texts].join('\n');
}

class Painter {
  readonly centres = new Map<Figure, ElkPoint>();

  constructor(
    private readonly offset: number,
    private readonly blamed: ReadonlySet<Figure | undefined>,
  ) {}

  figure(figure: Figure, origin: ElkPoint): string {
    const { shape, span, x = 0, y = 0, width = 0, height = 0 } = figure;
    const corner = { x: origin.x + x, y: origin.y + y };
    this.centres.set(figure, { x: corner.x + width / 2, y: corner.y + height / 2 });
    const hasSource = span.start >= 0 && shape !== 'term';
    const parts = [
      this.outline(figure),
      ...figure.edges.map(paintWire),
      ...figure.children.map((child) => this.figure(child, corner)),
    ];
    const attributes = {
      class: this.blamed.has(figure) ? `${shape} blamed` : shape,
      transform: `translate(${at({ x, y })})`,
      'data-start': hasSource ? this.offset + span.start : undefined,
      'data-end': hasSource ? this.offset + span.end : undefined,
    };
    return tag('g', attributes, `\n${parts.filter((part) => part).join('\n')}\n`);
  }

  private outline(figure: Figure): string {
    const { shape, text, width = 0, height = 0 } = figure;
    const ink = this.blamed.has(figure) ? BLAME : INK;
    const label = (y: number): string =>
      tag('text', { class: 'label', x: width / 2, y, fill: ink, 'text-anchor': 'middle' }, escapeXml(text));
    switch (shape) {
      case 'term':
        return '';
      case 'root':
        return tag('circle', { class: 'dot', cx: 3, cy: 3, r: 3, fill: INK });
      case 'box':
        return [
          tag('rect', { class: 'frame', width, height, rx: 6, fill: BOX, 'fill-opacity': 0.1, stroke: BOX }),
          tag(
            'text',
            {
              class: 'bang',
              x: 6,
              y: 16,
              fill: BOX,
              'font-size': 14,
              'font-weight': 'bold',
              'font-style': 'normal',
            },
            text,
          ),
        ].join('');
      case 'fan':
        return tag('path', {
          class: 'shape',
          d: `M0 0H${width}L${width / 2} ${height}Z`,
          fill: BACKGROUND,
          stroke: ink,
        });
      case 'leaf':
        return label(15);
      default:
        return (
          tag('rect', { class: 'shape', width, height, rx: height / 2, fill: BACKGROUND, stroke: ink }) +
          label(height / 2 + 5)
        );
    }
  }

  /** The control point for a curve that keeps furthest from the nodes on its way. */
  private clearestBend(from: ElkPoint, to: ElkPoint): ElkPoint {
    const others = [...this.centres].flatMap(([{ shape }, centre]) =>
      shape === 'term' || centre === from || centre === to ? [] : [centre],
    );
    const clearance = (bend: ElkPoint): number => {
      const along = (t: number, axis: 'x' | 'y'): number =>
        (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * to[axis];
      const gaps = [0.2, 0.35, 0.5, 0.65, 0.8].flatMap((t) =>
        others.map(({ x, y }) => Math.hypot(x - along(t, 'x'), y - along(t, 'y'))),
      );
      return Math.min(ENOUGH_CLEARANCE, ...gaps);
    };
    return [0.25, -0.25, 0.1, -0.1, 0.5, -0.5]
      .map((bow) => ({
        x: (from.x + to.x) / 2 - (to.y - from.y) * bow,
        y: (from.y + to.y) / 2 + (to.x - from.x) * bow,
      }))
      .reduce((best, bend) => (clearance(bend) > clearance(best) ? bend : best));
  }

  /** Dashed arrows from each stop to the next, and the stops' numbers. */
  cycle(stops: readonly Stop[]): string[] {
    const figures = stops.flatMap(({ figure }) => figure ?? []);
    const arrows = figures.flatMap((figure, index) => {
      const [from, to] = [figure, figures[(index + 1) % figures.length]].map(
        (end) => this.centres.get(end) as ElkPoint,
      );
      if (from === to) return [];
      const bend = this.clearestBend(from, to);
      const d = `M${at(towards(from, bend, 18))}Q${at(bend)} ${at(towards(to, bend, 20))}`;
      return [
        tag('path', {
          class: 'cycle',
          d,
          fill: 'none',
          stroke: BLAME,
          'stroke-dasharray': '5 4',
          'marker-end': 'url(#arrow)',
        }),
      ];
    });
    const numbers = [...new Set(figures)].map((figure) => {
      const { x, y } = this.centres.get(figure) as ElkPoint;
      const text = stops.flatMap((stop, index) => (stop.figure === figure ? [index + 1] : [])).join(',');
      return tag(
        'text',
        {
          class: 'stop',
          x: x + (figure.width ?? 0) / 2 + 1,
          y: y - 10,
          fill: BLAME,
          'font-size': 13,
          'font-weight': 'bold',
          'font-style': 'normal',
        },
        text,
      );
    });
    const head = tag('path', { class: 'stop', d: 'M0 0L8 3L0 6Z', fill: BLAME });
    return stops.length === 0
      ? []
      : [
          tag(
            'marker',
            { id: 'arrow', markerWidth: 8, markerHeight: 6, refX: 7, refY: 3, orient: 'auto' },
            head,
          ),
          ...arrows,
          ...numbers,
        ];
  }
}

/** Each figure from the source gets `data-start` and `data-end`: its span, moved by `offset`. */
export function paint(root: Figure, stops: readonly Stop[], offset: number): string {
  const painter = new Painter(offset, new Set(stops.map(({ figure }) => figure)));
  const legend = stops.flatMap(({ message }) => withoutBackticks(message).match(LEGEND_LINES) ?? []);
  const [treeWidth, treeHeight] = [root.width ?? 0, root.height ?? 0];
  const width = Math.max(treeWidth, ...legend.map((line) => widthOf(line, 14) + 14)) + 2 * MARGIN;
  const height = treeHeight + legend.length * LEGEND_LINE + 2 * MARGIN;
  const parts = [
    tag('rect', { class: 'paper', width, height, fill: BACKGROUND }),
    painter.figure({ ...root, x: (width - treeWidth) / 2, y: MARGIN }, { x: 0, y: 0 }),
    ...painter.cycle(stops),
    ...legend.map((line, index) =>
      tag(
        'text',
        {
          class: 'label',
          x: /^\d+\. /.test(line) ? MARGIN : MARGIN + 14,
          y: MARGIN + treeHeight + (index + 1) * LEGEND_LINE,
          fill: INK,
          'font-size': 14,
          'font-style': 'normal',
        },
        escapeXml(line),
      ),
    ),
  ];
  const font = {
    'font-family': "'Times New Roman', Times, serif",
    'font-size': FONT_SIZES.node,
    'font-style': 'italic',
  };
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${at({ x: width, y: height })}`,
    'stroke-width': 1.2,
  };
  return `${tag('svg', { ...frame, ...font }, `\n${parts.join('\n')}\n`)}\n`;
}
