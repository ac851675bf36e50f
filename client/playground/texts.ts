/** Which text is open. Each entry of the menu keeps its edits, and a text that would be lost becomes an entry of its own. */

import church from '../../examples/church.lam';
import paper from '../../examples/paper.lam';
import program from '../../examples/program.lam';
import total from '../../examples/total.hvm4';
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

const EXAMPLES: Readonly<Record<string, string>> = {
  'The tour': tour,
  'The primer': asSource(primer),
  "Church's arithmetic": church,
  'A recursive program': program,
  'A program for HVM4': total,
  "The paper's terms": paper,
  'An empty page': '',
};

/** A text in the address, until it is edited. */
const FROM_LINK = 'From the link';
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

function keptNames(): string[] {
  let keys = [...unsaved.keys()];
  try {
    keys = [...keys, ...Object.keys(localStorage).flatMap((key) => /^lam:(.*)/.exec(key)?.[1] ?? [])];
  } catch {
    // Storage is forbidden, and `unsaved` has it all.
  }
  const names = keys.flatMap((key) =>
    key.startsWith('text:') && load(key) ? [key.slice('text:'.length)] : [],
  );
  return [...new Set(names)].filter((name) => !Object.hasOwn(EXAMPLES, name)).sort();
}

/** Gives the name of a new entry, or of the one that has this text already. */
function keep(title: string, text: string): string {
  const names = keptNames();
  let name = names.find((other) => load(`text:${other}`) === text);
  for (let count = 1; !name; count++)
    name = [count === 1 ? title : `${title} ${count}`].find((free) => !names.includes(free));
  store(`text:${name}`, text);
  return name;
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
  private linked: string | undefined;
  /** The entry's text when this tab last read or wrote it. */
  private known = '';

  get names(): string[] {
    const link = this.linked === undefined ? [] : [FROM_LINK];
    return [...new Set([...Object.keys(EXAMPLES), ...keptNames(), ...link, this.name])];
  }

  /** The example as it came, if the entry is one. */
  get original(): string | undefined {
    return Object.hasOwn(EXAMPLES, this.name) ? EXAMPLES[this.name] : undefined;
  }

  /** From the address, or else what was open last time. */
  find(): string {
    const last = load('open') ?? '';
    this.name = last !== FROM_LINK && this.names.includes(last) ? last : 'The tour';
    const linked = location.hash.startsWith(PREFIX) ? decoded(location.hash.slice(PREFIX.length)) : undefined;
    if (linked === undefined || linked === this.stored) return this.read();
    this.name = keptNames().find((name) => load(`text:${name}`) === linked) ?? FROM_LINK;
    if (this.name === FROM_LINK) this.linked = linked;
    return this.read();
  }

  private get stored(): string {
    return (this.name === FROM_LINK ? this.linked : load(`text:${this.name}`)) ?? this.original ?? '';
  }

  /** The entry's text, which another tab may have changed. */
  read(): string {
    return (this.known = this.stored);
  }

  choose(name: string): string {
    this.name = name;
    if (name !== FROM_LINK) store('open', name);
    showInAddress(name === FROM_LINK ? this.linked : undefined);
    return this.read();
  }

  /** Whether it will survive a reload. */
  save(text: string): boolean {
    if (text === this.known) return true;
    if (this.name === FROM_LINK) [this.name, this.linked] = [keep('From a link', text), undefined];
    // A tab that was asleep has not heard of the other's edits.
    else if (this.stored !== this.known) keep(`${this.name}, from another tab`, this.stored);
    if (location.hash) showInAddress(this.original === undefined ? text : undefined);
    this.known = text;
    return store(`text:${this.name}`, text === (this.original ?? '') ? null : text);
  }

  /** Before a reset. It gives the name of the entry that has the edits, if there are any. */
  keepEdits(): string | undefined {
    return this.known === this.original ? undefined : keep(`${this.name}, before Reset`, this.known);
  }

  share(text: string): string {
    showInAddress(text);
    return location.href;
  }
}
