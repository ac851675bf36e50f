/** Paints a picture that has been laid out, as SVG. */
import { withoutBackticks } from '../base/text';
import { printType } from '../term/type';
import { type Cycle, placeCycle, towards } from './cycle';
import {
  type Diagram,
  type DiagramWire,
  type Figure,
  type Metrics,
  placedFigures,
  polylinesOf,
  widthOf,
} from './picture';
import { at, BACKGROUND, BLAME, BOX, escapeXml, INK, paintText, svgDocument, tag, TYPE } from './xml';

const FONT_SIZES = { node: 16, type: 13 };
const CORNER = 7;
const MARGIN = 16;
const LEGEND_LINE = 19;
const LEGEND_LINES = /\S.{0,70}(?=\s|$)|\S+/g;

const UPRIGHT = { 'font-size': 14, 'font-style': 'normal' };
const BOLD = { ...UPRIGHT, 'font-weight': 'bold' };

export const SVG_METRICS: Metrics = {
  label: (text) => widthOf(text, FONT_SIZES.node),
  type: (type) => widthOf(printType(type), FONT_SIZES.type),
};

function paintWire(wire: DiagramWire): string {
  const { labels = [], type, fullType } = wire;
  const lines = polylinesOf(wire).map((points) => {
    const corners = points
      .slice(1, -1)
      .map(
        (bend, index) =>
          `L${at(towards(bend, points[index], CORNER))}Q${at(bend)} ${at(towards(bend, points[index + 2], CORNER))}`,
      );
    const d = `M${at(points[0])}${corners.join('')}L${at(points[points.length - 1])}`;
    return tag('path', { class: 'wire', d, fill: 'none', stroke: INK });
  });
  const [text, full] = [type, fullType].map((shown) => (shown ? printType(shown) : ''));
  const texts = (type ? labels : []).map(({ x = 0, y = 0, width = 0 }) => {
    const place = { class: 'type', x: x + width, y: y + 11, 'text-anchor': 'end' };
    const content = escapeXml(text) + (text === full ? '' : tag('title', {}, escapeXml(full)));
    return tag('text', { ...place, fill: TYPE, 'font-size': FONT_SIZES.type }, content);
  });
  return [...lines, ...texts].join('\n');
}

function paintOutline({ shape, text, boxes = 1, width = 0, height = 0 }: Figure, ink: string): string {
  const label = (y: number): string =>
    paintText(text, { class: 'label', x: width / 2, y, fill: ink, 'text-anchor': 'middle' });
  const shaped = { class: 'shape', fill: BACKGROUND, stroke: ink };
  switch (shape) {
    case 'term':
      return '';
    case 'root':
      return tag('circle', { class: 'dot', cx: 3, cy: 3, r: 3, fill: INK });
    case 'box':
      return (
        tag('rect', { class: 'frame', width, height, rx: 6, fill: BOX, 'fill-opacity': 0.1, stroke: BOX }) +
        paintText(boxes === 1 ? '!' : `!×${boxes}`, { class: 'bang', x: 6, y: 16, fill: BOX, ...BOLD })
      );
    case 'fan':
      return tag('path', { ...shaped, d: `M0 0H${width}L${width / 2} ${height}Z` });
    case 'leaf':
      return label(15);
    default:
      return tag('rect', { ...shaped, width, height, rx: height / 2 }) + label(height / 2 + 5);
  }
}

function paintCycle({ arrows, numbers }: Cycle): string[] {
  const head = tag('path', { class: 'stop', d: 'M0 0L8 3L0 6Z', fill: BLAME });
  const dashed = {
    class: 'cycle',
    fill: 'none',
    stroke: BLAME,
    'stroke-dasharray': '5 4',
    'marker-end': 'url(#arrow)',
  };
  return [
    tag('marker', { id: 'arrow', markerWidth: 8, markerHeight: 6, refX: 7, refY: 3, orient: 'auto' }, head),
    ...arrows.map(([from, bend, to]) => tag('path', { ...dashed, d: `M${at(from)}Q${at(bend)} ${at(to)}` })),
    ...numbers.map(({ x, y, text }) =>
      paintText(text, { class: 'stop', x, y: y + 5, fill: BLAME, ...BOLD, 'text-anchor': 'middle' }),
    ),
  ];
}

/** All but the first are indented. */
function stepLines(message: string): { x: number; text: string }[] {
  const lines = withoutBackticks(message).match(LEGEND_LINES) ?? [];
  return lines.map((text, index) => ({ x: index === 0 ? MARGIN : MARGIN + 14, text }));
}

/** Each figure from the source gets `data-start` and `data-end`: its span, moved by `offset`. */
export function paintSvg({ root, stops, legend }: Diagram, offset: number): string {
  const figures = stops.map(({ figure }) => figure);
  const paintFigure = (figure: Figure): string => {
    const { shape, span, x = 0, y = 0 } = figure;
    const hasSource = span.start >= 0 && shape !== 'term';
    const isBlamed = figures.includes(figure);
    const parts = [
      paintOutline(figure, isBlamed ? BLAME : INK),
      ...figure.edges.map(paintWire),
      ...figure.children.map(paintFigure),
    ];
    const attributes = {
      class: isBlamed ? `${shape} blamed` : shape,
      transform: `translate(${at({ x, y })})`,
      'data-start': hasSource ? offset + span.start : undefined,
      'data-end': hasSource ? offset + span.end : undefined,
    };
    return tag('g', attributes, `\n${parts.filter((part) => part).join('\n')}\n`);
  };

  const lines = [
    ...legend.map(({ name, type }) => ({
      text: `${printType(name)} = ${printType(type)}`,
      style: { class: 'type', x: MARGIN, fill: TYPE, 'font-size': FONT_SIZES.type },
    })),
    ...stops
      .flatMap(({ message }) => stepLines(message))
      .map(({ x, text }) => ({ text, style: { class: 'label', x, fill: INK, ...UPRIGHT } })),
  ];
  const [treeWidth, treeHeight] = [root.width ?? 0, root.height ?? 0];
  const width = Math.max(treeWidth, ...lines.map(({ text }) => widthOf(text, 14) + 14)) + 2 * MARGIN;
  const height = treeHeight + lines.length * LEGEND_LINE + 2 * MARGIN;
  const origin = { x: (width - treeWidth) / 2, y: MARGIN };
  const corner = { x: width, y: MARGIN + treeHeight };
  const parts = [
    paintFigure({ ...root, ...origin }),
    ...(stops.length > 0 ? paintCycle(placeCycle(figures, placedFigures(root, origin), corner)) : []),
    ...lines.map(({ text, style }, index) =>
      paintText(text, { ...style, y: corner.y + (index + 1) * LEGEND_LINE }),
    ),
  ];
  return svgDocument({ width, height }, { 'font-size': FONT_SIZES.node, 'font-style': 'italic' }, parts);
}
