/** Parses one item of a file in HVM4's language. */
import { HVM4 } from '../dialects/hvm4';
import { matchExcerpt } from '../parse/match';
import { orAbandoned, type Parsing } from '../parse/parse';
import type { Parsed } from '../parse/parsed';
import { Excerpt } from '../parse/regions';
import type { ItemKind } from '../split/split';
import { Rejection } from './scope';
import { wordFailure } from './syntax-error';
import { buildDefinition } from './tree';

export function parseHvm4(text: string, kind: ItemKind): Parsing {
  return orAbandoned(text, HVM4, parseOrReject(text, kind));
}

function* parseOrReject(text: string, kind: ItemKind): Parsing {
  yield;
  try {
    return parse(text, kind);
  } catch (error) {
    if (error instanceof Rejection) return { kind: 'broken', ...error.fault };
    throw error;
  }
}

function parse(text: string, kind: ItemKind): Parsed {
  const whole = { start: 0, end: text.length, lastEnd: text.length, isOperands: false, holes: [] };
  const root = matchExcerpt(HVM4.grammar, new Excerpt(text, whole), kind === 'import' ? kind : 'definition');
  if (typeof root === 'number') return { kind: 'broken', ...wordFailure(text, kind, root) };
  if (kind === 'import') {
    const span = { start: root.the('gap').end, end: root.tokensEnd };
    return { kind, span, path: text.slice(span.start + 1, span.end - 1).trimStart() };
  }
  return { kind: 'term', ...buildDefinition(root, text) };
}
