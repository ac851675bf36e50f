/** Writes a signature above a definition, or above each of a file, or mends one that does not hold. */
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import { nearestSignature } from '../../diagnostics/checks/signature';
import { problemsOf } from '../../diagnostics/findings';
import {
  type OfferedSignature,
  offeredSignature,
  offeredSignatureEdits,
  signatureEditsFor,
} from '../../edits/offered-signatures';
import { printSignature, retypeEdit, signatureEdit } from '../../edits/signature';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { outcomeOf } from '../../model/types/check';
import { isWellTyped } from '../../model/types/outcome';
import { offeredTypesOf } from '../../model/types/shapes';
import { typingOf } from '../../model/types/solution';
import { isWritable } from '../../term/type';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const KIND = 'refactor.rewrite.signature';

export function addSignature({ item }: ActionContext): Action[] {
  if (item.kind !== 'definition' || item.signatures.length > 0) return [];
  const offered = offeredTypesOf(item).map((type) => offerSignature(item, offeredSignature(item, type)));
  const edits = (): Edit[] => {
    const type = typingOf(item)?.type;
    return type && isWritable(type) ? [signatureEdit(item, printSignature(item, type))] : [];
  };
  return isWellTyped(outcomeOf(item)) ? [...offered, { title: 'Add signature', kind: KIND, edits }] : offered;
}

export function offerSignature(item: Item, signature: OfferedSignature): Action {
  return {
    title: `Add a signature: ${quote(signature.text)}`,
    kind: KIND,
    edits: () => offeredSignatureEdits(new Map([[item, signature]])),
  };
}

export function addSignatures(document: Document): Action[] {
  const edits = (): Edit[] => signatureEditsFor(document, document.terms);
  return document.terms.some(({ kind, signatures }) => kind === 'definition' && signatures.length === 0)
    ? [
        {
          title: 'Add signatures to the whole file',
          kind: 'refactor.rewrite.file.signatures',
          isFileWide: true,
          edits,
        },
      ]
    : [];
}

export function mendSignature({ item: signature }: ActionContext): Action[] {
  if (signature.kind !== 'signature') return [];
  const subject = signature.document.subjectOf(signature);
  const claim = subject && outcomeOf(subject).falseClaim;
  if (!subject?.tree || claim?.kind !== 'signatures' || !claim.refuted.includes(signature)) return [];
  const type = nearestSignature(subject, subject.tree, signature);
  if (!type) return [];
  const title = `Change the signature to ${quote(printSignature(signature, type))}`;
  const fixes = problemsOf(subject).filter(({ anchor }) => anchor === signature);
  return [{ title, kind: QUICK_FIX, isPreferred: true, fixes, edits: () => [retypeEdit(signature, type)] }];
}
