/** Which text is open. Each example keeps its own edits, and a text from a link lives in the address alone. */

import church from '../../examples/church.lam';
import paper from '../../examples/paper.lam';
import program from '../../examples/program.lam';
import tour from '../../examples/tour.lam';
import primer from '../../docs/primer.md';

/** The primer's code as it is, and its prose as comments. */
function asSource(markdown: string): string {
  const comment = (prose: string): string =>
    prose
      .replace(/^#+ /gm, '')
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replace(/[`*]/g, '')
      .replace(/(?<=\S)\n(?=\S)/g, ' ')
      .replace(/(\S.{0,75})(?: |$)/gm, '-- $1\n')
      .replace(/\n\n(?=\n)/g, '\n');
  return markdown
    .split(/```lam\n([^]*?)```\n/)
    .map((part, index) => (index % 2 === 1 ? part : comment(part)))
    .join('');
}

export const EXAMPLES: Readonly<Record<string, string>> = {
  'The tour': tour,
  'The primer': asSource(primer),
  "Church's arithmetic": church,
  'A recursive program': program,
  "The paper's terms": paper,
  'An empty page': '',
};

export const FROM_LINK = 'From the link';
const PREFIX = '#text=';

/** Storage may be full, or forbidden. The text then lasts as long as the page. */
const unsaved = new Map<string, string | null>();

function load(key: string): string | undefined {
  try {
    return (unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(`lam:${key}`)) ?? undefined;
  } catch {
    return undefined;
  }
}

function store(key: string, value: string | null): boolean {
  try {
    if (value === null) localStorage.removeItem(`lam:${key}`);
    else localStorage.setItem(`lam:${key}`, value);
    unsaved.delete(key);
    return true;
  } catch {
    unsaved.set(key, value);
    return false;
  }
}

/** An escape that is not whole stays as it is written. */
function decoded(fragment: string): string {
  return fragment.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      Uint8Array.from(escapes.slice(1).split('%'), (byte) => parseInt(byte, 16)),
    ),
  );
}

function showInAddress(text: string | undefined): void {
  const whole = text?.replace(/\p{Surrogate}/gu, '\uFFFD');
  // Chat programs end a link at a bracket or a full stop.
  const fragment =
    whole === undefined
      ? ''
      : PREFIX +
        encodeURIComponent(whole).replace(/[().!'*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  history.replaceState(null, '', location.pathname + location.search + fragment);
}

export class Texts {
  name = 'The tour';
  linked: string | undefined;

  /** From the address, or else what was open last time. */
  find(): string {
    const last = load('open') ?? '';
    this.name = Object.hasOwn(EXAMPLES, last) ? last : 'The tour';
    const linked = location.hash.startsWith(PREFIX) ? decoded(location.hash.slice(PREFIX.length)) : undefined;
    if (linked === undefined || linked === this.text) return this.text;
    this.name = FROM_LINK;
    return (this.linked = linked);
  }

  private get text(): string {
    return this.name === FROM_LINK ? (this.linked ?? '') : (load(`text:${this.name}`) ?? EXAMPLES[this.name]);
  }

  choose(name: string): string {
    this.name = name;
    if (name !== FROM_LINK) store('open', name);
    showInAddress(name === FROM_LINK ? this.linked : undefined);
    return this.text;
  }

  /** Whether it will survive a reload. */
  save(text: string): boolean {
    if (this.name === FROM_LINK) showInAddress((this.linked = text));
    else if (location.hash) showInAddress(undefined);
    return this.name === FROM_LINK || store(`text:${this.name}`, text === EXAMPLES[this.name] ? null : text);
  }

  share(text: string): string {
    showInAddress(text);
    return location.href;
  }
}
