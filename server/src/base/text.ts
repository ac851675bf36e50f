/** Small pieces of wording. */

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function times(count: number): string {
  return count === 1 ? 'once' : count === 2 ? 'twice' : `${count} times`;
}

/** As in "a, b and c". Loading `Intl.ListFormat` would slow every start. */
export function listOf(names: readonly string[], conjunction = 'and'): string {
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(` ${conjunction} `);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}

/** A piece of the user's text, inside a message. */
export function quote(text: string): string {
  return `\`${shorten(text, 120)}\``;
}

/** A hash of 96 bits. */
export function fingerprintOf(text: string): string {
  const lanes = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35].map((multiplier) => {
    let hash = text.length;
    for (let at = 0; at < text.length; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(36);
  });
  return lanes.join('-');
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** For a place that renders no markdown. */
export function withoutBackticks(message: string): string {
  return message.replace(/`([^`\n]*)`/g, '‘$1’');
}
