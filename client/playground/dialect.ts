/** A link has no file name, so a comment at the top may also say which language a text is in. */
import { FILE_TYPES, type LanguageName, languageOf } from '../../server/src/base/languages';
import { dialectOf } from '../../server/src/syntax/dialects/choose';
import type { Dialect } from '../../server/src/syntax/dialects/dialect';
import { splitHvm4 } from '../../server/src/syntax/hvm4/split';
import { pragmasIn } from '../../server/src/syntax/pragmas';
import { type Piece, split } from '../../server/src/syntax/split/split';

/** The readers of the languages would bring their grammars into the page. */
const SPLITTERS: Record<LanguageName, (text: string, dialect: Dialect) => Piece[]> = {
  lam: split,
  hvm4: splitHvm4,
};

export function languageOfPage(fileName: string, text: string): LanguageName {
  return languageOf(fileName, ...pragmasIn(text, 'syntax'));
}

export function dialectOfPage(fileName: string, text: string): Dialect {
  return dialectOf(text, languageOfPage(fileName, text), fileName);
}

export function itemsOf(text: string, dialect: Dialect): Piece[] {
  return SPLITTERS[languageOf('', dialect.name)](text, dialect);
}

/** The text, in a form that needs no file name. */
export function selfDescribing(fileName: string, text: string): string {
  const { name } = dialectOfPage(fileName, text);
  const { lineComment } = FILE_TYPES[languageOfPage(fileName, text)];
  return name === dialectOfPage('', text).name ? text : `${lineComment} syntax: ${name}\n${text}`;
}
