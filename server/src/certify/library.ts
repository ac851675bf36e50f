/** What can be said of a definition before it has its arguments. */
import { withinLimits } from '../base/limits';
import { query } from '../base/query';
import { analyseSubject, QUICK } from '../flow/analyse';
import { copiedParameters } from '../flow/parameters';
import { Subject } from '../flow/subject';
import { isOfLibrary } from '../model/entry-points';
import { fingerprintOfItem } from '../model/fingerprint';
import { aritiesIn } from '../model/imports/book';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { verdictSlots } from '../model/verdict-store';
import { dependsOnInputs } from '../term/data';
import { linkForRun } from '../term/program';
import { type Effort, unsupportedBy } from './flow-cache';

/** Whether a hazard is left once the arguments are data. It is no certificate, and only spares a warning. */
export interface Screening {
  readonly kind: 'clear' | 'suspect' | 'too-large';
}

/** With all that it uses. Each definition of an interpreter would otherwise cost an analysis of the whole. */
const MOST_NODES = 5_000;

export const screeningSlotOf = verdictSlots<Screening>('screening', fingerprintOfItem);

/** None if the definition is too large. */
function withInputs<Result>(item: Item, analyse: (subject: Subject) => Result): Result | undefined {
  return withinLimits(() =>
    analyse(new Subject(linkForRun(item, MOST_NODES), 'source', aritiesIn(item.document))),
  );
}

/**
 * To print a function, HVM4 copies the branches of each match that waits for an argument. That is a hazard in much code
 * that copies no function in any call, and nobody prints the functions of a library. The definition must parse.
 */
export function screen(item: Item): Screening {
  const slot = screeningSlotOf(item);
  if (!slot.get()) slot.set({ kind: unsupportedBy(item) ? 'suspect' : outcomeOf(item) });
  return slot.get() as Screening;
}

function outcomeOf(item: Item): Screening['kind'] {
  const flow = withInputs(item, (subject) => analyseSubject(subject, QUICK));
  if (!flow) return 'too-large';
  return flow.kind === 'safe' || (flow.kind === 'defect' && dependsOnInputs(flow.defect))
    ? 'clear'
    : 'suspect';
}

/** It is a definition of a library, and must be safe as it stands. */
export function isSuspect(item: Item, effort: Effort): boolean {
  if (!isOfLibrary(item)) return false;
  // These lie outside the definition's fingerprint, and cost no analysis.
  if (obstaclesOf(item).unparsed ?? item.document.language.quirkInRunOf?.(item)) return true;
  return (effort === 'cached' ? screeningSlotOf(item).get() : screen(item))?.kind === 'suspect';
}

/** The names of the parameters that the definition copies, and that may be functions. */
export const copiedParametersOf = query((item: Item): readonly string[] => {
  if (!item.book || !item.text.includes('&') || obstaclesOf(item).unparsed || unsupportedBy(item)) return [];
  const parameters = withInputs(item, (subject) =>
    copiedParameters(subject, ({ term }) => subject.program.origins.get(term)?.source === item),
  );
  return [...new Set(parameters?.map(({ term }) => term.binder.name))];
});
