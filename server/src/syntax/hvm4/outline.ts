/** Where the terms and the lists of HVM4's language begin and end, as far as the tokens tell. */
import { openerOf } from '../brackets';
import { HVM4 } from '../dialects/hvm4';
import type { Cutter, Outline } from '../parse/regions';
import type { Lexicon, Token, TokenKind } from '../scanner';
import type { ItemKind } from '../split/split';

export function hvm4OutlineOf(kind: ItemKind): Outline {
  if (kind === 'import') return { rule: 'Import', lexicon: LEXICON, trace: () => {} };
  return { rule: 'Definition', lexicon: LEXICON, trace: (cutter) => new Outliner(cutter).read() };
}

/** A body follows `1n+`, as it does a dot. */
const LEXICON: Lexicon = {
  ...HVM4,
  tokens: [['.', /\d+n\+/y], ['name', /\d+n/y], ['stray', /&&/y], ...(HVM4.tokens ?? [])],
};

const OPERATOR = /[-+*/%^~<>]|[=!]=|&&|\|\||\.[&|]\./y;
const CASE = /(?:#\w+|'(?:\\.|[^\\])'|\[\]|<>|\d+|0+n|0*1n\+)[ \t]*:/y;
/** The grammar must see the start of these to tell a term from a pattern, or from the mark of a branch. */
const LIKE_PATTERN = /[#'[<_\d]|n\b|&[₀₁]/y;

/** What may stand in a head. */
const IN_HEAD: readonly TokenKind[] = ['name', 'lambda', '!', ',', 'stray'];

/**
 * Its constructs are a `term`; the `value` of a `!`; a `head`, which runs from a `λ`, a `!` or an `&` up to the
 * first term; the braces after a head, which hold `cases`; and any other bracket, which holds `elements`.
 */
class Outliner {
  private isAfterOperand = false;

  constructor(private readonly cutter: Cutter) {}

  read(): void {
    this.cutter.open('head');
    this.cutter.forEachToken((token, previous) => {
      if (this.cutter.innermost.kind === 'head') this.takeInHead(token);
      else this.take(token, previous);
    });
  }

  private takeInHead(token: Token): void {
    const { cutter } = this;
    this.isAfterOperand = false;
    if (IN_HEAD.includes(token.kind)) return;
    if (token.kind === '(') return this.openBracket('elements');
    cutter.close();
    // In `!f = λx; …`, the `λx` is no term.
    if (token.kind === ';' && cutter.innermost.kind === 'value') cutter.innermost.rule = undefined;
    if (token.kind === '=') cutter.open('value', 'Term');
    else if (token.kind === '{') this.openBracket('cases');
    else this.take(token);
  }

  private take({ kind, start }: Token, previous?: Token): void {
    const { cutter, isAfterOperand } = this;
    const first = cutter.text[start];
    if (first === '₀' || first === '₁') return;
    this.isAfterOperand = kind === 'name' || kind === 'path' || (first === '*' && !isAfterOperand);

    if (openerOf(kind) || kind === ':') {
      cutter.closeWhile((open) => open === 'term' || open === 'value');
      if (kind === ':') return cutter.open('term', 'Term');
      this.isAfterOperand = true;
      return cutter.close();
    }
    if (kind === ',' || kind === ';') return this.nextTerm(1, isAfterOperand);
    if (isAfterOperand && this.isAt(OPERATOR, 0)) return cutter.nextMember('Operations');
    // Separators are optional, so a term also ends where another starts.
    if (isAfterOperand && kind !== '(' && kind !== '{') this.nextTerm(0, true);

    if (kind === '(' && previous?.kind === ')') cutter.nextMember('Calls');
    if (kind === '(' || kind === '[' || kind === '{') this.openBracket('elements');
    else if (kind === '.') cutter.open('term', 'Term');
    else if (kind === 'lambda' || kind === '!' || first === '&') cutter.open('head');
  }

  private nextTerm(ahead: number, hasEnded: boolean): void {
    const { cutter } = this;
    cutter.closeWhile((open) => open === 'term');
    if (cutter.innermost.kind === 'value') {
      cutter.close();
      return cutter.open('term', 'Term', ahead);
    }
    if (!hasEnded) cutter.endList();
    this.openMember(ahead);
  }

  private openBracket(kind: 'elements' | 'cases'): void {
    this.cutter.open(kind);
    this.openMember(1);
  }

  private openMember(ahead: number): void {
    const { cutter } = this;
    const { kind } = cutter.innermost;
    if (kind === 'elements') cutter.nextMember('Elements', ahead);
    else if (this.isAt(CASE, ahead)) cutter.nextMember('Cases', ahead);
    else cutter.endList();
    cutter.open('term', kind === 'cases' && this.isAt(LIKE_PATTERN, ahead) ? undefined : 'Term', ahead);
  }

  private isAt(pattern: RegExp, ahead: number): boolean {
    pattern.lastIndex = this.cutter.startOf(ahead);
    return pattern.test(this.cutter.text);
  }
}
