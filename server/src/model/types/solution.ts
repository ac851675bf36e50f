/** The types and boxes of a checked item. Diagnostics never ask for them. */
import { withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import {
  ALL_FREE,
  type Depths,
  fewestBoxes,
  generalise,
  infer,
  type Inference,
  type Signed,
  Typing,
  underSignature,
} from '../../infer/index';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Elaboration, Site } from '../../term/elaboration';
import { type Linked, paste } from '../../term/paste';
import { link, type Program } from '../../term/program';
import type { Term } from '../../term/term';
import type { Type } from '../../term/type';
import { evictableQuery } from '../eviction';
import { Item } from '../item';
import { typeOfSignature } from './aliases';
import { claimsOf, inferenceOf, isTyped, outcomeOf, problemIn, readingOf } from './check';
import { isTypedAsWritten } from './outcome';

/** Of the term as it is written, plain or NEAL, for an item that has a type, whether or not its signatures hold. */
export const typingOf = evictableQuery((item): Typing | undefined => {
  const { tree } = item;
  if (!tree || !isTypedAsWritten(outcomeOf(item))) return undefined;
  return solve(item, tree);
});

/** The item must have a type. */
export const generalTypeOf = evictableQuery((item) => generalise(inferenceOf(item)));

/** Of the item's plain term, or of a NEAL form of it that is legal: for the first of its signatures that holds, or else for any type. */
export function solve(
  item: Item,
  tree: Pick<TermTree, 'term' | 'isNeal'>,
  choose: (inference: Inference) => Depths = fewestBoxes,
): Typing {
  const claims = claimsOf(item);
  const signed = firstThatHolds(item, (signature) => claims.underSignature(tree, signature));
  const inference =
    signed?.inference ?? (tree.isNeal ? (claims.asWritten(tree.term) as Inference) : inferenceOf(item));
  return new Typing(inference, choose(inference), signed?.names);
}

/** Of the item's term with its definitions pasted in. */
export function solvePasted(item: Item): Typing {
  const sites = new Map<Term, Site>();
  const { elaboration, shape } = readingOf(item);
  const term = paste(item, { elaborationOf, sites });
  const problem = { ...ALL_FREE, term, shape, sites: elaboration && sites };
  const signed = firstThatHolds(item, (signature) => underSignature(problem, signature));
  return new Typing(signed?.inference ?? infer(term, problem), undefined, signed?.names);
}

function firstThatHolds(item: Item, check: (signature: Type) => Signed | undefined): Signed | undefined {
  for (const signature of item.signatures) {
    const type = typeOfSignature(signature);
    const signed = type && check(type);
    if (signed) return signed;
  }
  return undefined;
}

function elaborationOf(source: Linked): Elaboration | undefined {
  return source instanceof Item ? readingOf(source).elaboration : undefined;
}

/** As a runtime gets it, with all that it takes to find its depths again. */
export function linkTyped(item: Item, mostNodes?: number): Program {
  return link(item, mostNodes, isTyped(item) ? elaborationOf : undefined);
}

/** The simple types inside a term that has no others, as far as they are known. */
export function shapesOf(item: Item): Typing | undefined {
  const { tree } = item;
  if (!tree || outcomeOf(item).kind === 'data') return undefined;
  return withinLimits(() => Typing.shapes(infer(tree.term, problemIn(item, tree.term, tree.isNeal))));
}

/** Unlike the typing, this is small enough to keep for every item. */
export const ownTypeOf = query((item: Item): Type | undefined => typingOf(item)?.type);
