/** Comments that look like `-- syntax: paper` or `-- require: safety`, and have no effect. */
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import { dialectNamed } from '../../syntax/dialects/choose';
import { DIALECT_NAMES } from '../../syntax/dialects/dialect';
import { HVM4 } from '../../syntax/dialects/hvm4';
import { pragmaEdit, type PragmaKey, pragmasIn, requirementIn } from '../../syntax/pragmas';
import { Scanner } from '../../syntax/scanner';
import { REQUIREMENTS } from '../../term/runtimes';
import { type Finding, finding, startOf } from '../diagnostic';
import { nearNames } from '../spelling';

const VALUES: Record<PragmaKey, readonly string[]> = {
  syntax: DIALECT_NAMES,
  require: Object.keys(REQUIREMENTS),
};
const KEYS: Record<string, PragmaKey> = { syntax: 'syntax', dialect: 'syntax', require: 'require' };
const ANY_WORD = new RegExp(
  [...Object.keys(KEYS), ...Object.values(VALUES).flat()].map((word) => `${word}\\b`).join('|'),
  'i',
);
const LONGEST = 100;

/** What a comment seems to say. The value is none if it is like no known one. */
interface Attempt {
  readonly key: PragmaKey;
  readonly written: string;
  readonly value?: string;
}

function attemptIn(comment: string): Attempt | undefined {
  const parts = /^\W*(\w+)\s*([:=]?)\s*["'`]?([\w-]+)["'`]?(.*?)(?:-\})?\s*$/su.exec(comment);
  if (!parts) return undefined;
  const [, word, colon, written, rest] = parts;
  const nearest = (given: string, known: readonly string[]): string | undefined =>
    known.find((name) => name === given.toLowerCase()) ?? nearNames(given, known).at(0);
  const key = KEYS[nearest(word, Object.keys(KEYS)) ?? ''] as PragmaKey | undefined;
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
  const { text, dialect } = document;
  if (!ANY_WORD.test(text)) return [];
  const findings: Finding[] = [];
  const given = {
    syntax: pragmasIn(text, 'syntax', dialect).find(dialectNamed),
    require: requirementIn(text, dialect),
  };
  let isAtTop = true;
  for (const scanner = new Scanner(text, dialect); scanner.nextWithComments() !== 'end';) {
    const { kind, start, end } = scanner;
    isAtTop &&= kind === 'comment';
    const attempt = kind === 'comment' && end - start < LONGEST && attemptIn(text.slice(start, end));
    const found = attempt && wordAttempt(document, { start, end }, attempt, isAtTop, given[attempt.key]);
    if (found) findings.push(found);
  }
  return findings;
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
  const say = (reason: string, advice: string): Finding =>
    finding('misread', startOf(document), span, { headline: 'This comment has no effect.', reason, advice });
  const unknown = `There is no ${key === 'syntax' ? 'dialect' : 'requirement'} named ${quote(written)}.`;
  const choices = VALUES[key].filter((name) => name !== HVM4.name);
  if (!value) return say(unknown, `Write one of ${choices.map(quote).join(', ')}.`);
  if (value === HVM4.name)
    return say(
      "No comment chooses HVM4's language.",
      'Give the file a name that ends in `.hvm4`, or pass `--syntax hvm4`.',
    );
  if (given)
    return say(`The comment ${quote(`${key}: ${given}`)} is the one that counts.`, 'Keep one of the two.');

  const right = `-- ${key}: ${value}`;
  if (key === 'syntax' && !isAtTop) {
    const line = /^[ \t]*(\r\n?|\n)/.exec(text.slice(span.end, span.end + LONGEST));
    const end = line && /[\r\n]/.test(text[span.start - 1]) ? span.end + line[0].length : span.end;
    const edits = (): Edit[] => [pragmaEdit(document, key, value), { start: span.start, end, text: '' }];
    return {
      ...say('A dialect must be named above the first item.', `Put ${quote(right)} at the top of the file.`),
      fixes: [{ title: 'Move it to the top', edits }],
    };
  }
  const isBlock = text.startsWith('{-', span.start);
  const edits = (): Edit[] => (isBlock ? [pragmaEdit(document, key, value)] : [{ ...span, text: right }]);
  return {
    ...say(
      written.toLowerCase() === value
        ? 'It must be a line comment with just these two words in lower case, and a colon between them.'
        : unknown,
      `Write ${quote(right)}.`,
    ),
    fixes: [{ title: `Write ${quote(right)}`, edits }],
  };
}
