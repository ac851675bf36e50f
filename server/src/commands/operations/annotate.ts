/** Writes an item's NEAL annotations or its signature, or takes the annotations out. */
import { quote } from '../../base/text';
import { type Finding, finding } from '../../diagnostics/diagnostic';
import { subjectOf } from '../../diagnostics/wording';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../../edits/annotation';
import { signatureEditsFor } from '../../edits/offered-signatures';
import { styleOf } from '../../edits/rewrite';
import type { Document } from '../../model/document';
import { shadowedVariables } from '../../model/shadowed-variables';
import { isTypedWhenPasted } from '../../model/types/solution';
import { printBareTerm } from '../../syntax/print/print';
import { toAscii } from '../../term/signs';
import { allFindings, syntaxErrors } from '../diagnose';
import { operation } from '../operation';
import { toggle } from '../options';
import { inFull, type ItemReport, type Result, solutionFields } from '../report';
import { itemNamed } from '../selection';

export const annotate = operation({
  options: {
    inline: toggle('paste the definitions in'),
    signatures: toggle(
      'add signatures such as Nat -o Nat to the definitions that have none, and write no boxes',
    ),
  },
  conflict: ({ inline, signatures }) =>
    inline && signatures
      ? '--signatures leaves the terms as they are, so it goes without --inline.'
      : undefined,
  command: {
    about: 'write every item that has a type in NEAL, or add signatures',
    example: "-e 'two = \\f x. f (f x)'",
    flags: ['write', 'json'],
    // Signatures change the types and the errors, so those of the old text would mislead.
    fields: (item, request) => (request.signatures ? {} : solutionFields(item, request)),
    diagnose: (document, request) =>
      request.signatures
        ? [...syntaxErrors(document), ...leftUnsigned(document, request.name)]
        : allFindings(document, request),
    rewrite: (edits, document, { signatures, name, ascii }) =>
      signatures
        ? signatureEditsFor(document, name === undefined ? document.terms : [itemNamed(document, name)]).map(
            (edit) => (ascii ? { ...edit, text: toAscii(edit.text) } : edit),
          )
        : edits,
  },
  run(item, { inline, signatures, ascii }): Pick<ItemReport, 'neal' | 'boxes'> & Result {
    if (signatures || !item.tree || !isAnnotatable(item)) return {};
    const pastes = inline === true && isTypedWhenPasted(item) && !item.isSelfContained;
    const annotation = item.tree.isNeal && !pastes ? undefined : inferAnnotation(item, pastes);
    const [shadowed] = annotation && pastes ? shadowedVariables(item, annotation.neal).keys() : [];
    if (shadowed) {
      const headline = `This is left as it is, since a definition here has the name of the free variable ${quote(shadowed)} that it would get.`;
      return { findings: [finding('refused', item, item.head, { headline, severity: 'warning' })] };
    }
    const typing = pastes && annotation?.typing;
    return {
      ...(typing && { typing: inFull(item, typing), boxes: typing.countBoxes().boxes }),
      neal: printBareTerm(annotation?.neal ?? item.tree.term, styleOf(item, ascii)),
      edit: annotation && annotationEdit(item, annotation, ascii),
    };
  },
});

/** One who names a definition expects a change. */
function leftUnsigned(document: Document, name: string | undefined): Finding[] {
  const item = name === undefined ? undefined : itemNamed(document, name);
  if (!item?.tree || item.signatures.length > 0 || signatureEditsFor(document, [item]).length > 0) return [];
  const headline = `${subjectOf(item)} gets no signature, since lam finds no one clear type for it.`;
  const advice = 'Write a signature without its `!`s, and `lam check` gives them, or says why none fit.';
  return [finding('refused', item, item.head, { headline, advice, severity: 'warning' })];
}

export const erase = operation({
  command: {
    about: 'take the NEAL annotations out',
    example: "-e '\\x. !(y)[x/y]'",
    flags: ['write'],
    diagnose: syntaxErrors,
    rewrite: (edits) => edits,
  },
  run: (item, { ascii }) => ({ edit: erasureEdit(item, ascii) }),
});
