/**
 * A normal form is deep in its bodies and last arguments. A read-back loops into those, since every garbage
 * collection would scan the stack of a recursion, and builds the term around them afterwards.
 */
import { apply, type Binder, lambda, type Term } from '../term/term';

/** Outermost first: the binder of each λ, and the function of each application. */
export type Around = (Binder | Term)[];

export function enclosed(innermost: Term, around: Around): Term {
  return around.reduceRight<Term>(
    (inner, outer) => ('kind' in outer ? apply(outer, inner) : lambda(outer, inner)),
    innermost,
  );
}
