/** A step of the stepper as the lines of a block, in which a renaming is a step of its own. */
import { FreshNames, renameCapturers, stemOf } from '../../term/names';
import type { StepKind } from '../../term/step';
import { apply, type Term } from '../../term/term';
import { copy, replace } from '../../term/walk';
import type { Folding } from './folding';
import { contractumOf } from './stepper';
import { redexesIn } from './strategies';

export interface WrittenLine {
  readonly kind: StepKind;
  readonly term: Term;
}

/** `index` counts among all the redexes of the term. If the step would capture a variable, a renaming comes first. */
export function linesForRedex(
  term: Term,
  index: number,
  folding: Folding,
  usesPrimes: boolean,
): WrittenLine[] {
  const step = (root: Term): WrittenLine => {
    const redex = redexesIn(root, folding)[index];
    return {
      kind: folding.isFolded(redex) ? 'd' : 'b',
      term: replace(root, redex, contractumOf(redex, folding)),
    };
  };
  const direct = step(term);
  const capturers = [...renameCapturers(direct.term).keys()];
  if (capturers.length === 0) return [direct];
  const fresh = new FreshNames(apply(term, direct.term), usesPrimes);
  const renamed = copy(term, new Map(capturers.map((bound) => [bound, fresh.after(stemOf(bound.name))])));
  return [{ kind: 'a', term: renamed }, step(renamed)];
}
