/** The way of each wire of a frame. One that leads up, or would run through a node, takes a free lane beside the nodes. */
import { addTo } from '../base/collections';
import type { PlacedNode } from './graph-layout';
import { at, type Point } from './xml';

const CELL = { width: 54, height: 38 };
/** Half the width and half the height of a fan, and how far from its middle a branch ends. */
export const FAN = { width: 17, height: 11, branch: 11 };
/** How far a lane keeps from the middle of a node, and from another lane. */
const CLEARANCE = { node: 26, lane: 7 };
/** The height of a bend into a lane. */
const BEND = 15;

export const centreOf = ({ column, row }: PlacedNode): Point => ({
  x: column * CELL.width,
  y: row * CELL.height,
});

export interface Route {
  readonly from: PlacedNode;
  readonly to: PlacedNode;
  readonly branch: number | undefined;
  readonly start: Point;
  readonly lane: number | undefined;
}

export class Wiring {
  readonly routes: Route[] = [];
  /** For each fan-in, the wires that end at its branches. */
  private readonly arrivals = new Map<PlacedNode, Route[]>();

  constructor(private readonly nodes: readonly PlacedNode[]) {
    const byId = new Map(nodes.map((node) => [node.id, node]));
    for (const from of nodes)
      from.wires.forEach(({ to: id, branch }, index) => {
        const [to, start] = [byId.get(id) as PlacedNode, exitOf(from, index)];
        const route = { from, to, branch, start, lane: this.laneFor(from, to, start) };
        this.routes.push(route);
        if (branch !== undefined) addTo(this.arrivals, to, route);
      });
  }

  /** As the data of an SVG path. */
  pathOf({ to, branch, start, lane }: Route): string {
    const centre = centreOf(to);
    const end = {
      x: centre.x + (branch === undefined ? 0 : this.branchAt(to, branch)),
      y: centre.y - FAN.height,
    };
    if (lane === undefined) return `M${at(start)}${curve(start, end)}`;
    if (end.y > start.y) {
      const [top, bottom] = [
        { x: lane, y: start.y + BEND },
        { x: lane, y: end.y - BEND },
      ];
      return `M${at(start)}${curve(start, top)}L${at(bottom)}${curve(bottom, end)}`;
    }
    const turn = (from: Point, x: number, y: number): string =>
      `C${at({ x: from.x, y })} ${at({ x, y })} ${at({ x, y: from.y })}`;
    const top = { x: lane, y: end.y };
    return `M${at(start)}${turn(start, lane, start.y + BEND)}L${at(top)}${turn(top, end.x, end.y - BEND)}`;
  }

  /** A fan's first branch is on the left, unless its two wires would then cross. */
  branchAt(fan: PlacedNode, branch: number): number {
    const sides = (this.arrivals.get(fan) ?? [])
      .toSorted((a, b) => Number(a.branch) - Number(b.branch))
      .map(({ lane, start }) => lane ?? start.x);
    const isMirrored = sides.length === 2 && sides[0] > sides[1];
    return (branch === Number(isMirrored) ? -1 : 1) * FAN.branch;
  }

  /** Of a fan-in: those that nothing uses. */
  erasedBranchesOf(fan: PlacedNode): number[] {
    return [0, 1].filter((branch) => this.arrivals.get(fan)?.every((route) => route.branch !== branch));
  }

  private laneFor(from: PlacedNode, to: PlacedNode, start: Point): number | undefined {
    const [isDown, end] = [to.row > from.row, centreOf(to)];
    const passed = this.nodes
      .filter(({ row }) => (isDown ? from.row < row && row < to.row : to.row <= row && row <= from.row))
      .map(centreOf);
    // The straight way, with room for the curve's bulge.
    const isInTheWay = ({ x, y }: Point): boolean =>
      Math.abs(start.x + ((end.x - start.x) * (y - start.y)) / (end.y - start.y) - x) <
      CLEARANCE.node + Math.abs(end.x - start.x) / 8;
    if (isDown && !passed.some(isInTheWay)) return undefined;

    const [top, bottom] = [Math.min(from.row, to.row), Math.max(from.row, to.row)];
    const lanes = this.routes.flatMap((other) =>
      Math.max(other.from.row, other.to.row) > top && Math.min(other.from.row, other.to.row) < bottom
        ? (other.lane ?? [])
        : [],
    );
    const obstacles = [
      ...passed.map(({ x }) => ({ x, gap: CLEARANCE.node })),
      ...lanes.map((x) => ({ x, gap: CLEARANCE.lane })),
    ];
    const detour = (x: number): number => (isDown ? 1.1 : 3) * Math.abs(x - start.x) + Math.abs(x - end.x);
    return obstacles
      .flatMap(({ x, gap }) => [x - gap, x + gap])
      .sort((a, b) => detour(a) - detour(b))
      .find((lane) => obstacles.every(({ x, gap }) => Math.abs(lane - x) > gap - 0.1));
  }
}

function exitOf(node: PlacedNode, index: number): Point {
  const { x, y } = centreOf(node);
  const side = 2 * index - 1;
  if (node.kind === 'apply') return { x: x + 7 * side, y: y + 8 };
  return { x: x + (node.kind === 'fan-out' ? side * FAN.branch : 0), y: y + FAN.height };
}

function curve(start: Point, end: Point): string {
  const pull = Math.min(0.6 * (end.y - start.y), CELL.height);
  return `C${at({ x: start.x, y: start.y + pull })} ${at({ x: end.x, y: end.y - pull })} ${at(end)}`;
}
