/** What all pictures are written with. Their colours are attributes, so any style sheet overrides them by class. */

export const INK = '#1f2328';
export const BACKGROUND = '#ffffff';
export const TYPE = '#0b5cad';
export const BOX = '#b9770e';
export const BLAME = '#cf222e';

const round = (value: number): number => Math.round(value * 10) / 10;

export const at = ({ x, y }: { x: number; y: number }): string => `${round(x)} ${round(y)}`;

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
