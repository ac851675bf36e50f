import { isReadable, knownFlowOf } from '../../certify/by-flow';
import { outcomeOf } from '../../model/check';
import type { Item } from '../../model/document';
import { definedHere, type Finding, finding } from '../diagnostic';
import { wordFlow } from '../hazard';
import { whyUnreadable, worded } from '../wording';

/** In a program: a bare term without a certificate. The flow analysis runs elsewhere, and this waits for its verdict. */

export function uncertified(item: Item): Finding[] {
  if (item.kind !== 'term' || !item.document.isProgram || !item.tree || outcomeOf(item).typed) return [];
  if (!isReadable(item)) {
    const broken = [...item.closure()].find(({ tree }) => !tree) as Item;
    if (broken.kind === 'import' && broken.document === item.document) return [];
    const message = worded('This term is not certified.', whyUnreadable(item, broken), 'Mend that first.');
    return [finding('uncertified', item, item.head, message, [definedHere(broken)])];
  }
  const verdict = knownFlowOf(item);
  return !verdict || verdict.kind === 'safe' ? [] : [wordFlow(item, verdict)];
}
