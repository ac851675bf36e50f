/** The page has no file name, so a comment at the top says that a text is in HVM4's language. */
import { dialectOf } from '../../server/src/syntax/dialects/choose';
import type { Dialect } from '../../server/src/syntax/dialects/dialect';
import { pragmasIn } from '../../server/src/syntax/pragmas';

export function languageOf(text: string): 'lam' | 'hvm4' {
  return pragmasIn(text, 'syntax').includes('hvm4') ? 'hvm4' : 'lam';
}

export function dialectOfPage(text: string): Dialect {
  return dialectOf(text, languageOf(text));
}
