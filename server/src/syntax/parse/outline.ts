/** Where the terms, the types and the lists of lam's own dialects begin and end, as far as the tokens tell. */
import { capitalised } from '../../base/text';
import { openerOf } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import type { TokenKind } from '../scanner';
import { hasTerm, type ItemKind } from '../split/split';
import type { Cutter, Outline } from './regions';

export function lamOutlineOf(kind: ItemKind, dialect: Dialect): Outline {
  const traceTerm = (cutter: Cutter): void => outlineTerm(cutter, dialect, kind === 'term');
  return { rule: capitalised(kind), lexicon: dialect, trace: hasTerm(kind) ? traceTerm : outlineType };
}

/** The rule for the list that each bracket holds. */
const LISTS: Partial<Record<string, string>> = { '(': 'Arguments', '[': 'Doors', let: 'Bindings' };

function outlineTerm(cutter: Cutter, dialect: Dialect, isBare: boolean): void {
  const openTerm = (ahead?: number): void => cutter.open('term', 'Term', ahead);
  /** The names after a λ may be its binders. */
  let isAfterLambda = false;

  const takeSeparator = (kind: TokenKind): void => {
    cutter.closeWhile((open) => open === 'term');
    const bracket = cutter.innermost.kind;
    const list = LISTS[bracket];
    if (openerOf(kind)) cutter.close();
    else if (list && (kind === ',' || kind === ';')) cutter.nextMember(list, 1);
    const isBeforeValue = kind === '=' && (bracket === 'let' || bracket === 'item');
    if (isBeforeValue || kind === 'in' || (kind === ',' && bracket !== '{')) openTerm();
  };

  if (isBare) openTerm(0);
  cutter.forEachToken(({ kind }, previous) => {
    if (cutter.innermost.kind === 'term') {
      if ((kind === 'name' || kind === '(') && !isAfterLambda) cutter.nextMember('Operands');
      else cutter.endList();
    }
    if (kind !== 'name') isAfterLambda = kind === 'lambda';

    if (kind === 'lambda' && !dialect.hasShortLambdas) openTerm(0);
    else if (kind === '|' || kind === 'step' || (kind === ':' && cutter.innermost.kind === 'item'))
      openTerm();
    else if (kind === 'let' || (kind === '{' && previous?.kind === '^')) cutter.open(kind);
    else if (kind === '(' || kind === '[' || kind === '{') {
      cutter.open(kind);
      openTerm();
    } else if (openerOf(kind) || ',;=/'.includes(kind)) takeSeparator(kind);
  });
}

function outlineType(cutter: Cutter): void {
  cutter.forEachToken(({ kind }) => {
    if (kind === '(' || kind === 'arrow' || kind === '.') cutter.open(kind, 'Type');
    if (kind !== ')') return;
    cutter.closeWhile((open) => open === 'arrow' || open === '.');
    cutter.close();
  });
}
