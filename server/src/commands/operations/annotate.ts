/** Writes an item's NEAL annotations, or takes them out. */
import { quote } from '../../base/text';
import { finding } from '../../diagnostics/diagnostic';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../../edits/annotation';
import { styleOf } from '../../edits/rewrite';
import { shadowedVariables } from '../../model/shadowed-variables';
import { isTypedWhenPasted } from '../../model/types/solution';
import { printBareTerm } from '../../syntax/print/print';
import { allFindings, syntaxErrors } from '../diagnose';
import { operation } from '../operation';
import { toggle } from '../options';
import { inFull, type ItemReport, type Result, solutionFields } from '../report';

export const annotate = operation({
  options: { inline: toggle('paste the definitions in') },
  command: {
    about: 'write every item that has a type in NEAL',
    example: "-e 'two = \\f x. f (f x)'",
    flags: ['write', 'json'],
    fields: solutionFields,
    diagnose: allFindings,
    rewrite: (edits) => edits,
  },
  run(item, { inline, ascii }): Pick<ItemReport, 'neal' | 'boxes'> & Result {
    if (!item.tree || !isAnnotatable(item)) return {};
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
