/** `eval` and `conf` are names, and `=b>` is a sign and two names, unless the file has a block. */
import { remember } from '../../base/collections';
import { NAME_CHARACTER, Scanner } from '../scanner';
import type { Dialect } from './dialect';

/** Without blocks, two names before a colon are an error in every dialect. */
const HEADER = `(?:eval|conf)(?=[ \\t]+(?!-)(?:-?${NAME_CHARACTER})+\\s*:(?![=:]))`;

/** It takes more than the real operators, so that a mistyped one is still a step. */
export const STEP_OPERATOR = /=[A-Za-zαβη*~?:]{1,5}>|<[A-Za-zαβη*~?:]{1,5}=/y;

const variants = new Map<Dialect, Dialect>();

export function withBlocks(dialect: Dialect): Dialect {
  return remember(variants, dialect, () => ({
    ...dialect,
    tokens: [['block', new RegExp(HEADER, 'uy')], ['step', STEP_OPERATOR], ...(dialect.tokens ?? [])],
  }));
}

export function hasBlock(text: string, dialect: Dialect): boolean {
  if (!/(?:eval|conf)[ \t]/.test(text)) return false;
  for (const scanner = new Scanner(text, withBlocks(dialect)); scanner.next() !== 'end';)
    if (scanner.kind === 'block') return true;
  return false;
}
