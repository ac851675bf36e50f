/** One record of a problem, for the terminal and the editor alike. docs/diagnostics.md explains each code. */
import { type Abandonment, abandonmentBy } from '../base/abandon';
import { remember } from '../base/collections';
import { type Edit, lineBreakOf, type Range } from '../base/lines';
import { joinSentences, type Message, messageIn, printMessage } from '../base/message';
import type { Span } from '../base/span';
import { quote } from '../base/text';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import type { NealFault } from '../neal/kernel';
import type { SyntaxFault } from '../syntax/parse/syntax-error';

export type Code =
  | 'syntax'
  | 'encoding'
  | 'dialect'
  | 'too-large'
  | 'internal'
  | 'misread'
  | 'import'
  | 'ambiguous'
  | 'free-variable'
  | 'recursive'
  | 'blocked'
  | 'stratified'
  | 'not-eal'
  | 'untypeable'
  | 'uncertified'
  | 'unsupported'
  | 'goes-wrong'
  | 'unsure'
  | 'mismatch'
  | 'step'
  | 'unfinished'
  | 'duplicate'
  | 'forbidden'
  | 'signature'
  | 'orphan-signature'
  | 'alias'
  | NealFault['code']
  | 'use-mismatch'
  | 'dereliction'
  | 'digging'
  | 'refused';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Something with a place in a file. An item's place moves when the text above it is edited. */
export interface Anchor {
  readonly document: Document;
  readonly start: number;
}

/** A span that counts from its anchor, and so outlives such edits. */
export interface AnchoredSpan {
  readonly anchor: Anchor;
  readonly span: Span;
}

export interface Label extends AnchoredSpan {
  readonly message: string;
  /** As `commandAdvice`. */
  readonly commandMessage?: string;
}

export interface Fix {
  readonly title: string;
  /** They count from the start of the file, and so are made only when they are asked for. */
  readonly edits: () => readonly Edit[];
  /** That file, if it need not be the finding's own. */
  readonly document?: Document;
}

export interface Finding extends AnchoredSpan, Message {
  readonly code: Code;
  readonly severity: Severity;
  readonly related: readonly Label[];
  /** Cures that are cheap to find, the best first. Others are code actions of their own. */
  readonly fixes?: readonly Fix[];
}

export interface Diagnostic extends Pick<Message, 'headline' | 'reason' | 'advice'> {
  readonly code: Code;
  readonly severity: Severity;
  /** The headline, the reason and the advice, a line each. */
  readonly message: string;
  readonly range: Range;
  /** Of the file that it is in, if that is not the one that was asked about. */
  readonly path?: string;
  readonly related: readonly { readonly message: string; readonly range: Range; readonly path?: string }[];
  /** In HVM4's language: the cures that lam has for it. */
  readonly fixes?: readonly FixReport[];
}

export interface FixReport {
  readonly title: string;
  readonly path?: string;
  readonly edits: readonly { readonly range: Range; readonly text: string }[];
}

export function startOf(document: Document): Anchor {
  return { document, start: 0 };
}

export function finding(code: Code, anchor: Anchor, span: Span, rest: Message & Partial<Finding>): Finding {
  return { severity: SEVERITIES[code] ?? 'error', ...rest, related: rest.related ?? [], code, anchor, span };
}

export function abandoned(item: Item, why: Abandonment): Finding {
  return finding(why.code, item, item.head, why);
}

/** If the work on an item fails, the findings are those that are `known` already, and the reason. */
export function unlessAbandoned(
  item: Item,
  work: () => readonly Finding[],
  ...known: Finding[]
): readonly Finding[] {
  try {
    return work();
  } catch (error) {
    return [...known, abandoned(item, abandonmentBy(error))];
  }
}

/** An edit that counts from the anchor, as one of the file and with its line breaks. */
export function editInFile(anchor: Anchor, edit: Edit): Edit {
  const text = edit.text.replace(/\r\n?|\n/g, () => lineBreakOf(anchor.document.text));
  return { ...inFile(anchor, edit), text };
}

/** A fix whose edits count from the anchor. */
export function fixAt(anchor: Anchor, title: string, edits: readonly Edit[]): Fix {
  return { title, edits: () => edits.map((edit) => editInFile(anchor, edit)) };
}

export function findingOfFault(code: Code, anchor: Anchor, { repair, ...fault }: SyntaxFault): Finding {
  return finding(code, anchor, fault.span, {
    ...fault,
    fixes: repair && [fixAt(anchor, repair.title, repair.edits)],
  });
}

const SEVERITIES: Partial<Record<Code, Severity>> = {
  'free-variable': 'warning',
  misread: 'warning',
  unsupported: 'warning',
  stratified: 'warning',
  blocked: 'hint',
  dereliction: 'information',
  digging: 'information',
};

export function inFile(anchor: Anchor, { start, end }: Span): Span {
  return { start: anchor.start + start, end: anchor.start + end };
}

export function rangeOf(anchor: Anchor, span: Span): Range {
  return anchor.document.lines.range(inFile(anchor, span));
}

export function toDiagnostic(found: Finding, strict = false, home = found.anchor.document): Diagnostic {
  const { code, severity, headline, reason, safety, advice, related } = found;
  const place = (label: AnchoredSpan): Pick<Diagnostic, 'range' | 'path'> => ({
    range: rangeOf(label.anchor, label.span),
    ...(label.anchor.document !== home && { path: label.anchor.document.path }),
  });
  return {
    code,
    severity: strict && code === 'stratified' ? 'error' : severity,
    message: printMessage(found),
    ...messageIn({ headline, reason: joinSentences(reason, safety), advice }),
    ...place(found),
    related: related.map((label) => ({ message: label.message, ...place(label) })),
  };
}

/** For a front end that cannot ask for the edits later. */
export function withFixes(
  diagnostic: Diagnostic,
  { fixes = [], anchor }: Finding,
  home: Document,
): Diagnostic {
  const written = fixes.map(({ title, edits, document = anchor.document }) => ({
    title,
    ...(document !== home && { path: document.path }),
    edits: edits().map((edit) => ({ range: document.lines.range(edit), text: edit.text })),
  }));
  return written.length > 0 ? { ...diagnostic, fixes: written } : diagnostic;
}

export function definedHere(anchor: Item): Label {
  const message =
    anchor.name === undefined ? 'This is the import.' : `${quote(anchor.name)} is defined here.`;
  return { anchor, span: anchor.head, message };
}

/** The codes that say that an item has no EAL type, or none without recursion. A program has none of them. */
export const MISSING_TYPE: ReadonlySet<Code> = new Set([
  'stratified',
  'not-eal',
  'untypeable',
  'recursive',
  'blocked',
]);

/** Where a message about a whole run goes: a definition's name, or else the item's first line. */
export function lineOf(item: Item): Span {
  return item.name === undefined ? { start: 0, end: item.text.search(/[\r\n]|$/) } : item.head;
}

/** A place has one finding with each of these codes, but later passes make versions of it that say more. */
const ELABORATED: ReadonlySet<Code> = new Set([...MISSING_TYPE, 'uncertified', 'free-variable']);

/** Keeps the first version of each finding, and says nothing twice at one place. */
export function distinct(findings: readonly Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const found of findings) {
    const { anchor, span, code } = found;
    const identity = ELABORATED.has(code) ? code : printMessage(found);
    remember(kept, `${anchor.document.path} ${inFile(anchor, span).start} ${identity}`, () => found);
  }
  return [...kept.values()];
}
