/** Comments that look like `-- syntax: paper`, `-- require: safety` or `// hvm: newer`, and have no effect, or stand too low to be seen. */
import { FILE_TYPES, type LanguageName, languageOf } from '../../base/languages';
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import { dialectNamed } from '../../syntax/dialects/choose';
import { DIALECT_NAMES } from '../../syntax/dialects/dialect';
import {
  hvmCommentIn,
  pragmaAtTop,
  pragmaEdit,
  type PragmaKey,
  pragmasIn,
  pragmaText,
  requireCommentIn,
} from '../../syntax/pragmas';
import { Scanner } from '../../syntax/scanner';
import { HVM_VERSIONS, REQUIREMENTS } from '../../term/runtimes';
import { type Finding, finding, type Fix, startOf } from '../diagnostic';
import { nearNames } from '../spelling';

const VALUES: Record<PragmaKey, readonly string[]> = {
  syntax: DIALECT_NAMES,
  require: Object.keys(REQUIREMENTS),
  hvm: HVM_VERSIONS,
};
const NOUNS: Record<PragmaKey, string> = { syntax: 'dialect', require: 'requirement', hvm: 'version' };
/** By the words that people write for them. */
const KEYS: Record<LanguageName, Record<string, PragmaKey>> = {
  lam: { syntax: 'syntax', dialect: 'syntax', require: 'require' },
  hvm4: { hvm: 'hvm', hvm4: 'hvm' },
};
const ANY_WORD = new RegExp(
  [...Object.values(KEYS).flatMap(Object.keys), ...Object.values(VALUES).flat()]
    .map((word) => `${word}\\b`)
    .join('|'),
  'i',
);
const LONGEST = 100;

/** What a comment seems to say. The value is none if it is like no known one. */
interface Attempt {
  readonly key: PragmaKey;
  readonly written: string;
  readonly value?: string;
}

function attemptIn(comment: string, keys: Record<string, PragmaKey>): Attempt | undefined {
  const parts = /^\W*(\w+)\s*([:=]?)\s*["'`]?([\w-]+)["'`]?(.*?)(?:-\})?\s*$/su.exec(comment);
  if (!parts) return undefined;
  const [, word, colon, written, rest] = parts;
  const nearest = (given: string, known: readonly string[]): string | undefined =>
    known.find((name) => name === given.toLowerCase()) ?? nearNames(given, known).at(0);
  const key = keys[nearest(word, Object.keys(keys)) ?? ''] as PragmaKey | undefined;
  if (!key) return undefined;
  // A space may stand for the hyphen of a name.
  const joined = colon && /^\s+\w+$/.test(rest) && nearest(`${written}-${rest.trim()}`, VALUES[key]);
  if (joined && joined.includes('-')) return { key, written: written + rest, value: joined };
  const value = nearest(written, VALUES[key]);
  const isAlone = rest.trim() === '';
  // Prose can start with the same words.
  const isAttempt = value
    ? isAlone || (colon !== '' && !/^\s+\w/.test(rest))
    : isAlone && colon !== '' && word.toLowerCase() === key;
  return isAttempt ? { key, written, value } : undefined;
}

export function idlePragmas(document: Document): Finding[] {
  const { text, dialect, language } = document;
  if (!ANY_WORD.test(text)) return [];
  const findings: Finding[] = [];
  const keys = KEYS[language.name];
  const requirement = 'require' in keys ? requireCommentIn(text, dialect) : undefined;
  const given = {
    syntax: pragmasIn(text, 'syntax', dialect).find(dialectNamed),
    require: requirement?.value,
    hvm: hvmCommentIn(text, dialect)?.value,
  };
  let isAtTop = true;
  for (const scanner = new Scanner(text, dialect); scanner.nextWithComments() !== 'end';) {
    const { kind, start, end } = scanner;
    isAtTop &&= kind === 'comment';
    if (!isAtTop && start === requirement?.start) findings.push(lateRequirement(document, { start, end }));
    const attempt = kind === 'comment' && end - start < LONGEST && attemptIn(text.slice(start, end), keys);
    const found = attempt && wordAttempt(document, { start, end }, attempt, isAtTop, given[attempt.key]);
    if (found) findings.push(found);
  }
  return findings;
}

function lateRequirement(document: Document, span: Span): Finding {
  const { requirement, isProgram } = document;
  const effect = isProgram
    ? 'checks only the safety of bare terms, and reports no missing type'
    : requirement === 'nothing'
      ? 'checks neither types nor safety'
      : 'requires a type of each item';
  return finding('misread', startOf(document), span, {
    headline: 'This comment applies to the whole file, and not only to the lines below it.',
    reason: `Because of it, lam ${effect}.`,
    advice: 'Move it above the first item, or delete it.',
    fixes: [moveToTop(document, span, 'require', requirement)],
  });
}

function moveToTop(document: Document, span: Span, key: PragmaKey, value: string): Fix {
  const edits = (): Edit[] => {
    const { text } = document;
    const start = text.slice(0, span.start).replace(/(?<![ \t])[ \t]+$/, '').length;
    const lineEnd = /[\r\n]/.test(text[start - 1]) && /^[ \t]*(\r\n?|\n)/.exec(text.slice(span.end));
    const end = span.end + (lineEnd ? lineEnd[0].length : 0);
    return [pragmaAtTop(document, key, value), { start, end, text: '' }];
  };
  return { title: 'Move it to the top', edits };
}

function wordAttempt(
  document: Document,
  span: Span,
  { key, written, value }: Attempt,
  isAtTop: boolean,
  given: string | undefined,
): Finding | undefined {
  const { text, dialect } = document;
  const inForce = given ?? (key === 'syntax' ? dialect.name : undefined);
  if (inForce === (value ?? written.toLowerCase())) return undefined;
  const headline = 'This comment has no effect.';
  const say = (reason: string, advice: string, more?: Partial<Finding>): Finding =>
    finding('misread', startOf(document), span, { headline, reason, advice, ...more });
  const unknown = `There is no ${NOUNS[key]} named ${quote(written)}.`;
  const choices = VALUES[key].filter(
    (name) => key !== 'syntax' || languageOf('', name) === document.language.name,
  );
  if (!value) return say(unknown, `Write one of ${choices.map(quote).join(', ')}.`);
  if (!choices.includes(value)) {
    const { title, endings } = FILE_TYPES[languageOf('', value)];
    const advice = `Give the file a name that ends in ${quote(endings[0])}`;
    const commandAdvice = `${advice}, or pass ${quote(`--syntax ${value}`)}.`;
    return say(`No comment chooses ${title}.`, `${advice}.`, { commandAdvice });
  }
  if (given)
    return say(`The comment ${quote(`${key}: ${given}`)} is the one that counts.`, 'Keep one of the two.');

  const right = pragmaText(key, value);
  const misspelling =
    written.toLowerCase() === value
      ? 'It must be a line comment with just these two words in lower case, and a colon between them.'
      : unknown;
  if (!isAtTop) {
    const reason = key === 'require' ? misspelling : `A ${NOUNS[key]} must be named above the first item.`;
    const fixes = [moveToTop(document, span, key, value)];
    return say(reason, `Put ${quote(right)} at the top of the file.`, { fixes });
  }
  const isBlock = text.startsWith('{-', span.start);
  const edits = (): Edit[] => (isBlock ? [pragmaEdit(document, key, value)] : [{ ...span, text: right }]);
  return say(misspelling, `Write ${quote(right)}.`, { fixes: [{ title: `Write ${quote(right)}`, edits }] });
}
