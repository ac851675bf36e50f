/** An item as a diagram, a derivation or an HVM program. */
import { quote } from '../base/text';
import { flowOf } from '../certify/by-flow';
import { certificateOf } from '../certify/certify';
import { blameDepths } from '../diagnostics/blame';
import type { Finding } from '../diagnostics/diagnostic';
import { problemsOf } from '../diagnostics/findings';
import { wordFlow } from '../diagnostics/hazard';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { wordSteps } from '../diagnostics/story';
import { worded } from '../diagnostics/wording';
import { inferAnnotation, isAnnotatable } from '../edits/annotation';
import type { Typing } from '../infer/typing';
import { isWellTyped, outcomeOf, problemIn } from '../model/check';
import type { Item } from '../model/document';
import { solve } from '../model/solution';
import { annotate } from '../neal/annotate';
import { type Drawing, renderDiagram } from '../render/diagram';
import { renderHvm } from '../render/hvm';
import { renderLatex } from '../render/latex';
import { link } from '../term/program';
import { isLeaf, type Term } from '../term/term';
import { subterms } from '../term/walk';
import { hasChoice } from './certification';

export type ExportFormat = 'svg' | 'latex' | 'hvm';

export interface Exported {
  readonly text: string;
  readonly warnings: readonly Finding[];
}

export async function exportItem(item: Item, format: ExportFormat, showsTypes = true): Promise<Exported> {
  if (hasChoice(item)) requireTerm(item, 'recursion');
  if (format === 'svg') return { text: await renderDiagram(drawingOf(item, showsTypes)), warnings: [] };
  const outcome = outcomeOf(item);
  if (outcome.verdict === 'invalid' || outcome.refuted || outcome.faults?.length)
    throw new Refusal('This is not exported until its errors are mended.', problemsOf(item));
  if (format === 'hvm') return exportToHvm(item);
  if (!isAnnotatable(item))
    throw new Refusal(
      'This is not exported. Only a term with a NEAL form has a derivation.',
      problemsOf(item),
    );
  return { text: renderLatex(item.name, nealTypingOf(item)), warnings: [] };
}

function exportToHvm(item: Item): Exported {
  requireTerm(item, 'recursion');
  const program = link(item);
  const free = subterms(program.pasted).find((term) => term.kind === 'name');
  if (free)
    throw new Refusal(`This is not exported. HVM has no free variables, and ${quote(free.name)} is one.`);
  const certificate = certificateOf(item, { labels: 'unique' }) ?? certificateOf(item);
  if (certificate?.kind === 'flow') return { text: renderHvm(program), warnings: [] };

  const doubt = wordFlow(item, flowOf(item));
  if (!certificate)
    throw new Refusal(
      'This is not exported. HVM has no oracle, so it could give a wrong answer for a term that is not certified.',
      [doubt],
    );
  const [, reason, advice] = doubt.message.split('\n');
  const message = worded(
    'HVM may give a wrong result for this term.',
    `Its type speaks only for Lamping's algorithm. ${reason}`,
    advice,
  );
  return { text: renderHvm(program), warnings: [{ ...doubt, message, severity: 'warning' }] };
}

/** Of the item's NEAL form, written or inferred. */
function nealTypingOf(item: Item): Typing {
  const neal = item.tree?.isNeal ? item.tree.term : inferAnnotation(item).neal;
  return solve(item, problemIn(item, neal, true));
}

/** A term without a type is drawn with its fans alone, and with the cycle to blame if there is one. */
export function drawingOf(item: Item, showsTypes = true): Drawing {
  const outcome = outcomeOf(item);
  const offset = item.start;
  if (!item.tree) throw new Refusal('This item could not be read.', problemsOf(item));
  if (item.tree.selfReference)
    throw new Refusal('A recursive `let` cannot be drawn. Make it a definition of its own.');
  if (isWellTyped(outcome) || outcome.refuted) {
    const typing = nealTypingOf(item);
    return { term: typing.root, typing: showsTypes ? typing : undefined, offset };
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
    cycle: outcome.pureVerdict && !outcome.typed ? cycleOf(item) : undefined,
  };
}

/** The steps of the diagnostic. One inside a definition is shown at its use. */
function cycleOf(item: Item): Drawing['cycle'] {
  const blame = blameDepths(item);
  return wordSteps(blame).map(({ node, span, message }) => {
    const home = blame.expansion.itemOf(node);
    return home === item
      ? { span, message }
      : { span: blame.expansion.anchorOf(node), message: `${message} (In ${quote(home.name ?? '')}.)` };
  });
}
