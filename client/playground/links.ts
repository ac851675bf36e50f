/** The page's address. Its query says how the page looks, and its fragment what it opens. */

export interface Look {
  /** A teacher may hide all that gives away a type. */
  readonly hasHints: boolean;
  /** For an iframe: the editor alone, which keeps nothing. */
  readonly isEmbedded: boolean;
}

const query = new URLSearchParams(location.search);
export const LOOK: Look = {
  hasHints: query.get('hints') !== 'off',
  isEmbedded: query.get('view') === 'editor',
};

const TEXT = '#text=';

export function linkedText(): string | undefined {
  return location.hash.startsWith(TEXT) ? decoded(location.hash.slice(TEXT.length)) : undefined;
}

/** It counts from 1. */
export function linkedLesson(): number | undefined {
  const number = /^#lesson=(\d+)$/.exec(location.hash)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** An escape that is not whole stays as it is written. */
function decoded(fragment: string): string {
  return fragment.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      Uint8Array.from(escapes.slice(1).split('%'), (byte) => parseInt(byte, 16)),
    ),
  );
}

export function fragmentForText(text: string): string {
  const whole = text.replace(/\p{Surrogate}/gu, '\uFFFD');
  // Chat programs end a link at a bracket or a full stop.
  return (
    TEXT + encodeURIComponent(whole).replace(/[().!'*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)
  );
}

export function fragmentForLesson(number: number): string {
  return `#lesson=${number}`;
}

export function linkTo(fragment: string, { hasHints, isEmbedded }: Look): string {
  const search = [isEmbedded && 'view=editor', !hasHints && 'hints=off'].filter(Boolean).join('&');
  return location.origin + location.pathname + (search && `?${search}`) + fragment;
}

export function showInAddress(fragment: string): void {
  history.replaceState(null, '', location.pathname + location.search + fragment);
}
