/** Places the arrows and the numbers of the cycle that is to blame, over a picture that has been laid out. */
import { type Figure, widthOf } from './picture';
import type { Point } from './xml';

/** A quadratic Bézier curve. */
type Curve = readonly [from: Point, bend: Point, to: Point];

/** A rectangle, by its centre. */
type Area = Point & { readonly width?: number; readonly height?: number };

export interface Cycle {
  readonly arrows: readonly Curve[];
  readonly numbers: readonly (Area & { readonly text: string })[];
}

export function towards(from: Point, to: Point, distance: number): Point {
  const share = Math.min(distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1), 0.5);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** They lie a few pixels apart. */
function pointsOn([from, bend, to]: Curve): Point[] {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 3) + 1;
  const along = (t: number, axis: 'x' | 'y'): number =>
    (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * to[axis];
  return Array.from({ length: count + 1 }, (_, step) => ({
    x: along(step / count, 'x'),
    y: along(step / count, 'y'),
  }));
}

function gapBetween(a: Area, b: Area): number {
  const across = Math.abs(a.x - b.x) - ((a.width ?? 0) + (b.width ?? 0)) / 2;
  return Math.max(across, Math.abs(a.y - b.y) - ((a.height ?? 0) + (b.height ?? 0)) / 2);
}

/** The first candidate that keeps `enough` from all the obstacles, or else the one that keeps furthest. */
function clearest<Candidate>(
  candidates: Candidate[],
  areasOf: (candidate: Candidate) => Area[],
  obstacles: Area[],
  enough: number,
): Candidate {
  const clearances = candidates.map((candidate) =>
    areasOf(candidate).reduce(
      (least, area) => obstacles.reduce((gap, other) => Math.min(gap, gapBetween(area, other)), least),
      enough,
    ),
  );
  return candidates[clearances.indexOf(Math.max(...clearances))];
}

/** A step may have no figure. The numbers stay between the origin and `corner`. */
export function placeCycle(
  steps: (Figure | undefined)[],
  placed: ReadonlyMap<Figure, Point>,
  corner: Point,
): Cycle {
  const areas = new Map<Figure, Area>();
  for (const [figure, { x, y }] of placed) {
    const { shape, width = 0, height = 0 } = figure;
    if (shape !== 'term') areas.set(figure, { x: x + width / 2, y: y + height / 2, width, height });
  }
  const stops = steps.flatMap((figure) => (figure && areas.get(figure)) ?? []);
  const arrows = stops.flatMap((from, index) => {
    const to = stops[(index + 1) % stops.length];
    if (from === to) return [];
    const curves = [0.25, -0.25, 0.1, -0.1, 0.5, -0.5].map((bow): Curve => {
      const bend = {
        x: (from.x + to.x) / 2 - (to.y - from.y) * bow,
        y: (from.y + to.y) / 2 + (to.x - from.x) * bow,
      };
      return [towards(from, bend, 18), bend, towards(to, bend, 20)];
    });
    const others = [...areas.values()].filter((area) => area !== from && area !== to);
    return [clearest(curves, pointsOn, others, 10)];
  });

  const taken = [...areas.values(), ...arrows.flatMap(pointsOn)];
  const numbers = [...new Set(stops)].map((stop) => {
    const indices = steps
      .flatMap((figure, index) => (figure && areas.get(figure) === stop ? index + 1 : []))
      .join();
    const text = `(${indices})`; // a bare number would pass for a numeral
    const [width, height] = [widthOf(text, 14) + 2, 14];
    // Around the node from its upper right, and then further out.
    const places = Array.from({ length: 72 }, (_, index) => {
      const [angle, reach] = [(Math.PI * (index - 1)) / 6, 6 + 6 * Math.floor(index / 12)];
      const x = stop.x + Math.cos(angle) * (((stop.width ?? 0) + width) / 2 + reach);
      const y = stop.y + Math.sin(angle) * (((stop.height ?? 0) + height) / 2 + reach);
      return { text, width, height, x, y };
    }).filter(({ x, y }) => x > width / 2 && x < corner.x - width / 2 && y > height / 2 && y < corner.y);
    const best = clearest(places, (place) => [place], taken, 4);
    taken.push(best);
    return best;
  });
  return { arrows, numbers };
}
