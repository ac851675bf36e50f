import { shorten } from '../base/text';
import { blameDepths } from '../diagnostics/blame';
import type { Finding } from '../diagnostics/diagnostic';
import { wordDepths } from '../diagnostics/story';
import { worded } from '../diagnostics/wording';
import { describeMending, mendingOf } from '../edits/inlining';
import { styleOf } from '../edits/rewrite';
import type { Item } from '../model/document';
import { printItem } from '../syntax/format';

/** What a diagnostic can add when it is not on the way from a keystroke. */

/** The search for a fix takes some milliseconds, so a file gets only this many. */
const MOST_SUGGESTIONS = 50;

export function elaborated(
  findings: readonly Finding[],
  { allSteps, ascii }: { allSteps?: boolean; ascii?: boolean },
): Finding[] {
  let searches = 0;
  return findings.map((found) => {
    const item = found.anchor as Item;
    if (found.code !== 'not-eal' && found.code !== 'untypeable') return found;
    const told = allSteps ? wordDepths(blameDepths(item), found.code, Infinity) : found;
    const mending = ++searches <= MOST_SUGGESTIONS && mendingOf(item);
    if (!mending) return told;
    const mended = printItem(item.name, mending.term, { ...styleOf(item, ascii), width: Infinity });
    const advice = `${describeMending(item, mending)}, and it has a type: \`${shorten(mended, 400)}\``;
    return { ...told, message: worded(...told.message.split('\n').slice(0, 2), advice) };
  });
}
