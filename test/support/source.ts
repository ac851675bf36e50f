/** From a little source to its visible results. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toDiagnostic } from '../../server/src/diagnostics/diagnostic';
import { findingsIn } from '../../server/src/diagnostics/findings';
import { outcomeOf, verdictOf } from '../../server/src/model/types/check';
import { typingOf } from '../../server/src/model/types/solution';
import { Workspace } from '../../server/src/model/workspace';
import { STANDARD } from '../../server/src/syntax/dialects/standard';
import { parseItem } from '../../server/src/syntax/parse/parse';
import { printTerm } from '../../server/src/syntax/print/print';
import { printType } from '../../server/src/term/type';
import { areEquivalent } from '../../server/src/term/walk';

export const ROOT = process.cwd();

export const TWO = 'λf x. f (f x)';
export const APPENDIX = '(λn. n (λy. n (λz. y))) (λx. x (x y))';

export const COURSE = readFileSync(join(ROOT, 'test/cases/course.lam'), 'utf8');

/** `rem n m` is n modulo m. */
export const [REM] = /^rem = .*\n.*/m.exec(readFileSync(join(ROOT, 'examples/power.lam'), 'utf8'));

export function casesIn(name) {
  return readFileSync(join(ROOT, 'test/cases', `${name}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export const CASES = [...casesIn('named'), ...casesIn('generated')];

export function parse(text, dialect = STANDARD) {
  const parsed = parseItem(text, 'term', dialect);
  assert.equal(parsed.kind, 'term', `${text}: ${parsed.fault?.message}`);
  return parsed.term;
}

export function parseType(text) {
  return parseItem(`t : ${text}`, 'signature', STANDARD).type;
}

/** Up to the names of bound variables. Either side may be text. */
export function assertSameTerm(actual, expected) {
  const [a, b] = [actual, expected].map((term) => (typeof term === 'string' ? parse(term) : term));
  if (!areEquivalent(a, b)) assert.fail(`${printTerm(a)}\n  is not\n${printTerm(b)}`);
}

/** A file that is alone in its workspace. */
export function documentOf(text, options = {}) {
  return new Workspace(options).set('', text);
}

export function verdicts(text) {
  const document = documentOf(text);
  return document.terms.map((item) => verdictOf(item));
}

/** The last item, checked. */
export function last(text) {
  const document = documentOf(text);
  const item = document.terms.at(-1);
  return { document, item, outcome: outcomeOf(item) };
}

export function typeOf(text) {
  return printType(typingOf(last(text).item).type);
}

export function textAt(document, range) {
  const { start, end } = document.lines.span(range);
  return document.text.slice(start, end);
}

export function diagnosticsOf(document, strict = false) {
  return findingsIn(document).map((found) => toDiagnostic(found, strict));
}

/** Each diagnostic, with `at`: its line of source, in which ‹› stand around its range. */
export function diagnose(text, strict = false) {
  const document = documentOf(text);
  const mark = ({ start, end }) => {
    const line = document.lines.line(start.line);
    const stop = end.line === start.line ? end.character : line.length;
    return `${line.slice(0, start.character)}‹${line.slice(start.character, stop)}›${line.slice(stop)}`;
  };
  return diagnosticsOf(document, strict).map(({ code, severity, message, range, related }) => ({
    code,
    severity,
    message,
    at: mark(range),
    related: related.map((label) => [mark(label.range), label.message]),
  }));
}

export function church(count) {
  return `λf x. ${'f ('.repeat(count - 1)}f x${')'.repeat(count - 1)}`;
}
