/** The work that no keystroke may wait for: the flow analysis, and expected values. One worker does it, and another learns its verdicts. */
import { FLOW_SLOTS, type FlowVerdict, flowWithRepairs } from '../certify/flow-cache';
import { inputsSlotOf, isJudgedOnInputs, judgeOnInputs } from '../certify/library';
import { safetyOf } from '../certify/safety';
import { judgeExpectation } from '../commands/run/expectation';
import {
  expectationSlotOf,
  type ExpectationVerdict,
  isJudgeable,
  knownVerdictOf,
} from '../model/expectations';
import type { Item } from '../model/item';
import type { VerdictSlot, VerdictStore } from '../model/verdict-store';
import type { Labelling } from '../term/program';
import { HVM_RUNTIMES_TO_JUDGE, LABELS } from '../term/runtimes';

/** Whether an item is safe with these labels, whether one of a library has a hazard on some inputs, or whether an expected value holds. */
type Question = Labelling | 'inputs' | 'value';

/** The key is that of the slot for its verdict. */
export interface Task {
  readonly key: string;
  readonly question: Question;
  /** The item's index in the document. */
  readonly rank: number;
}

export type TaskVerdict = FlowVerdict | ExpectationVerdict;

/** By the key of their task. */
export type Verdicts = ReadonlyMap<string, TaskVerdict>;

function slotOf(item: Item, question: Question): VerdictSlot<TaskVerdict> {
  if (question === 'inputs') return inputsSlotOf(item);
  return question === 'value' ? expectationSlotOf(item) : FLOW_SLOTS[question](item);
}

/** There is no verdict if the text has changed since the task was set. */
export async function runTask(
  { key, question, rank }: Task,
  items: readonly Item[],
): Promise<TaskVerdict | undefined> {
  const item = items.at(rank);
  if (!item || slotOf(item, question).key !== key) return undefined;
  if (question === 'inputs') return judgeOnInputs(item);
  return question === 'value' ? judgeExpectation(item) : flowWithRepairs(item, question);
}

function openQuestionsOf(item: Item): Question[] {
  if (isJudgeable(item)) return knownVerdictOf(item) ? [] : ['value'];
  if (isJudgedOnInputs(item)) return inputsSlotOf(item).get() ? [] : ['inputs'];
  return HVM_RUNTIMES_TO_JUDGE.flatMap((runtime) =>
    safetyOf(item, runtime, 'cached').kind === 'pending' ? LABELS[runtime] : [],
  );
}

/** Gives these items the verdicts that the store has, and lists those that are missing. */
export function awaitedAmong(items: readonly Item[], store: VerdictStore<TaskVerdict>): Task[] {
  return items.flatMap((item) => {
    for (const question of openQuestionsOf(item)) store.fill(slotOf(item, question));
    return openQuestionsOf(item).map((question) => ({
      key: slotOf(item, question).key,
      question,
      rank: item.rank,
    }));
  });
}
