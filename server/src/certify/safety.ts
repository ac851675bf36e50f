/** The one place that decides whether an item is safe on a runtime, and why. */
import { isJudged } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { outcomeOf } from '../model/types/check';
import { usesRecursion } from '../model/types/outcome';
import type { Labelling } from '../term/program';
import { HVM_RUNTIMES_TO_JUDGE, LABELS, type Target } from '../term/runtimes';
import { type Effort, flowOf, type FlowVerdict, flowWithRepairs } from './flow-cache';

export { unsupportedBy } from './flow-cache';

/** What shows that a term is safe. `depths` is a type for a term with recursion, and `run` a right run on the model of HVM4. */
export type Certificate = 'eal' | 'stratified' | 'depths' | 'flow' | 'run';

export type Safety =
  | { readonly kind: 'safe'; readonly by: Certificate }
  /** Not safe for Lamping's algorithm. */
  | { readonly kind: 'untyped' }
  | FlowVerdict
  /** The flow analysis has not run yet, and the effort was too small to run it. */
  | { readonly kind: 'pending' };

export function safetyOf(item: Item, target: Target, effort: Effort = 'thorough'): Safety {
  const outcome = outcomeOf(item);
  // A type says nothing of HVM, which also copies stuck terms.
  if (target === 'lamping' && outcome.kind === 'typed')
    return { kind: 'safe', by: usesRecursion(outcome) ? 'depths' : (outcome.verdict as Certificate) };
  if (target === 'lamping' && outcome.kind === 'untyped') return { kind: 'untyped' };
  const { unparsed } = obstaclesOf(item);
  if (unparsed) return { kind: 'undecided', reason: whyUnparsed(item, unparsed) };
  const { language } = item.document;
  const reason = language.whyNotJudged?.(target);
  if (reason) return { kind: 'undecided', reason };
  if (target !== 'lamping') return safetyOnHvm(item, LABELS[target], effort);
  const [abandoned] = item
    .transitiveDependencies()
    .map(outcomeOf)
    .filter((used) => used.kind === 'abandoned');
  return abandoned ? { kind: 'undecided', reason: abandoned.why.headline } : { kind: 'untyped' };
}

const UNTESTED =
  'lam finds no hazard, but the program needs a later HVM4 than commit 563293d, and lam has not been run against one.';

function safetyOnHvm(item: Item, labels: Labelling, effort: Effort): Safety {
  const quirk = item.document.language.quirkInRunOf?.(item);
  if (quirk && quirk.syntax !== 'untested') return { kind: 'undecided', reason: quirk.headline };
  const flow = flowOf(item, labels, effort) ?? { kind: 'pending' };
  return quirk && flow.kind === 'safe' ? { kind: 'undecided', reason: UNTESTED, isUntested: true } : flow;
}

/** For the first of these targets on which the item is safe. */
export function certificateOf(
  item: Item,
  targets: readonly Target[],
  effort?: Effort,
): Certificate | undefined {
  for (const target of targets) {
    const safety = safetyOf(item, target, effort);
    if (safety.kind === 'safe') return safety.by;
  }
  return undefined;
}

/** Runs the flow analysis for each HVM runtime, so that a message, which reads only cached verdicts, has them and their repairs. */
export function analyseForHvm(item: Item): void {
  for (const runtime of HVM_RUNTIMES_TO_JUDGE)
    if (safetyOf(item, runtime).kind === 'hazard') flowWithRepairs(item, LABELS[runtime]);
}

/** The item is run by a program, and is safe on none of the runtimes that the file requires. */
export function failsRequirement(item: Item): boolean {
  const { document } = item;
  return document.isProgram && isJudged(item) && !certificateOf(item, document.required);
}

export function whyUnparsed(item: Item, used: Item): string {
  return used === item ? 'This item could not be read.' : item.document.language.whyUnparsed(used);
}
