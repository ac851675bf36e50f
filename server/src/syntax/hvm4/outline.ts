/** Where the terms and the lists of HVM4's language begin and end, as far as the tokens tell. */
import { openerOf } from '../brackets';
import { HVM4 } from '../dialects/hvm4';
import type { Cutter, Outline } from '../parse/regions';
import type { Lexicon, Token, TokenKind } from '../scanner';
import type { ItemKind } from '../split/split';

export function hvm4OutlineOf(kind: ItemKind): Outline {
  if (kind === 'import') return { rule: 'Import', lexicon: LEXICON, trace: () => {} };
  return { rule: 'Definition', lexicon: LEXICON, trace: outlineDefinition };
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
 * Its constructs are a `term`; the `value` of a `!`; a `head`, which runs from a `λ` or an `&` up to the first term;
 * `binders`, which is the head of a `!`; the braces after a head, which hold `cases`; and any other bracket, which holds `elements`.
 */
function outlineDefinition(cutter: Cutter): void {
  let isAfterOperand = false;
  /** Between the brackets of `!&L{x, y}` or `&L[x, y]`. */
  let isInNames = false;

  const takeInHead = (token: Token): void => {
    isAfterOperand = false;
    if (isInNames || token.kind === (cutter.innermost.kind === 'binders' ? '{' : '[')) {
      isInNames = !openerOf(token.kind);
      return;
    }
    if (IN_HEAD.includes(token.kind)) return;
    if (token.kind === '(') return openBracket('elements');
    cutter.close();
    // In `!f = λx; …`, the `λx` is no term.
    if (token.kind === ';' && cutter.innermost.kind === 'value') cutter.innermost.rule = undefined;
    if (token.kind === '=') cutter.open('value', 'Term');
    else if (token.kind === '{') openBracket('cases');
    else take(token);
  };

  const take = ({ kind, start }: Token, previous?: Token): void => {
    const followsOperand = isAfterOperand;
    const first = cutter.text[start];
    if (first === '₀' || first === '₁') return;
    isAfterOperand = kind === 'name' || kind === 'path' || (first === '*' && !followsOperand);

    if (openerOf(kind) || kind === ':') {
      cutter.closeWhile((open) => open === 'term' || open === 'value');
      if (kind === ':') return cutter.open('term', 'Term');
      isAfterOperand = true;
      return cutter.close();
    }
    if (kind === ',' || kind === ';') return nextTerm(1, followsOperand);
    if (followsOperand && isAt(OPERATOR, 0)) return cutter.nextMember('Operations');
    // Separators are optional, so a term also ends where another starts.
    if (followsOperand && kind !== '(' && kind !== '{') nextTerm(0, true);

    if (kind === '(' && previous?.kind === ')') cutter.nextMember('Calls');
    if (kind === '(' || kind === '[' || kind === '{') openBracket('elements');
    else if (kind === '.') cutter.open('term', 'Term');
    else if (kind === '!') cutter.open('binders');
    else if (kind === 'lambda' || first === '&') cutter.open('head');
  };

  const nextTerm = (ahead: number, hasEnded: boolean): void => {
    cutter.closeWhile((open) => open === 'term');
    if (cutter.innermost.kind === 'value') {
      cutter.close();
      return cutter.open('term', 'Term', ahead);
    }
    if (!hasEnded) cutter.endList();
    openMember(ahead);
  };

  const openBracket = (kind: 'elements' | 'cases'): void => {
    cutter.open(kind);
    openMember(1);
  };

  const openMember = (ahead: number): void => {
    const { kind } = cutter.innermost;
    if (kind === 'elements') cutter.nextMember('Elements', ahead);
    else if (isAt(CASE, ahead)) cutter.nextMember('Cases', ahead);
    else cutter.endList();
    cutter.open('term', kind === 'cases' && isAt(LIKE_PATTERN, ahead) ? undefined : 'Term', ahead);
  };

  const isAt = (pattern: RegExp, ahead: number): boolean => {
    pattern.lastIndex = cutter.startOf(ahead);
    return pattern.test(cutter.text);
  };

  cutter.open('head');
  cutter.forEachToken((token, previous) => {
    if (['head', 'binders'].includes(cutter.innermost.kind)) takeInHead(token);
    else take(token, previous);
  });
}
