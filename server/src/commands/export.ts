/** An item as a diagram, a derivation or an HVM program. */
import { quote } from '../base/text';
import { certificateOf } from '../certify/certify';
import { blameDepths } from '../diagnostics/blame';
import { problemsOf } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { wordSteps } from '../diagnostics/story';
import { inferAnnotation } from '../edits/annotation';
import type { Typing } from '../infer/typing';
import { isWellTyped, outcomeOf, problemIn } from '../model/check';
import type { Item } from '../model/document';
import { solve } from '../model/solution';
import { annotate } from '../neal/annotate';
import { renderDiagram, type Drawing } from '../render/diagram';
import { renderHvm } from '../render/hvm';
import { renderLatex } from '../render/latex';
import { isLeaf, type Term } from '../term/term';
import { subterms } from '../term/walk';

export type ExportFormat = 'svg' | 'latex' | 'hvm';

export async function exportItem(item: Item, format: ExportFormat): Promise<string> {
  if (format === 'svg') return renderDiagram(drawingOf(item));
  const { verdict } = outcomeOf(item);
  if (verdict === 'invalid')
    throw new Refusal('This is not exported until its errors are mended.', problemsOf(item));
  if (!certificateOf(item)) {
    const reason =
      format === 'hvm'
        ? 'HVM has no oracle, so it could give a wrong answer for a term that is not certified.'
        : 'Only a certified term has a derivation.';
    throw new Refusal(`This is not exported. ${reason}`, problemsOf(item));
  }
  if (format === 'latex') return renderLatex(item.name, nealTypingOf(item));

  // All uses of an HVM definition share its labels, so definitions must be pasted in.
  const { neal, typing } = inferAnnotation(item, true);
  const [free] = typing.basis.keys();
  if (typing.basis.size > 0)
    throw new Refusal(`This is not exported. HVM has no free variables, and ${quote(free)} is one.`);
  return renderHvm(neal);
}

/** Of the item's NEAL form, written or inferred. */
function nealTypingOf(item: Item): Typing {
  const neal = item.tree?.isNeal ? item.tree.term : inferAnnotation(item).neal;
  return solve(item, problemIn(item, neal, true));
}

/** A term without a type is drawn with its fans alone, and with the cycle to blame if there is one. */
function drawingOf(item: Item): Drawing {
  const outcome = outcomeOf(item);
  const offset = item.start;
  if (!item.tree || item.tree.selfReference)
    throw new Refusal('This item cannot be drawn.', problemsOf(item));
  if (isWellTyped(outcome) || outcome.refuted) {
    const typing = nealTypingOf(item);
    return { term: typing.root, typing, offset };
  }
  const pure = item.term;
  const isVariable = (term: Term): boolean =>
    isLeaf(term) && (term.kind === 'variable' || item.isFree(term.name));
  const term = annotate(
    pure,
    new Map(subterms(pure).flatMap((node) => (isVariable(node) ? [] : [[node, 0]]))),
  );
  return {
    term,
    offset,
    cycle: outcome.pureVerdict && !outcome.typed ? wordSteps(blameDepths(item, 0)) : undefined,
  };
}
