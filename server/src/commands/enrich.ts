/** What a diagnostic can add when it is not on the way from a keystroke. */
import { shorten } from '../base/text';
import { analyseForHvm } from '../certify/safety';
import { type Finding, unlessAbandoned } from '../diagnostics/diagnostic';
import { safetySentence } from '../diagnostics/safety';
import { wordDepths } from '../diagnostics/story';
import { describeInlining, inliningPlanOf } from '../edits/inlining';
import { styleOf } from '../edits/rewrite';
import { Item } from '../model/item';
import { printItem } from '../syntax/print/format';
import type { Labelling } from '../term/program';
import { RUNTIMES } from '../term/runtimes';
import type { Request } from './request';

/** The search for a fix takes some milliseconds, so a file gets only this many. */
const MOST_SUGGESTIONS = 50;

export function enriched(findings: readonly Finding[], options: Request & { labels?: Labelling }): Finding[] {
  const { allSteps, ascii } = options;
  let searches = 0;
  const enrich = (found: Finding): Finding => {
    const item = found.anchor as Item;
    const isCuredByType =
      found.code === 'uncertified' && !item.document.isProgram && options.labels === undefined;
    if (found.code !== 'not-eal' && found.code !== 'untypeable' && !isCuredByType) return found;
    const told = allSteps && found.code !== 'uncertified' ? wordDepths(item, true) : found;
    const plan = ++searches <= MOST_SUGGESTIONS && inliningPlanOf(item);
    if (!plan) return told;
    const mended = printItem(item, plan.term, { ...styleOf(item, ascii), width: Infinity });
    // A type speaks only for Lamping's algorithm, so the suggestion is judged too.
    const twin = new Item(mended, item, item.document);
    analyseForHvm(twin);
    const advice = `${describeInlining(item, plan)}, and it has a type: \`${shorten(mended, 400)}\`. ${safetySentence(twin, RUNTIMES, 'That')}`;
    return { ...told, advice, commandAdvice: undefined };
  };
  return findings.flatMap((found) => unlessAbandoned(found.anchor as Item, () => [enrich(found)], found));
}
