/** The pieces that messages are made of. */
import { baseNameOf } from '../base/paths';
import type { Span } from '../base/span';
import { quote, shorten } from '../base/text';
import { declaredName } from '../model/blocks';
import type { Document, Namespace } from '../model/document';
import { rivalsFor } from '../model/imports/imports';
import type { Item } from '../model/item';
import type { Term } from '../term/term';
import { bindersOf, subterms } from '../term/walk';
import { type Anchor, type Finding, type Label, lineOf, rangeOf } from './diagnostic';

/** An explanation shows no more steps than this at first. */
export const MOST_STEPS = 5;

/** Why something fails, what to change, and the places that show it. */
export type Story = Pick<Finding, 'reason' | 'advice' | 'related' | 'fixes'>;

/** The steps of a story if they are all in the user's own item. Otherwise the first `kept`, and a label at the definition that the rest lead into. */
export function folded(
  item: Item,
  steps: readonly Label[],
  inner = steps.find(({ anchor }) => anchor !== item)?.anchor as Item | undefined,
  kept = 0,
): readonly Label[] {
  if (!inner) return steps;
  const lead = `The ${kept > 0 ? 'other ' : ''}steps lie inside ${quote(inner.name ?? '')}. To see them,`;
  const message = `${lead} choose Show every step.`;
  const commandMessage = `${lead} give the flag \`--all-steps\`.`;
  return [...steps.slice(0, kept), { anchor: inner, span: inner.head, message, commandMessage }];
}

export const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** `words` for a binder or a subterm, with "the second" before them if the item has others that are written alike. */
export function toldApart(item: Item, { start, end }: Span, words: string): string {
  const written = item.text.slice(start, end);
  const all = subterms(item.term);
  const binders = all.flatMap(bindersOf);
  const peers = binders.some((bound) => bound.start === start && bound.end === end)
    ? binders
    : all.filter(({ kind }) => kind !== 'variable');
  const alike = peers.filter(
    (peer) => peer.end - peer.start === written.length && item.text.startsWith(written, peer.start),
  );
  const starts = [...new Set(alike.map((peer) => peer.start))].sort((a, b) => a - b);
  const index = starts.indexOf(start);
  if (starts.length < 2 || index < 0) return words;
  return index < ORDINALS.length ? `the ${ORDINALS[index]} ${words}` : `${words} number ${index + 1}`;
}

export function numbered(steps: readonly Label[]): Label[] {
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
    return `the ${term.kind === 'let' ? 'binding of' : 'function that takes'} ${quote(term.binder.name)}`;
  return quoteExcerpt(item, term);
}

/** The same, as in "the second `f x`" if the item has others that are written alike. */
export function identifyTerm(item: Item, term: Term): string {
  return toldApart(item, term, describeTerm(item, term));
}

/** `f(a, b)` has the subterm `f(a`, which is shown as `f(a, …)`. */
export function quoteExcerpt(item: Item, span: Span): string {
  const written = item.text.slice(span.start, span.end);
  const isOpen = item.text[span.end] === ',' && written.split('(').length > written.split(')').length;
  const excerpt = excerptOf(item, span);
  return quote(isOpen && !excerpt.endsWith('…') ? `${excerpt}, …)` : excerpt);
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

/** Why a name stands for an import, and not for one definition or alias. */
export function wordUnresolved(
  document: Document,
  space: Namespace,
  name: string,
): { readonly reason: string; readonly advice: string } {
  return rivalsFor(document, space, name)
    ? {
        reason: `Two imports define ${quote(name)} differently, so lam cannot tell which one is meant.`,
        advice: 'Define it in this file, or drop one of the imports.',
      }
    : {
        reason: `lam finds no definition of ${quote(name)}, which may be in a file that could not be imported.`,
        advice: 'Mend that import first.',
      };
}

export function subjectOf({ name }: Item): string {
  return name === undefined ? 'This term' : quote(name);
}

export function titleOf(item: Item, room = 30): string {
  const name = declaredName(item);
  return name === undefined ? excerptOf(item, lineOf(item), room) : shorten(name, room + 10);
}
