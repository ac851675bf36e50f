/**
 * What can be said of a definition before it has its arguments. A certificate for a function is about printing it, which
 * nobody does with a library. So a library is judged with inputs: each argument stands for any data.
 */
import { withinLimits } from '../base/limits';
import { query } from '../base/query';
import { fingerprintOf } from '../base/text';
import { analyseSubject, type Flow, THOROUGH } from '../flow/analyse';
import { copiedParameters } from '../flow/parameters';
import { Subject } from '../flow/subject';
import type { Document } from '../model/document';
import { isOfLibrary } from '../model/entry-points';
import { fingerprintOfItem } from '../model/fingerprint';
import { aritiesIn } from '../model/imports/book';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { quirkInRunOf } from '../model/quirks';
import { verdictSlots } from '../model/verdict-store';
import { dependsOnInputs } from '../term/data';
import { linkForRun } from '../term/program';
import { type FlowVerdict, placed, unsupportedBy } from './flow-cache';
import { findRepairs } from './repair-search';

/** With all that it uses. Each definition of an interpreter would otherwise cost an analysis of the whole. */
const MOST = { definitions: 150, characters: 30_000 };

export const isTooLarge = query((item: Item): boolean => {
  const reached = new Set([item]);
  let characters = 0;
  for (const used of reached) {
    if ((characters += used.text.length) > MOST.characters || reached.size > MOST.definitions) return true;
    for (const target of item.targetsOf(used)) if (target) reached.add(target);
  }
  return false;
});

export function isCheckedInLibrary(item: Item): boolean {
  return isOfLibrary(item) && !isTooLarge(item) && !obstaclesOf(item).unparsed;
}

/** Nothing keeps the analysis from it. */
export function isJudgedOnInputs(item: Item): boolean {
  return isCheckedInLibrary(item) && !quirkInRunOf(item);
}

const fingerprintOfArities = query((document: Document): string =>
  fingerprintOf(JSON.stringify(Array.from(aritiesIn(document), ([name, counts]) => [name, ...counts]))),
);

/** `safe` is no certificate here. It only spares a warning. */
export const inputsSlotOf = verdictSlots<FlowVerdict>(
  'inputs',
  query((item: Item) => `${fingerprintOfItem(item)} ${fingerprintOfArities(item.document)}`),
);

export function judgeOnInputs(item: Item): FlowVerdict {
  const slot = inputsSlotOf(item);
  if (!slot.get()) slot.set(unsupportedBy(item) ?? analyse(item));
  return slot.get() as FlowVerdict;
}

function linkWithInputs(item: Item): Subject {
  return new Subject(linkForRun(item), 'source', aritiesIn(item.document));
}

function analyse(item: Item): FlowVerdict {
  const subject = linkWithInputs(item);
  const flow: Flow = withinLimits(() => analyseSubject(subject, THOROUGH)) ?? { kind: 'undecided' };
  if (flow.kind === 'defect' && dependsOnInputs(flow.defect)) return { kind: 'safe', by: 'flow' };
  const verdict = placed(flow, subject.program, item.transitiveDependencies());
  if (verdict.kind !== 'hazard') return verdict;
  if (unsafeCalleeOf(item)) return { ...verdict, hasUnsafeCallee: true };
  return { ...verdict, repairs: findRepairs(item, verdict, linkWithInputs) };
}

/** One that has a hazard of its own. The repair belongs there, and is looked for only once. */
function unsafeCalleeOf(item: Item): Item | undefined {
  return item.targets.find(
    (callee) =>
      callee?.document === item.document &&
      !callee.transitiveDependencies().includes(item) &&
      judgeOnInputs(callee).kind === 'hazard',
  );
}

/** The names of the parameters that the definition copies, and that may be functions. */
export const copiedParametersOf = query((item: Item): readonly string[] => {
  if (!item.book || !item.text.includes('&') || isTooLarge(item)) return [];
  if (obstaclesOf(item).unparsed ?? unsupportedBy(item)) return [];
  const parameters = withinLimits(() => {
    const subject = linkWithInputs(item);
    return copiedParameters(subject, ({ term }) => subject.program.origins.get(term)?.source === item);
  });
  return [...new Set(parameters?.map(({ term }) => term.binder.name))];
});
