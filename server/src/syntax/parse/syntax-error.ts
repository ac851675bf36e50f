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
  [
    /(?:\bforall\b|∀)[\w ]*\./dg,
    'Types have no quantifiers. Leave this out: every use of a definition gets its own type.',
  ],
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
      : 'Terms have only variables, λ, application and `let`, and types only `⊸` and `!`.';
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

export function wordFailure(text: string, kind: ItemKind, offset: number, dialect: Dialect): SyntaxFault {
  if (kind === 'import')
    return { span: { start: 0, end: text.length }, headline: 'An import looks like `import "lists.lam"`.' };
  const tokens = codeTokens(text, dialect);
  const found = tokens.findIndex((token) => token.end > offset);
  const mismatch = new Mismatch(text, dialect, kind, tokens, found < 0 ? tokens.length : found);
  return (
    habitAt(HABITS, text, offset) ??
    mismatch.missingOperand() ??
    mismatch.unbalanced() ??
    mismatch.oneLineExpectation() ??
    mismatch.misplaced()
  );
}

class Mismatch {
  private readonly current: Token | undefined;
  private readonly previous: Token | undefined;
  /** The brackets and `let`s that are open at the failure, innermost last. */
  private readonly open: readonly Token[];

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly kind: ItemKind,
    private readonly tokens: readonly Token[],
    private readonly index: number,
  ) {
    this.current = tokens.at(index);
    this.previous = index > 0 ? tokens[index - 1] : undefined;
    const open = new Openers();
    for (const token of tokens.slice(0, index)) open.take(token);
    this.open = open.tokens;
  }

  /** A token that needs something after it does not get it. */
  missingOperand(): SyntaxFault | undefined {
    const { previous, current } = this;
    if (!previous) {
      const isLoneIn = current?.kind === 'in' && this.tokens.length === 1;
      return isLoneIn ? { span: current, headline: 'A term must follow `in`.' } : undefined;
    }
    const wanted = this.wantedAfter(previous.kind);
    if (!wanted) return undefined;
    const pair = { start: previous.start, end: previous.end + 1 };
    const isDoubled = this.text.slice(pair.start, pair.end) === '\\\\';
    return {
      span: current ?? previous,
      headline: `${wanted} must follow ${this.quote(previous)}${current ? `, not ${this.quote(current)}` : ''}.`,
      repair: isDoubled ? replacing('Write `λ`', pair, 'λ') : undefined,
    };
  }

  private wantedAfter(previous: TokenKind): string | undefined {
    const isType = this.kind === 'signature' || this.kind === 'alias';
    if (previous === 'lambda') return 'The name of a variable';
    if (previous === 'let') return 'A binding like `x = M`';
    if (previous === '/') return 'The name of the door';
    if (previous === '^') return 'A number';
    if (previous === '!') return isType ? 'A type' : 'A term in parentheses, as in `!(M)`,';
    if (previous === '=' || previous === ',')
      return this.open.at(-1)?.kind === '{' ? 'The name of a copy' : 'A term';
    if (['(', '[', '{', '.', ':', 'in', '|', 'arrow'].includes(previous)) return isType ? 'A type' : 'A term';
    const endsBinder = this.index > 1 && this.tokens[this.index - 2].kind === 'lambda';
    const isAtEnd = !this.current || openerOf(this.current.kind);
    return endsBinder && isAtEnd ? 'The body of the function' : undefined;
  }

  unbalanced(): SyntaxFault | undefined {
    const { current, previous } = this;
    const opener = this.open.at(-1);
    const wanted = current && openerOf(current.kind);
    if (current && wanted && !this.open.some((token) => token.kind === wanted)) {
      // Its neighbours must not fuse into one name, or into the mark of a comment.
      const isBetweenTokens = /^[^\s()]{2}$/.test(
        this.text.charAt(current.start - 1) + this.text.charAt(current.end),
      );
      const text = isBetweenTokens ? ' ' : '';
      const repair = replacing(`Remove the ${this.quote(current)}`, current, text);
      return {
        span: current,
        headline: `This ${this.quote(current)} has no \`${wanted}\` before it.`,
        repair: wanted === 'let' ? undefined : repair,
      };
    }
    if (!opener || !previous || (current && (!wanted || wanted === opener.kind) && current.kind !== ';'))
      return undefined;
    if (opener.kind === 'let')
      return { span: opener, headline: 'This `let` has no `in`. Write `let x = M in N`.' };

    const stillOpen = this.open.slice(
      this.open.findLastIndex((token) => token.kind === (wanted ?? 'let')) + 1,
    );
    const text = stillOpen
      .map((token) => CLOSERS[token.kind] ?? '')
      .reverse()
      .join('');
    const span = { start: previous.end, end: previous.end };
    const title = text.length > 8 ? 'Close the brackets' : `Add the missing \`${text}\``;
    return {
      span: opener,
      headline: `This ${this.quote(opener)} is never closed.`,
      repair: replacing(title, span, text),
    };
  }

  /** `add 2 (add 1 2) = 5`, which the brackets keep from being a definition. */
  oneLineExpectation(): SyntaxFault | undefined {
    const { current, previous } = this;
    const isAfterTerm = this.kind === 'term' && current?.kind === '=' && this.open.length === 0;
    if (!isAfterTerm || !previous || /[\r\n]/.test(this.text)) return undefined;
    const gap = { start: previous.end, end: current.start };
    return {
      span: current,
      headline: '`=` cannot stand here.',
      advice:
        'To give an expected value, start a new line with the `=`. A definition has only names before it, as in `name x = term`.',
      repair: replacing('Break the line before the `=`', gap, '\n'),
    };
  }

  misplaced(): SyntaxFault {
    const span = this.current ?? this.tokens[this.tokens.length - 1];
    const opening = this.current ? `${this.quote(span)} cannot stand here.` : 'The item ends too early.';
    return { span, headline: opening, advice: this.advice(span.kind) };
  }

  private advice(found: TokenKind): string {
    const inside = this.open.at(-1)?.kind;
    if (this.kind === 'alias') return 'An alias looks like `type Nat a = !(a ⊸ a) ⊸ !(a ⊸ a)`.';
    if (this.kind === 'signature') return 'A signature looks like `name : !(a ⊸ b) ⊸ !a ⊸ !b`.';
    if (found !== ',' && this.dialect.advice?.[found]) return this.dialect.advice[found];
    if (found === 'let' || found === 'in') return 'It is a keyword, as in `let x = M in N`.';
    if (inside === '[' || inside === '{' || found === '{' || found === '/') {
      return 'A contraction looks like `[M]_{N=x,y}`, and a box like `!(M)[N/x]`, with no space before its `[`.';
    }
    const lastSign = this.tokens.slice(0, this.index).findLast(({ kind }) => kind !== 'name');
    if (found === ',' && lastSign?.kind === 'lambda' && !this.dialect.hasCalls)
      return 'Write the variables one after another, as in `λx y. x`.';
    if (found === '=' && inside === 'let') return 'Put a `;` between the bindings of a `let`.';
    if (
      found === '=' ||
      (this.kind === 'definition' && !this.tokens.slice(0, this.index).some(({ kind }) => kind === '='))
    ) {
      return 'A definition looks like `name = term`, on a line of its own or after a `;`.';
    }
    if (found === '.' || found === 'arrow') return 'It belongs after the variables of a `λ` or `\\`.';
    if (found === ':')
      return 'Variables take no types; give the definition a signature, `name : type`, instead.';
    return this.dialect.advice?.[found] ?? '';
  }

  private quote({ start, end }: Span): string {
    return `\`${this.text.slice(start, Math.min(end, start + 40))}\``;
  }
}
