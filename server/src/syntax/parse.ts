/** Parses one item. The result depends on the item's text alone, so it can be cached by that text. */
import grammars from '../../../grammar/lam.ohm-bundle';
import { isLongerThan, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
import { isOpener, openerOf, Scanner, tokenize } from './scanner';
import type { ItemKind } from './split';
import { wordFailure, findStray, type SyntaxFault } from './syntax-error';
import { buildTerm, buildType, type TermTree, type TypeTree } from './tree';

/** How far a λ reaches: as far right as it can, or as in the paper over the smallest term. */
export type Convention = 'standard' | 'paper';

export type Parsed =
  | ({ readonly kind: 'term' } & TermTree)
  | ({ readonly kind: 'signature' } & TypeTree)
  | { readonly kind: 'broken'; readonly fault: SyntaxFault }
  | { readonly kind: 'too-large'; readonly message: string };

export function parseItem(text: string, kind: ItemKind, convention: Convention): Parsed {
  const excess = findExcess(text);
  if (excess) return { kind: 'too-large', message: excess };
  const stray = findStray(text);
  if (stray) return { kind: 'broken', fault: stray };

  const match = (convention === 'paper' ? grammars.Paper : grammars.Lam).match(text, kind);
  if (match.failed())
    return { kind: 'broken', fault: wordFailure(text, kind, match.getRightmostFailurePosition()) };
  return kind === 'signature'
    ? { kind, ...buildType(match, text) }
    : { kind: 'term', ...buildTerm(match, text) };
}

/** Reads the comment `-- syntax: paper` from those above the first item. */
export function conventionOf(text: string): Convention {
  for (const scanner = new Scanner(text); scanner.nextWithComments() === 'comment';) {
    if (/^(--|#)\s*syntax:\s*paper\s*$/i.test(text.slice(scanner.start, scanner.end))) return 'paper';
  }
  return 'standard';
}

/** Ohm's memory grows with an item's length and its stack with the nesting, so both are measured first. */
function findExcess(text: string): string | undefined {
  if (isLongerThan(text, LIMITS.itemBytes)) {
    return `This item is longer than the limit of ${LIMITS.itemBytes / 1024} KB. Split it into definitions.`;
  }
  if (text.length > LIMITS.nesting && nestingOf(text) > LIMITS.nesting) {
    return `This item nests deeper than the limit of ${formatCount(LIMITS.nesting)} levels. Split it into definitions.`;
  }
  if (
    text.includes('!^') &&
    tokenize(text).some(({ kind, end }) => kind === '^' && exponentAt(text, end) > LIMITS.boxDepth)
  ) {
    return `This item has a \`!^\` past the limit of ${formatCount(LIMITS.boxDepth)} boxes.`;
  }
  return undefined;
}

function exponentAt(text: string, offset: number): number {
  const digits = /\{?(\d*)/y;
  digits.lastIndex = offset;
  return Number(digits.exec(text)?.[1]);
}

/** The most brackets, λs and `let`s, or comments that are open at once, whichever is most. */
function nestingOf(text: string): number {
  const bindersOutside: number[] = [];
  let binders = 0;
  let deepest = 0;
  for (const { kind, start, end } of tokenize(text)) {
    if (isOpener(kind)) bindersOutside.push(binders);
    else if (openerOf(kind)) binders = bindersOutside.pop() ?? 0;
    else if (kind === ';' || kind === ',') binders = bindersOutside.at(-1) ?? 0;
    if (kind === 'lambda' || kind === 'in') binders++;
    if (kind === 'comment') deepest = Math.max(deepest, text.slice(start, end).split('{-').length - 1);
    deepest = Math.max(deepest, binders, bindersOutside.length);
  }
  return deepest;
}
