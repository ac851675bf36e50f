import { baseNameOf } from '../base/paths';
import type { Span } from '../base/span';
import { quote, shorten } from '../base/text';
import type { Document, Item } from '../model/document';
import type { Term } from '../term/term';
import { type Anchor, type Finding, rangeOf } from './diagnostic';

/** The pieces that messages are made of. */

/** A headline of one short sentence, the reason, and what to try: each on a line of its own. */
export function worded(...parts: (string | false | undefined)[]): string {
  return parts.filter((part) => part).join('\n');
}

/** An explanation shows no more steps than this at first. */
export const MOST_STEPS = 5;

export function numbered<Step extends { readonly message: string }>(steps: readonly Step[]): Step[] {
  return steps.map((step, index) => ({ ...step, message: `${index + 1}. ${step.message}` }));
}

/** A piece of an item's own text, on one line, to be quoted in a message. */
export function excerptOf({ text }: Item, { start, end }: Span, room = 44): string {
  const written = text.slice(start, Math.min(end, start + 20 * room)).replace(/\s+/g, ' ');
  if (written.length <= room) return written;
  const cut = written.lastIndexOf(' ', room - 2);
  return cut > room / 2 ? `${written.slice(0, cut)} …` : shorten(written, room);
}

/** A subterm as the user wrote it. The inner λs of `λf x. M`, and parameters, have no text of their own. */
export function describeTerm(item: Item, term: Term): string {
  if ((term.kind === 'lambda' || term.kind === 'let') && term.start === term.binder.start)
    return `the ${term.kind === 'let' ? 'binding' : 'function'} of ${quote(term.binder.name)}`;
  return quote(excerptOf(item, term));
}

/** Such as "line 3", with the file's name if it is not `from`. */
export function placeName(anchor: Anchor, span: Span, from: Document): string {
  const line = `line ${rangeOf(anchor, span).start.line + 1}`;
  return anchor.document === from ? line : `${line} of ${baseNameOf(anchor.document.path)}`;
}

/** The related places of a finding as lines of text. */
export function listSteps({ related, anchor: home }: Finding): string {
  return related
    .map(({ anchor, span, message }) => `${message} (${placeName(anchor, span, home.document)})`)
    .join('\n');
}

export function whyUnreadable(item: Item, used: Item): string {
  if (used === item) return 'This item could not be read.';
  return used.name === undefined
    ? 'This uses a name that the imports do not settle.'
    : `This uses ${quote(used.name)}, which could not be read.`;
}
