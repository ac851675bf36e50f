/** The comments that make a file a handout: `-- test: NAME`, `-- points: 3`, `-- forbid: imports, =*>` and `// = 6`. */
import { query } from '../base/query';
import type { Span } from '../base/span';
import { Scanner } from '../syntax/scanner';
import { ruleOf, type StepKind } from '../term/step';
import type { Document } from './document';

export interface Directive extends Span {
  readonly key: 'test' | 'points' | 'forbid' | '=';
  readonly value: string;
  /** It stands after something else on its line. */
  readonly isTrailing: boolean;
}

const DIRECTIVE = /^(?:--|#|\/\/|;+)\s*(?:(test|points|forbid)\s*:|= )(.*)$/is;

export const directivesIn = query(({ text, dialect }: Document): readonly Directive[] => {
  const found: Directive[] = [];
  if (!/(?:test|points|forbid)\s*:|\/\/\s*= /i.test(text)) return found;
  for (const scanner = new Scanner(text, dialect); scanner.nextWithComments() !== 'end';) {
    const { kind, start, end, isFirstOnLine } = scanner;
    const parts = kind === 'comment' && DIRECTIVE.exec(text.slice(start, end));
    if (!parts) continue;
    const key = (parts.at(1)?.toLowerCase() ?? '=') as Directive['key'];
    found.push({ start, end, key, value: parts[2].trim(), isTrailing: !isFirstOnLine });
  }
  return found;
});

/** With `inference` ruled out, an answer must have its boxes written. */
export const FEATURES = ['imports', 'recursion', 'numerals', 'inference'] as const;

/** A kind of step is ruled out in both directions, and with any check for a normal form. */
export type Ban = (typeof FEATURES)[number] | StepKind;

export function wordsOf({ value }: Directive): string[] {
  return value.split(/[\s,]+/).filter((word) => word !== '' && word !== 'and');
}

/** None if nothing has that name. */
export function banNamed(word: string): Ban | undefined {
  return FEATURES.find((feature) => feature === word.toLowerCase()) ?? ruleOf(word)?.kind;
}

export const forbidCommentsIn = query((document: Document) =>
  directivesIn(document).filter(({ key }) => key === 'forbid'),
);

export function bansOf(comments: readonly Directive[]): Set<Ban> {
  return new Set(comments.flatMap(wordsOf).flatMap((word) => banNamed(word) ?? []));
}

/** Its reader is to find the answers, so nothing gives one away. */
export const isHomework = query((document: Document) => bansOf(forbidCommentsIn(document)).size > 0);
