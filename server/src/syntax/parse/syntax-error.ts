/** Says in plain words why an item does not parse, from the tokens around the place where Ohm stopped. */
import type { Edit } from '../../base/lines';
import type { Message } from '../../base/message';
import type { Span } from '../../base/span';
import { openerOf, Openers } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import { type Lexicon, Scanner, type Token, type TokenKind } from '../scanner';
import type { ItemKind } from '../split/split';
import { codeTokens } from '../tokens';

export interface SyntaxFault extends Message {
  readonly span: Span;
  /** What mends it, where that is plain. */
  readonly repair?: { readonly title: string; readonly edits: readonly Edit[] };
}

/** Why a file is not read at all. */
export interface FileFault extends SyntaxFault {
  readonly code: 'encoding' | 'dialect' | 'too-large';
}

function replacing(title: string, { start, end }: Span, text: string): SyntaxFault['repair'] {
  return { title, edits: [{ start, end, text }] };
}

const CLOSERS: Partial<Record<TokenKind, string>> = { '(': ')', '[': ']', '{': '}' };

/** The pattern has the flags `dg`. Its group, if it has one, marks the place. */
export type Habit = readonly [pattern: RegExp, headline: string, replacement?: string];

/** What people write out of habit from other languages, or slip on in NEAL. */
const HABITS: readonly Habit[] = [
  [/\/\*/dg, 'A comment starts with `--`, `//` or `#`, or stands between `{-` and `-}`.'],
  [/::/dg, 'A signature has a single `:`.'],
  [/:=/dg, 'A definition has a plain `=`.', '='],
  [/=>/dg, 'Write `.` or `->` after the variables of a function.'],
  [/\]\s*_?\s+\{|\]\s+_\{|\]\{/dg, 'A contraction closes with `]_{`, without spaces.'],
  [
    /(?<=\{[^{}]{0,80}=[^{},]{1,40},[^{},]{1,40}),/dg,
    'A contraction makes exactly two copies. Nest them for more: `[[M]_{g=b,c}]_{f=a,g}`.',
  ],
];

/** The first whose place has `offset` in it. It looks no further from there than `reach`. */
export function habitAt(
  habits: readonly Habit[],
  text: string,
  offset: number,
  reach = 200,
): SyntaxFault | undefined {
  const from = Math.max(0, offset - reach);
  for (const [pattern, headline, replacement] of habits)
    for (const { indices } of text.slice(from, offset + reach).matchAll(pattern)) {
      const [start, end] = indices?.at(-1) ?? [0, 0];
      const span = { start: from + start, end: from + end };
      if (offset < span.start || offset >= span.end) continue;
      const title = replacement ? `Write \`${replacement}\`` : 'Remove it';
      const repair = replacement === undefined ? undefined : replacing(title, span, replacement);
      return { span, headline, repair };
    }
  return undefined;
}

export function describeCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}|`/u.test(character) ? code : `\`${character}\`${character > '~' ? ` (${code})` : ''}`;
}

export function findStray(text: string, lexicon: Lexicon): SyntaxFault | undefined {
  for (const scanner = new Scanner(text, lexicon); scanner.next() !== 'end';) {
    if (scanner.kind !== 'stray') continue;
    const span = { start: scanner.start, end: scanner.end };
    const found = text.slice(span.start, span.end);
    if (found.startsWith('{-')) return { span, headline: 'This comment is never closed. End it with `-}`.' };
    const advice = /[\p{L}\p{N}]/u.test(text[span.start - 1] ?? '')
      ? "A name is made of letters, digits, `_`, `'`, `?` and hyphens."
      : 'Terms have only variables, λ, application and `let`, and types only `⊸`, `!`, `∀` and `μ`.';
    return (
      habitAt(HABITS, text, span.start) ?? {
        span,
        headline: `The character ${describeCharacter(found)} has no meaning here.`,
        reason: advice,
      }
    );
  }
  return undefined;
}

/** The tokens around the place where Ohm stopped. */
interface FailureSite {
  readonly text: string;
  readonly kind: ItemKind;
  readonly before: readonly Token[];
  readonly previous: Token | undefined;
  readonly current: Token | undefined;
  readonly open: Openers;
  readonly quote: (span: Span) => string;
}

export function failureAt(
  text: string,
  kind: ItemKind,
  tokens: readonly Token[],
  offset: number,
): FailureSite {
  const before = tokens.filter(({ end }) => end <= offset);
  const open = new Openers();
  for (const token of before) open.take(token);
  const quote = ({ start, end }: Span): string => `\`${text.slice(start, Math.min(end, start + 40))}\``;
  return { text, kind, before, previous: before.at(-1), current: tokens.at(before.length), open, quote };
}

export function wordFailure(text: string, kind: ItemKind, offset: number, dialect: Dialect): SyntaxFault {
  if (kind === 'import')
    return { span: { start: 0, end: text.length }, headline: 'An import looks like `import "lists.lam"`.' };
  const tokens = codeTokens(text, dialect);
  const failure = failureAt(text, kind, tokens, offset);
  if (kind === 'step' && tokens[0].kind !== 'step') return noSuchStep(/^=[\w*~]?>?/.exec(text)?.[0] ?? '=');
  if (kind === 'block' && !failure.before.some((token) => token.kind === ':'))
    return { span: tokens[0], headline: 'A block starts like `eval name :`, and its first term follows.' };
  if (tokens.length === 1 && failure.current?.kind === 'in')
    return { span: failure.current, headline: 'A term must follow `in`.' };
  return (
    habitAt(HABITS, text, offset) ??
    missingOperand(failure) ??
    unbalanced(failure) ??
    oneLineExpectation(failure) ??
    misplaced(failure, dialect)
  );
}

export function noSuchStep(operator: string): SyntaxFault {
  return {
    span: { start: 0, end: operator.length },
    headline: `\`${operator}\` is no operator of a step.`,
    advice:
      'The usual ones are `=b>` for a β step, `=d>` for definitions, `=a>` for a renaming, and `=*>` for many steps.',
  };
}

/** A token that needs something after it does not get it. */
function missingOperand(failure: FailureSite): SyntaxFault | undefined {
  const { text, previous, current, quote } = failure;
  const wanted = previous && wantedAfter(previous.kind, failure);
  if (!wanted) return undefined;
  const pair = { start: previous.start, end: previous.end + 1 };
  const isDoubled = text.slice(pair.start, pair.end) === '\\\\';
  return {
    span: current ?? previous,
    headline: `${wanted} must follow ${quote(previous)}${current ? `, not ${quote(current)}` : ''}.`,
    repair: isDoubled ? replacing('Write `λ`', pair, 'λ') : undefined,
  };
}

function wantedAfter(previous: TokenKind, { kind, before, current, open }: FailureSite): string | undefined {
  const isType = kind === 'signature' || kind === 'alias';
  if (previous === 'lambda' || (previous === 'forall' && isType)) return 'The name of a variable';
  if (previous === 'let') return 'A binding like `x = M`';
  if (previous === '/') return 'The name of the door';
  if (previous === '^') return 'A number';
  if (previous === '!') return isType ? 'A type' : 'A term in parentheses, as in `!(M)`,';
  if (previous === '=' || previous === ',')
    return open.innermost?.kind === '{' ? 'The name of a copy' : 'A term';
  if (['(', '[', '{', '.', ':', 'in', '|', 'arrow', 'step'].includes(previous))
    return isType ? 'A type' : 'A term';
  const isAtEnd = !current || openerOf(current.kind);
  return before.at(-2)?.kind === 'lambda' && isAtEnd ? 'The body of the function' : undefined;
}

function unbalanced({ text, previous, current, open, quote }: FailureSite): SyntaxFault | undefined {
  const opener = open.innermost;
  const wanted = current && openerOf(current.kind);
  if (wanted && !open.has(wanted)) {
    // Its neighbours must not fuse into one name, or into the mark of a comment.
    const isBetweenTokens = /^[^\s()]{2}$/.test(text.charAt(current.start - 1) + text.charAt(current.end));
    const repair = replacing(`Remove the ${quote(current)}`, current, isBetweenTokens ? ' ' : '');
    return {
      span: current,
      headline: `This ${quote(current)} has no \`${wanted}\` before it.`,
      repair: wanted === 'let' ? undefined : repair,
    };
  }
  if (!opener || !previous || (current && (!wanted || wanted === opener.kind) && current.kind !== ';'))
    return undefined;
  if (opener.kind === 'let')
    return { span: opener, headline: 'This `let` has no `in`. Write `let x = M in N`.' };

  const closers = open.tokens
    .slice(open.tokens.findLastIndex(({ kind }) => kind === (wanted ?? 'let')) + 1)
    .map(({ kind }) => CLOSERS[kind] ?? '')
    .reverse()
    .join('');
  const title = closers.length > 8 ? 'Close the brackets' : `Add the missing \`${closers}\``;
  return {
    span: opener,
    headline: `This ${quote(opener)} is never closed.`,
    repair: replacing(title, { start: previous.end, end: previous.end }, closers),
  };
}

/** `add 2 (add 1 2) = 5`, which the brackets keep from being a definition. */
function oneLineExpectation({ text, kind, previous, current, open }: FailureSite): SyntaxFault | undefined {
  const isAfterTerm = kind === 'term' && current?.kind === '=' && !open.innermost;
  if (!isAfterTerm || !previous || /[\r\n]/.test(text)) return undefined;
  return {
    span: current,
    headline: '`=` cannot stand here.',
    advice:
      'To give an expected value, start a new line with the `=`. A definition has only names before it, as in `name x = term`.',
    repair: replacing('Break the line before the `=`', { start: previous.end, end: current.start }, '\n'),
  };
}

function misplaced(failure: FailureSite, dialect: Dialect): SyntaxFault {
  const { previous, current, quote } = failure;
  const span = (current ?? previous) as Token;
  const headline = current ? `${quote(span)} cannot stand here.` : 'The item ends too early.';
  return { span, headline, advice: adviceOn(span.kind, failure, dialect) };
}

function adviceOn(
  found: TokenKind,
  { kind, before, open }: FailureSite,
  { advice, hasCalls }: Dialect,
): string {
  const inside = open.innermost?.kind;
  const isInType = kind === 'alias' || kind === 'signature';
  if (found === 'forall' && !isInType) return 'It belongs in a type, as in `id : ∀a. a ⊸ a`.';
  if (isInType && (found === '.' || before.findLast((token) => token.kind !== 'name')?.kind === 'forall'))
    return 'A quantified type looks like `∀a b. a ⊸ b ⊸ a`, and a recursive one like `μa. a ⊸ b`.';
  if (kind === 'alias') return 'An alias looks like `type Nat = ∀a. !(a ⊸ a) ⊸ !(a ⊸ a)`.';
  if (kind === 'signature') return 'A signature looks like `name : !(a ⊸ b) ⊸ !a ⊸ !b`.';
  if (found !== ',' && advice?.[found]) return advice[found];
  if (found === 'let' || found === 'in') return 'It is a keyword, as in `let x = M in N`.';
  if (inside === '[' || inside === '{' || found === '{' || found === '/')
    return 'A contraction looks like `[M]_{N=x,y}`, and a box like `!(M)[N/x]`, with no space before its `[`.';
  const lastSign = before.findLast((token) => token.kind !== 'name');
  if (found === ',' && lastSign?.kind === 'lambda' && !hasCalls)
    return 'Write the variables one after another, as in `λx y. x`.';
  if (found === '=' && inside === 'let') return 'Put a `;` between the bindings of a `let`.';
  if (found === '=' || (kind === 'definition' && !before.some((token) => token.kind === '=')))
    return 'A definition looks like `name = term`, on a line of its own or after a `;`.';
  if (found === '.' || found === 'arrow') return 'It belongs after the variables of a `λ` or `\\`.';
  if (found === ':')
    return 'Variables take no types; give the definition a signature, `name : type`, instead.';
  return advice?.[found] ?? '';
}
