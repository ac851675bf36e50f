/** What all pictures are written with. Their colours are attributes, so any style sheet overrides them by class. */

export const INK = '#1f2328';
export const BACKGROUND = '#ffffff';
export const TYPE = '#0b5cad';
export const BOX = '#b9770e';
export const BLAME = '#cf222e';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const round = (value: number): number => Math.round(value * 10) / 10;

export const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

/** XML has no way to write most control characters, half of a surrogate pair, U+FFFE or U+FFFF. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n\r]|[\p{Surrogate}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export type Attributes = Record<string, string | number | undefined>;

export function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function paintText(text: string, attributes: Attributes): string {
  return text && tag('text', attributes, escapeXml(text));
}

/** A whole picture, on its paper. `font` has what its texts share, other than their family. */
export function svgDocument(
  { x, y, width, height }: Partial<Point> & { width: number; height: number },
  font: Attributes,
  parts: readonly string[],
  className?: string,
): string {
  const viewBox = `${at({ x: x ?? 0, y: y ?? 0 })} ${at({ x: width, y: height })}`;
  const frame = { xmlns: 'http://www.w3.org/2000/svg', class: className, width, height, viewBox };
  const style = { 'stroke-width': 1.2, 'font-family': "'Times New Roman', Times, serif", ...font };
  const paper = tag('rect', { class: 'paper', x, y, width, height, fill: BACKGROUND });
  return `${tag('svg', { ...frame, ...style }, `\n${paper}\n${parts.join('\n')}\n`)}\n`;
}
