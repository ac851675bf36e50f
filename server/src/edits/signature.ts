/** Writes a type into a signature, in the file's own signs and aliases. */
import type { Edit } from '../base/lines';
import { editInFile } from '../diagnostics/diagnostic';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { Scanner } from '../syntax/scanner';
import { commentsIn } from '../syntax/tokens';
import { renamed } from '../term/abridge';
import { type Alias, withAliases } from '../term/aliases';
import { speltLike, toAscii } from '../term/signs';
import { namesIn, printType, type Type, typeVariableNamer } from '../term/type';
import { styleOf } from './rewrite';

/** As it would be written in that signature, or above that definition. */
export function printSignature(
  item: Item,
  type: Type,
  aliases: readonly Alias[] = aliasesAround(item),
): string {
  const taken = new Set(aliases.map(({ name }) => name));
  const isCaptured = [...namesIn(type)].some((name) => taken.has(name));
  const written = printType(
    withAliases(isCaptured ? renamed(type, typeVariableNamer(taken)) : type, aliases),
  );
  if (item.kind === 'signature') return speltLike(item.text, written);
  return styleOf(item).lambda === '\\' ? toAscii(written) : written;
}

/** Puts a signature above a definition. */
export function signatureEdit(item: Item, type: string): Edit {
  const { document } = item;
  const { line, character } = document.lines.position(item.start);
  const lead = document.lines.line(line).slice(0, character);
  // It goes above a `let` without `in`, and above `let rec`.
  const before =
    item.place === 'line' || /\brec\s*$/.test(lead) ? lead.replace(/\blet(\s*rec)?\s*$/, '') : lead;
  const start = before.length - lead.length;
  const semicolon = item.place === 'file' || start < 0 ? '' : ';';
  const separator = before.trim() === '' ? `${semicolon}\n${before}` : '; ';
  return editInFile(item, { start, end: start, text: `${item.name} : ${type}${separator}` });
}

/** Gives a signature another type. Comments inside the old one move in front of it. */
export function retypeEdit(signature: Item, type: Type): Edit {
  const { text, document } = signature;
  const scanner = new Scanner(text, document.dialect);
  while (scanner.next() !== ':');
  scanner.next();
  const comments = commentsIn(text, document.dialect)
    .filter(({ start }) => start > scanner.start)
    .map((comment) => comment.text + (comment.text.startsWith('{-') ? ' ' : '\n  '));
  const written = comments.join('') + printSignature(signature, type);
  return editInFile(signature, { start: scanner.start, end: text.length, text: written });
}
