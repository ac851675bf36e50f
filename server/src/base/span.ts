/** Stretches of text, counted in UTF-16 units. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return touches(a, b.start) || touches(b, a.start);
}
