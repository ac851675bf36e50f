/** Numbers, and the sugar that stands for constructors. */
import type { Span } from '../../base/span';
import { constructorForm, numberForm } from '../../term/data';
import { data, type Term } from '../../term/term';

export const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', r: '\r', 0: '\0' };

/** It wraps at 32 bits. */
export function readNumber(text: string): number {
  return Number(BigInt.asUintN(32, BigInt(/^\d+/.exec(text)?.[0] ?? 0)));
}

/** Of a string or a character with its quotes. */
export function readCodePoints(quoted: string): number[] {
  const unescaped = quoted
    .slice(1, -1)
    .replace(/\\([^])/gu, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
  return Array.from(unescaped, (character) => character.codePointAt(0) as number);
}

export function character(codePoint: number, span: Span): Term {
  return data(constructorForm('CHR'), [data(numberForm(codePoint), [], span)], span);
}

export function list(elements: readonly Term[], span: Span): Term {
  return elements.reduceRight<Term>(
    (tail, head, index) =>
      data(constructorForm('CON'), [head, tail], {
        start: index === 0 ? span.start : head.start,
        end: span.end,
      }),
    data(constructorForm('NIL'), [], elements.length === 0 ? span : undefined),
  );
}

export function natural(count: number, predecessor: Term | undefined, span: Span): Term {
  const base = predecessor ?? data(constructorForm('ZER'), [], span);
  return count === 0 ? base : data(constructorForm('SUC', count), [base], span);
}
