/** Of several quick fixes, the one that leaves the fewest faults comes first, and is the one that an editor picks by itself. */
import type { Finding } from '../../diagnostics/diagnostic';
import type { Faults, Vetted } from '../../edits/vet';
import type { Action } from './action';

export interface Trial {
  readonly action: Action;
  /** None for a command, and for an edit that waits until it is chosen. */
  readonly vetted?: Vetted;
  /** Those that remain after a quick fix. */
  readonly faults?: Faults;
}

type Counted = Required<Trial>;

function compareFaults({ faults: ours }: Counted, { faults: theirs }: Counted): number {
  return ours.errors - theirs.errors || ours.warnings - theirs.warnings;
}

/** They mend one finding, which each offer may have made anew. */
function areRivals(first: Trial, second: Trial): boolean {
  const areSame = (a: Finding, b: Finding): boolean =>
    a.anchor === b.anchor && a.code === b.code && a.span.start === b.span.start;
  return !!first.action.fixes?.some((a) => second.action.fixes?.some((b) => areSame(a, b)));
}

/** Among fixes that leave equally many faults, a preferred one comes first, and then their own order holds. */
export function ranked(trials: readonly Trial[]): Trial[] {
  const preference = ({ action }: Trial): number => Number(action.isPreferred === true);
  const counted = trials
    .filter((trial): trial is Counted => trial.faults !== undefined)
    .sort((a, b) => compareFaults(a, b) || preference(b) - preference(a));
  const fixes = counted.map((trial) => {
    const rivals = counted.filter((other) => other === trial || areRivals(trial, other));
    // The count decides nothing between fixes that all leave as many.
    if (rivals.every((other) => compareFaults(other, trial) === 0)) return trial;
    return { ...trial, action: { ...trial.action, isPreferred: rivals[0] === trial } };
  });
  return [...fixes, ...trials.filter(({ faults }) => !faults)];
}
