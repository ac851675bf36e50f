/** The work that no keystroke may wait for: the flow analysis, and expected values. One worker does it, and another learns its verdicts. */
import { flowOf, type FlowVerdict, learnFlow } from '../certify/flow-cache';
import { safetyOf } from '../certify/safety';
import { judgeExpectation } from '../commands/run/expectation';
import type { Item } from '../model/item';
import {
  expectationKeyOf,
  type ExpectationVerdict,
  isJudgeable,
  knownVerdictOf,
  learnVerdict,
} from '../model/expectations';
import { fingerprintOfItem } from '../model/fingerprint';
import type { Labelling } from '../term/program';
import { HVM_RUNTIMES, LABELS } from '../term/runtimes';

/** Whether an item is safe with these labels, or whether an expected value holds. */
type Question = Labelling | 'value';

/** The key is equal for one question about terms that are written alike. */
export interface Task {
  readonly key: string;
  readonly question: Question;
  /** The item's index in the document. */
  readonly rank: number;
}

export type Verdict = FlowVerdict | ExpectationVerdict;

/** By the key of their task. */
export type Verdicts = ReadonlyMap<string, Verdict>;

function keyOf(item: Item, question: Question): string | undefined {
  if (question !== 'value') return `${question} ${fingerprintOfItem(item)}`;
  return isJudgeable(item) ? expectationKeyOf(item) : undefined;
}

/** There is no verdict if the text has changed since the task was set. */
export async function runTask(
  { key, question, rank }: Task,
  items: readonly Item[],
): Promise<Verdict | undefined> {
  const item = items.at(rank);
  if (!item || keyOf(item, question) !== key) return undefined;
  return question === 'value' ? judgeExpectation(item) : flowOf(item, question, 'thorough');
}

function openQuestionsOf(item: Item): Question[] {
  if (item.kind === 'expectation') return knownVerdictOf(item) ? [] : ['value'];
  return HVM_RUNTIMES.flatMap((runtime) =>
    safetyOf(item, runtime, 'cached').kind === 'pending' ? LABELS[runtime] : [],
  );
}

const MOST_KEPT = 10_000;

/** The verdicts that have come. They outlast their items, so that an undo has its own at once. */
export class Delivered {
  private readonly verdicts = new Map<string, Verdict>();

  add(verdicts: Verdicts): void {
    for (const [key, verdict] of verdicts) this.verdicts.set(key, verdict);
    for (const key of this.verdicts.keys()) if (this.verdicts.size > MOST_KEPT) this.verdicts.delete(key);
  }

  /** Gives these items their verdicts, and lists those that are missing. */
  awaitedAmong(items: readonly Item[]): Task[] {
    return items.flatMap((item) => {
      for (const question of openQuestionsOf(item)) {
        const verdict = this.verdicts.get(keyOf(item, question) as string);
        if (verdict && question === 'value') learnVerdict(item, verdict as ExpectationVerdict);
        else if (verdict) learnFlow(item, question as Labelling, verdict as FlowVerdict);
      }
      return openQuestionsOf(item).map((question) => ({
        key: keyOf(item, question) as string,
        question,
        rank: item.rank,
      }));
    });
  }
}
