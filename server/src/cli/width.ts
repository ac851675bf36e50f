/** Columns on a terminal. The libraries take a tenth of a short run to load, so that waits until a text needs them. */
/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make every caller asynchronous */

export const NARROWEST = 20;
const ONE_COLUMN_EACH = /^[ -~λμ⊸]*$/;

export function stringWidth(text: string): number {
  return ONE_COLUMN_EACH.test(text)
    ? text.length
    : (require('string-width') as typeof import('string-width')).default(text);
}

export function wrap(text: string, width: number): string[] {
  if (width === Infinity) return [text];
  const { default: wrapAnsi } = require('wrap-ansi') as typeof import('wrap-ansi');
  return wrapAnsi(text, Math.max(width, NARROWEST), { hard: true }).split('\n');
}
