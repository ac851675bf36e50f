/** The types and boxes of a checked item. This may need the solver, so diagnostics never ask for it. */
import { LimitError } from '../base/limits';
import type { Constraints } from '../infer/constraints';
import { generalTypeOf, type GeneralType } from '../infer/general-type';
import { decide, isCertified, type Inference } from '../infer/infer';
import { underSignature } from '../infer/signature';
import { Typing } from '../infer/typing';
import type { Term } from '../term/term';
import { constrain, inferPure, typeOfSignature, type Outcome } from './check';
import type { Document } from './document';
import type { Item } from './item';

export interface Solution {
  /** Of the term as it is written, plain or NEAL, at its signature if it has one. */
  readonly typing: Typing;
  readonly general: GeneralType;
}

let latest: { readonly outcome: Outcome; readonly solution: Solution } | undefined;

/** For an item that is certified, or would be but for its signature. */
export function solutionOf(document: Document, item: Item): Solution | undefined {
  const outcome = document.outcomeOf(item);
  const { tree } = item;
  if (!tree || !(isCertified(outcome.verdict) || outcome.refuted)) return undefined;
  if (latest?.outcome === outcome && latest.solution.typing.constraints.terms[0] === tree.term)
    return latest.solution;

  const pure = inferPure(item);
  const build = (): Constraints => constrain(item, tree.term, tree.isNeal);
  const typing = typingOf(item, build, tree.isNeal ? undefined : pure);
  let general: GeneralType | undefined;
  const solution = {
    typing,
    get general(): GeneralType {
      return (general ??= generalTypeOf(pure));
    },
  };
  latest = { outcome, solution };
  return solution;
}

/** The fewest boxes for the first of the item's signatures that holds, or else for any type. */
export function typingOf(item: Item, build: () => Constraints, unsigned?: Inference): Typing {
  for (const signature of item.signatures) {
    const type = typeOfSignature(signature);
    const signed = type && underSignature(build, type);
    if (signed) return new Typing(signed.inference, undefined, signed.names);
  }
  return new Typing(unsigned ?? decide(build()));
}

/** The simple types inside a term that is not certified, as far as they are known. */
export function shapesOf(item: Item, term: Term, isNeal: boolean): Typing | undefined {
  try {
    return Typing.shapes(decide(constrain(item, term, isNeal)));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
