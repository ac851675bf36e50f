/** A written reduction that has no start, has a gap, or stops early. */
import { capitalised, quote } from '../../base/text';
import { blockOf, headerOf, isGap, lineAbove, lineBelow } from '../../model/blocks';
import { isJudgeable, knownVerdictOf } from '../../model/expectations';
import type { Item } from '../../model/item';
import { isRunnable } from '../../model/obstacles';
import { Folding } from '../../reduce/beta/folding';
import { nextRedex } from '../../reduce/beta/strategies';
import { isOfBlock } from '../../syntax/split/split';
import type { Term } from '../../term/term';
import { type Finding, finding } from '../diagnostic';
import { quoteExcerpt } from '../wording';

export function strayStep(item: Item): Finding | undefined {
  if (item.kind !== 'step' || lineAbove(item)) return undefined;
  return finding('syntax', item, item.head, {
    headline: 'This step has no block above it.',
    advice: 'Start with a line such as `eval name :`, and then the first term.',
  });
}

export function unfinishedBlock(line: Item): Finding | undefined {
  if (!isOfBlock(line.kind) || !line.tree) return undefined;
  if (isGap(line))
    return finding('unfinished', line, line.head, {
      headline: 'The steps that lead to this term are still to be written.',
      advice: 'Write them in place of the `=?>`, each with its own operator, such as `=b>` or `=d>`.',
    });
  const block = !lineBelow(line) && blockOf(line);
  // After a wrong step, the last term is not the one that its author will end with.
  const isSettled = !isJudgeable(line) || knownVerdictOf(line)?.kind === 'holds';
  if (!block || headerOf(block).keyword !== 'eval' || !isSettled) return undefined;
  const say = (reason: string): Finding =>
    finding('unfinished', line, line.tree?.term as Term, {
      headline: `The block ${quote(headerOf(block).name)} stops before a normal form.`,
      reason,
      advice: 'Go on with the steps. If it is meant to stop here, write `conf` for `eval`.',
    });
  if (!isRunnable(line))
    return say('Its last term has a choice, or uses a definition that could not be read.');
  const folding = new Folding(line.linked(line.term));
  if (folding.isNormal(folding.start)) return undefined;
  const redex = nextRedex(folding.start, 'normal', folding) as Term;
  const part = redex.start < 0 ? 'a `let`' : quoteExcerpt(line, redex);
  return say(
    folding.isFolded(redex)
      ? `With ${part} unfolded, it can still be reduced.`
      : `${capitalised(part)} can still be reduced.`,
  );
}
