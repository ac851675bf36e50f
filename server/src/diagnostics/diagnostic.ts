/** One record of a problem, for the terminal and the editor alike. docs/diagnostics.md explains each code. */
import type { Edit, Range } from '../base/lines';
import type { Span } from '../base/span';
import { quote } from '../base/text';
import type { Document, Item } from '../model/document';
import type { NealFault } from '../neal/kernel';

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
  | 'goes-wrong'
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
export interface Label {
  readonly anchor: Anchor;
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** They count from the start of the file, and so are made only when they are asked for. */
  readonly edits: () => readonly Edit[];
}

export interface Finding extends Label {
  /** Cures that are cheap to find, the best first. Others are code actions of their own. */
  readonly fixes?: readonly Fix[];
  readonly code: Code;
  readonly severity: Severity;
  readonly related: readonly Label[];
}

export interface Diagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  /** Of the file that it is in, if that is not the one that was asked about. */
  readonly path?: string;
  readonly related: readonly { readonly message: string; readonly range: Range; readonly path?: string }[];
}

export function startOf(document: Document): Anchor {
  return { document, start: 0 };
}

export function finding(
  code: Code,
  anchor: Anchor,
  span: Span,
  message: string,
  related: readonly Label[] = [],
): Finding {
  return { code, severity: SEVERITIES[code] ?? 'error', anchor, span, message, related };
}

const SEVERITIES: Partial<Record<Code, Severity>> = {
  'free-variable': 'warning',
  misread: 'warning',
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

export function toDiagnostic(
  { code, severity, message, anchor, span, related }: Finding,
  strict = false,
  home = anchor.document,
): Diagnostic {
  const place = (label: Pick<Label, 'anchor' | 'span'>): Pick<Diagnostic, 'range' | 'path'> => ({
    range: rangeOf(label.anchor, label.span),
    ...(label.anchor.document !== home && { path: label.anchor.document.path }),
  });
  return {
    code,
    severity: strict && code === 'stratified' ? 'error' : severity,
    message,
    ...place({ anchor, span }),
    related: related.map((label) => ({ message: label.message, ...place(label) })),
  };
}

export function definedHere(definition: Item): Label {
  return {
    anchor: definition,
    span: definition.head,
    message:
      definition.name === undefined ? 'This is the import.' : `${quote(definition.name)} is defined here.`,
  };
}

/** The codes that say that an item has no EAL type, or none without recursion. A program has none of them. */
export const MISSING_TYPE: ReadonlySet<Code> = new Set([
  'stratified',
  'not-eal',
  'untypeable',
  'recursive',
  'blocked',
]);

/** Where a message about a whole run goes: a definition's name, or the first line of a bare term. */
export function lineOf(item: Item): Span {
  return item.kind === 'term' ? { start: 0, end: item.text.search(/[\r\n]|$/) } : item.head;
}
