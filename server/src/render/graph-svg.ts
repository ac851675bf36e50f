/** Paints one frame of a run. It loads no analysis, so that a page can paint the frames as they are played. */
import { shorten } from '../base/text';
import { type Frame, isMistake } from '../term/graph';
import type { PlacedNode } from './graph-layout';
import { centreOf, FAN, type Route, Wiring } from './graph-wires';
import {
  at,
  type Attributes,
  BACKGROUND,
  BLAME,
  BOX,
  INK,
  paintText,
  type Point,
  svgDocument,
  tag,
  TYPE,
} from './xml';

const MARGIN = { x: 56, y: 32 };
const LONGEST_LABEL = 8;

/** `around` are the frames that the picture's border must hold, so that it stays as it is while they are played. */
export function paintFrame(
  { nodes, rule }: Frame<PlacedNode>,
  around: readonly Frame<PlacedNode>[] = [],
): string {
  const accent = isMistake(rule) ? BLAME : TYPE;
  const wiring = new Wiring(nodes);
  const centres = [
    ...[...nodes, ...around.flatMap((frame) => frame.nodes)].map(centreOf),
    ...wiring.routes.flatMap(({ lane, start }) =>
      lane === undefined ? [] : { x: lane - Math.sign(lane - start.x) * (MARGIN.x - 8), y: start.y },
    ),
  ];
  const extent = (axis: 'x' | 'y'): [number, number] => {
    const least = centres.reduce((bound, centre) => Math.min(bound, centre[axis]), centres[0][axis]);
    const most = centres.reduce((bound, centre) => Math.max(bound, centre[axis]), least);
    return [least - MARGIN[axis], most - least + 2 * MARGIN[axis]];
  };
  const [[x, width], [y, height]] = [extent('x'), extent('y')];
  const parts = [
    ...wiring.routes.map((route) => paintWire(route, wiring, accent)),
    ...nodes.map((node) => paintNode(node, wiring, accent)),
  ];
  const font = { 'font-size': 16, 'text-anchor': 'middle' };
  return svgDocument({ x, y, width, height }, font, parts, isMistake(rule) ? 'graph wrong' : 'graph');
}

function paintWire(route: Route, wiring: Wiring, accent: string): string {
  const { from, to } = route;
  const isActive = from.isActive && to.isActive && from.wires[0].to === to.id;
  return tag('path', {
    class: isActive ? 'wire active' : 'wire',
    d: wiring.pathOf(route),
    fill: 'none',
    stroke: isActive ? accent : INK,
    'stroke-width': isActive ? 3 : undefined,
  });
}

function paintNode(node: PlacedNode, wiring: Wiring, accent: string): string {
  const attributes = {
    class: `node ${node.kind}${node.isActive ? ' active' : ''}`,
    'data-id': node.id,
    transform: `translate(${at(centreOf(node))})`,
  };
  const level = paintText(node.level ?? '', { class: 'level', x: 23, y: 13, fill: BOX, 'font-size': 11 });
  return tag('g', attributes, paintShape(node, wiring, accent) + level);
}

function paintShape(node: PlacedNode, wiring: Wiring, accent: string): string {
  const ink = node.isActive ? accent : INK;
  const outline = {
    class: 'shape',
    fill: BACKGROUND,
    stroke: ink,
    'stroke-width': node.isActive ? 2.5 : undefined,
  };
  const label = (words: string, more: Attributes = {}): string =>
    paintText(shorten(words, LONGEST_LABEL), { class: 'label', y: 5, fill: ink, ...more });
  const italic = { 'font-style': 'italic' };
  switch (node.kind) {
    case 'root':
      return tag('circle', { class: 'dot', cy: 8, r: 3, fill: INK });
    case 'eraser':
      return paintEraser({ x: 0, y: -5 });
    case 'variable':
    case 'name':
      return label(node.label, { ...italic, 'font-weight': node.isActive ? 'bold' : undefined });
    case 'apply':
      return tag('circle', { ...outline, r: 11 }) + label('@', { y: 4, 'font-size': 14 });
    case 'lambda': {
      const width = Math.max(28, 12 + 7 * Math.min(node.label.length + 1, LONGEST_LABEL));
      return (
        tag('rect', { ...outline, x: -width / 2, y: -11, width, height: 22, rx: 11 }) +
        label(`λ${node.label}`, italic)
      );
    }
    case 'fan-in':
    case 'fan-out': {
      const base = node.kind === 'fan-in' ? -FAN.height : FAN.height;
      return [
        tag('path', { ...outline, d: `M${-FAN.width} ${base}H${FAN.width}L0 ${-base}Z` }),
        label(node.label, { y: 4 + base * 0.3, 'font-size': 12 }),
        tag('circle', { class: 'dot', cx: wiring.branchAt(node, 0), cy: base, r: 2.5, fill: INK }),
        ...wiring
          .erasedBranchesOf(node)
          .map((branch) => paintEraser({ x: wiring.branchAt(node, branch), y: base - 7 })),
      ].join('');
    }
    case 'bracket':
    case 'croissant': {
      const tip = node.facesUp ? -5 : 5;
      const d =
        node.kind === 'bracket' ? `M-11 ${-tip}V${tip}H11V${-tip}` : `M-11 ${-tip}Q0 ${3 * tip} 11 ${-tip}`;
      return (
        tag('path', { class: 'wire', d: 'M0 -11V11', stroke: INK }) +
        tag('path', {
          class: 'mark',
          d,
          fill: 'none',
          stroke: node.isActive ? ink : BOX,
          'stroke-width': 2.5,
        }) +
        label(node.label, { x: -23, 'font-size': 11 })
      );
    }
  }
}

function paintEraser({ x, y }: Point): string {
  const cross = `M${at({ x: x - 3.5, y: y - 3.5 })}l7 7m0 -7l-7 7`;
  return (
    tag('circle', { class: 'shape', cx: x, cy: y, r: 5, fill: BACKGROUND, stroke: INK }) +
    tag('path', { class: 'wire', d: cross, stroke: INK })
  );
}
