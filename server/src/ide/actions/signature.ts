/** Writes a definition's type above it, or mends a signature that does not hold. */
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import { nearestSignature } from '../../diagnostics/checks/signature';
import { editInFile, fixAt } from '../../diagnostics/diagnostic';
import { problemsOf } from '../../diagnostics/findings';
import { styleOf } from '../../edits/rewrite';
import type { Item } from '../../model/item';
import { aliasesAround } from '../../model/types/aliases';
import { outcomeOf } from '../../model/types/check';
import { isWellTyped } from '../../model/types/outcome';
import { typingOf } from '../../model/types/solution';
import { Scanner } from '../../syntax/scanner';
import { commentsIn } from '../../syntax/tokens';
import { withAliases } from '../../term/aliases';
import { speltLike, toAscii } from '../../term/signs';
import { isWritable, printType } from '../../term/type';
import { type Action, type ActionContext, QUICK_FIX } from './action';

export function addSignature({ item }: ActionContext): Action[] {
  if (item.kind !== 'definition' || item.signatures.length > 0 || !isWellTyped(outcomeOf(item))) return [];
  return [{ title: 'Add signature', kind: 'refactor.rewrite.signature', edits: () => signatureFor(item) }];
}

function signatureFor(item: Item): Edit[] {
  const { document } = item;
  const type = typingOf(item)?.type;
  if (!type || !isWritable(type)) return [];
  const { line, character } = document.lines.position(item.start);
  const lead = document.lines.line(line).slice(0, character);
  // It goes above a `let` without `in`, and above `let rec`.
  const before =
    item.place === 'line' || /\brec\s*$/.test(lead) ? lead.replace(/\blet(\s*rec)?\s*$/, '') : lead;
  const start = before.length - lead.length;
  const semicolon = item.place === 'file' || start < 0 ? '' : ';';
  const separator = before.trim() === '' ? `${semicolon}\n${before}` : '; ';
  const written = printType(withAliases(type, aliasesAround(item)));
  const text = styleOf(item).lambda === '\\' ? toAscii(written) : written;
  return [editInFile(item, { start, end: start, text: `${item.name} : ${text}${separator}` })];
}

export function mendSignature({ item: signature }: ActionContext): Action[] {
  if (signature.kind !== 'signature') return [];
  const { document } = signature;
  const subject = document.subjectOf(signature);
  const claim = subject && outcomeOf(subject).falseClaim;
  if (!subject?.tree || claim?.kind !== 'signatures' || !claim.refuted.includes(signature)) return [];
  const written = nearestSignature(subject, subject.tree, signature);
  if (written === undefined) return [];
  const text = speltLike(signature.text, written);
  const scanner = new Scanner(signature.text, document.dialect);
  while (scanner.next() !== ':');
  scanner.next();
  const fixes = problemsOf(subject).filter(({ anchor }) => anchor === signature);
  // Comments inside the old type move in front of the new one.
  const comments = commentsIn(signature.text, signature.document.dialect)
    .filter(({ start }) => start > scanner.start)
    .map((comment) => comment.text + (comment.text.startsWith('{-') ? ' ' : '\n  '));
  const edit = { start: scanner.start, end: signature.text.length, text: comments.join('') + text };
  const fix = fixAt(signature, `Change the signature to ${quote(text)}`, [edit]);
  return [{ ...fix, kind: QUICK_FIX, isPreferred: true, fixes }];
}
