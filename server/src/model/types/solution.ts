/** The types and boxes of a checked item. Diagnostics never ask for them. */
import { withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import {
  type Depths,
  fewestBoxes,
  generalise,
  infer,
  type Inference,
  type Problem,
  Typing,
  underSignature,
} from '../../infer/index';
import type { Type } from '../../term/type';
import { evictableQuery } from '../eviction';
import type { Item } from '../item';
import { typeOfSignature } from './aliases';
import { inferenceOf, outcomeOf, problemIn } from './check';
import { isTypedAsWritten } from './outcome';

/** Of the term as it is written, plain or NEAL, for an item that has a type, whether or not its signatures hold. */
export const typingOf = evictableQuery((item): Typing | undefined => {
  const { tree } = item;
  if (!tree || !isTypedAsWritten(outcomeOf(item))) return undefined;
  return solve(item, problemIn(item, tree.term, tree.isNeal), tree.isNeal ? undefined : inferenceOf(item));
});

/** The item must have a type. */
export const generalTypeOf = evictableQuery((item) => generalise(inferenceOf(item)));

/** For the first of the item's signatures that holds, or else for any type. */
export function solve(
  item: Item,
  problem: Problem,
  unsigned?: Inference,
  choose: (inference: Inference) => Depths = fewestBoxes,
): Typing {
  for (const signature of item.signatures) {
    const type = typeOfSignature(signature);
    const signed = type && underSignature(problem, type);
    if (signed) return new Typing(signed.inference, choose(signed.inference), signed.names);
  }
  const inference = unsigned ?? infer(problem.term, problem);
  return new Typing(inference, choose(inference));
}

/** The simple types inside a term that has no others, as far as they are known. */
export function shapesOf(item: Item): Typing | undefined {
  const { tree } = item;
  if (!tree || outcomeOf(item).kind === 'data') return undefined;
  return withinLimits(() => Typing.shapes(infer(tree.term, problemIn(item, tree.term, tree.isNeal))));
}

/** Unlike the typing, this is small enough to keep for every item. */
export const ownTypeOf = query((item: Item): Type | undefined => typingOf(item)?.type);
