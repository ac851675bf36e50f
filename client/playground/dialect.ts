/** A link has no file name, so a comment at the top may also say that a text is in HVM4's language. */
import { isHvmFile } from '../../server/src/base/paths';
import { dialectOf } from '../../server/src/syntax/dialects/choose';
import type { Dialect } from '../../server/src/syntax/dialects/dialect';
import { pragmasIn } from '../../server/src/syntax/pragmas';

export function languageOf(fileName: string, text: string): 'lam' | 'hvm4' {
  return isHvmFile(fileName) || pragmasIn(text, 'syntax').includes('hvm4') ? 'hvm4' : 'lam';
}

export function dialectOfPage(fileName: string, text: string): Dialect {
  return dialectOf(text, languageOf(fileName, text));
}

/** The text, in a form that needs no file name. */
export function selfDescribing(fileName: string, text: string): string {
  return languageOf(fileName, text) === languageOf('', text) ? text : `// syntax: hvm4\n${text}`;
}
