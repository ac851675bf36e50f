/** One record of a problem, for the terminal and the editor alike. docs/diagnostics.md explains each code. */
import type { Lines, Range } from '../base/lines';
import type { Span } from '../base/span';
import type { NealFault } from '../neal/kernel';

export type Code =
  | 'syntax'
  | 'encoding'
  | 'dialect'
  | 'too-large'
  | 'internal'
  | 'free-variable'
  | 'recursive'
  | 'blocked'
  | 'stratified'
  | 'not-eal'
  | 'untypeable'
  | 'signature'
  | 'orphan-signature'
  | NealFault['code']
  | 'use-mismatch'
  | 'dereliction'
  | 'digging'
  | 'refused';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Something with a place in the file. An item's place moves when the text above it is edited. */
export interface Anchor {
  readonly start: number;
}

/** A span that counts from its anchor, and so outlives such edits. */
export interface Label {
  readonly anchor: Anchor;
  readonly span: Span;
  readonly message: string;
}

export interface Finding extends Label {
  readonly code: Code;
  readonly severity: Severity;
  readonly related: readonly Label[];
}

export interface Diagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  readonly related: readonly { readonly message: string; readonly range: Range }[];
}

export const FILE_START: Anchor = { start: 0 };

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
  stratified: 'warning',
  blocked: 'hint',
  dereliction: 'information',
  digging: 'information',
};

export function inFile(anchor: Anchor, { start, end }: Span): Span {
  return { start: anchor.start + start, end: anchor.start + end };
}

export function toDiagnostic(
  { code, severity, message, anchor, span, related }: Finding,
  lines: Lines,
  strict = false,
): Diagnostic {
  return {
    code,
    severity: strict && code === 'stratified' ? 'error' : severity,
    message,
    range: lines.range(inFile(anchor, span)),
    related: related.map((label) => ({
      message: label.message,
      range: lines.range(inFile(label.anchor, label.span)),
    })),
  };
}
