/** Actions that write the steps of a reduction. */
import { findingsOf } from '../../diagnostics/findings';
import { lastLineBeforeGap, writeBlock, writeNextStep } from '../../edits/block';
import { blockOf, lineBelow } from '../../model/blocks';
import { isRunnable } from '../../model/obstacles';
import { type Action, type ActionContext, QUICK_FIX } from './action';

export const INSERT_STEPS = 'Insert the steps as a block';

export function nextStep({ item }: ActionContext): Action[] {
  const block = blockOf(item);
  const line = block && lastLineBeforeGap(block);
  if (!line || !isRunnable(line)) return [];
  const fixes = findingsOf(lineBelow(line) ?? line).filter(({ code }) => code === 'unfinished');
  const kind = fixes.length > 0 ? QUICK_FIX : 'refactor.rewrite.step';
  return [{ title: 'Write the next step', kind, meaning: 'new', fixes, edits: () => writeNextStep(line) }];
}

/** Only the stepper asks for it, since it knows which redexes were taken. */
export function insertSteps({ item, redexes }: ActionContext): Action[] {
  if (!redexes) return [];
  return [{ title: INSERT_STEPS, kind: 'refactor', meaning: 'new', edits: () => writeBlock(item, redexes) }];
}
