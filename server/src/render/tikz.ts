/** Paints a picture that has been laid out, as a LaTeX article of one page. */
import { withoutBackticks } from '../base/text';
import { type Cycle, placeCycle } from './cycle';
import {
  type Diagram,
  type DiagramWire,
  type Figure,
  type Metrics,
  placedFigures,
  polylinesOf,
} from './picture';
import { texBangs, texName, texText, texType } from './tex';
import { displayed, fitted, legendLines, PAGE, texDocument } from './tex-page';
import { texWidth } from './tex-width';
import { BLAME, BOX, type Point, TYPE } from './xml';

/** In points, for one unit of the layout, unless the picture has to shrink. */
const UNIT = 0.6;
const [NODE_SIZE, TYPE_SIZE] = [10, 8] as const;
/** Around the tree, for the arrows and numbers of a cycle. */
const CYCLE_MARGIN = 16;
/** For the space around the picture and its text. */
const SPARE_LINES = 4;
const LINES_OF_STEP = /\S.{0,64}(?=\s|$)|\S+/g;

/** A name starts with none of these signs, but for `@`, which only an application has alone. */
function texLabel(text: string): string {
  if (text === '@' || text === '|') return text;
  if (text.startsWith('let ')) return `\\mathbf{let}\\;${texName(text.slice('let '.length))}`;
  return text.startsWith('λ') ? `\\lambda ${texName(text.slice(1))}` : texName(text);
}

export const TIKZ_METRICS: Metrics = {
  label: (text) => texWidth(texLabel(text), NODE_SIZE) / UNIT,
  type: (type) => texWidth(texType(type), TYPE_SIZE) / UNIT,
};

const round = (value: number): number => Math.round(value * 100) / 100;
const font = (size: number): string => `font=\\fontsize{${size}}{${size}}\\selectfont`;

/** Writes lengths in points. TeX could not scale a large picture itself, since its lengths end at 5.7 m. */
class Painter {
  readonly commands: string[] = [];

  constructor(private readonly scale: number) {}

  length(units: number): string {
    return `${round(units * UNIT * this.scale)}pt`;
  }

  at({ x, y }: Point, dx = 0, dy = 0): string {
    return `(${round((x + dx) * UNIT * this.scale)},${round((y + dy) * UNIT * this.scale)})`;
  }

  private text(style: string, place: string, formula: string): void {
    this.commands.push(`\\node[${style}] at ${place} {$${formula}$};`);
  }

  wire(wire: DiagramWire, origin: Point): void {
    const { labels = [], type } = wire;
    for (const points of polylinesOf(wire)) {
      // TikZ rounds a corner wrongly if a side is shorter than the two arcs on it.
      const sides = points
        .slice(1)
        .map(({ x, y }, index) => Math.hypot(x - points[index].x, y - points[index].y));
      const radius = Math.min(7, ...sides.map((side) => side / 2));
      const style = points.length > 2 && radius > 1 ? `[rounded corners=${this.length(radius)}]` : '';
      this.commands.push(`\\draw${style} ${points.map(({ x, y }) => this.at(origin, x, y)).join(' -- ')};`);
    }
    for (const { x = 0, y = 0, width = 0 } of labels)
      if (type) this.text('type', this.at(origin, x + width, y + 11), texType(type));
  }

  outline({ shape, text, boxes = 1, width = 0, height = 0 }: Figure, corner: Point, isBlamed: boolean): void {
    const ink = isBlamed ? ', lamblame' : '';
    const rectangle = `${this.at(corner)} rectangle ${this.at(corner, width, height)}`;
    const label = (y: number): void => this.text(`term${ink}`, this.at(corner, width / 2, y), texLabel(text));
    switch (shape) {
      case 'term':
        return;
      case 'root':
        this.commands.push(`\\fill ${this.at(corner, 3, 3)} circle[radius=${this.length(3)}];`);
        return;
      case 'box':
        this.commands.push(`\\draw[box] ${rectangle};`);
        return this.text('term, lambox, anchor=base west', this.at(corner, 5, 16), texBangs(boxes));
      case 'fan': {
        const corners = [this.at(corner), this.at(corner, width), this.at(corner, width / 2, height)];
        this.commands.push(`\\draw[fill=white${ink && ', draw=lamblame'}] ${corners.join(' -- ')} -- cycle;`);
        return;
      }
      case 'leaf':
        return label(15);
      default:
        this.commands.push(
          `\\draw[rounded corners=${this.length(height / 2 - 0.5)}${ink}, fill=white] ${rectangle};`,
        );
        return label(height / 2 + 5);
    }
  }

  cycle({ arrows, numbers }: Cycle): void {
    // TikZ has only cubic curves.
    const control = (end: Point, bend: Point): string =>
      this.at({ x: (end.x + 2 * bend.x) / 3, y: (end.y + 2 * bend.y) / 3 });
    for (const [from, bend, to] of arrows)
      this.commands.push(
        `\\draw[lamblame, dashed, -latex] ${this.at(from)} .. controls ${control(from, bend)} and ${control(to, bend)} .. ${this.at(to)};`,
      );
    for (const number of numbers)
      this.text('type, lamblame, anchor=base', this.at(number, 0, 5), number.text);
  }
}

/** `heading` is a formula to put above the picture. */
export function paintTikz({ root, stops, legend }: Diagram, heading?: string): string {
  const above = heading === undefined ? [] : displayed(heading);
  const steps = stops.flatMap(({ message }) => withoutBackticks(message).match(LINES_OF_STEP) ?? []);
  const below = [
    ...legendLines(legend),
    ...steps.map((line) => fitted(`\\makebox[\\linewidth][l]{${texText(line)}}`)),
  ];

  const margin = stops.length > 0 ? CYCLE_MARGIN : 2;
  const size = { x: (root.width ?? 0) + 2 * margin, y: (root.height ?? 0) + 2 * margin };
  // Text that would leave the picture less than a third of the page goes on other pages.
  const room = [above.length + below.length, above.length, 0]
    .map((lines) => PAGE.height - (lines + SPARE_LINES) * PAGE.line)
    .find((height) => height >= PAGE.height / 3) as number;
  const scale = Math.min(1, (PAGE.width - 1) / (size.x * UNIT), room / (size.y * UNIT));

  const painter = new Painter(scale);
  const blamed = stops.map(({ figure }) => figure);
  const placed = placedFigures(root, { x: margin, y: margin });
  // In this order a box lies under its wires, and the nodes in it lie over them.
  for (const [figure, corner] of placed) {
    painter.outline(figure, corner, blamed.includes(figure));
    for (const wire of figure.edges) painter.wire(wire, corner);
  }
  if (stops.length > 0) painter.cycle(placeCycle(blamed, placed, size));

  const options = [
    `x=1pt, y=-1pt, line width=${painter.length(0.9)}`,
    `every node/.style={inner sep=0pt, scale=${Math.round(scale * 1000) / 1000}}`,
    `term/.style={anchor=base, ${font(NODE_SIZE)}}`,
    `type/.style={lamtype, anchor=base east, ${font(TYPE_SIZE)}}`,
    `box/.style={lambox, fill=lambox, fill opacity=0.1, rounded corners=${painter.length(6)}}`,
  ];
  const picture = [
    `\\begin{tikzpicture}[\n    ${options.join(',\n    ')}]`,
    `  \\useasboundingbox (0,0) rectangle ${painter.at(size)};`,
    ...painter.commands.map((command) => `  ${command}`),
    '\\end{tikzpicture}',
  ];
  const colours = Object.entries({ lamtype: TYPE, lambox: BOX, lamblame: BLAME }).map(
    ([name, colour]) => `\\definecolor{${name}}{HTML}{${colour.slice(1).toUpperCase()}}`,
  );
  const note =
    scale < 1 ? [`% To fit the page, the picture has ${Math.floor(scale * 100)}% of its size.`] : [];
  return texDocument('tikz', [above, [...note, ...colours, fitted(picture.join('\n'))], below]);
}
