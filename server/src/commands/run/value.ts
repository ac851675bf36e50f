/** The value of an item, for a view that shows it unasked. */
import { asLimit } from '../../base/limits';
import { type Message, UserError } from '../../base/message';
import { isJudged } from '../../model/entry-points';
import type { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import { isTyped } from '../../model/types/check';
import { supportFor } from '../languages/language';
import type { RunOptions } from '../options';
import type { ValueReport } from '../report';

/** In nodes. A run with few steps can still have a result that takes long to print. */
const LARGEST_QUICK_VALUE = 5_000;

/** It is empty for an item that is not worth a run. */
export interface QuickValue {
  readonly report?: ValueReport;
  readonly failure?: Message;
  /** The failure is only that `maxSteps` was passed. */
  readonly isCutShort?: boolean;
}

/** With `maxSteps`, the value is left out unless it comes quickly. */
export async function quickValueOf(item: Item, { maxSteps }: RunOptions): Promise<QuickValue> {
  const { isStandalone, valueOf } = supportFor(item.document);
  // A definition that is recursive, or has no type, often has no normal form until it is called.
  const mayNormalise = isStandalone(item) && isTyped(item) && !obstaclesOf(item).recursion;
  if (!item.tree || !(isJudged(item) || mayNormalise)) return {};
  const limits = maxSteps === undefined ? {} : { steps: maxSteps, output: LARGEST_QUICK_VALUE };
  try {
    return { report: await valueOf(item, { limits }) };
  } catch (error) {
    const limit = asLimit(error);
    const cause = limit ?? error;
    if (!(cause instanceof UserError)) throw error;
    return { failure: cause.wording, isCutShort: limit !== undefined && maxSteps !== undefined };
  }
}
