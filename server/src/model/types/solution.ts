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
  Typing,
  underSignature,
} from '../../infer/index';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Elaboration, Site } from '../../term/elaboration';
import { type Growth, growthIn } from '../../term/growth';
import { type Linked, paste } from '../../term/paste';
import { link, type Program } from '../../term/program';
import type { Term } from '../../term/term';
import type { Type } from '../../term/type';
import { evictableQuery } from '../eviction';
import { Item } from '../item';
import { obstaclesOf } from '../obstacles';
import { typeOfSignature } from './aliases';
import { claimsOf, inferenceOf, interpretationOf, isTyped, meaningsOf, outcomeOf, problemIn } from './check';
import type { Holding } from './claims';
import { problemOf } from './meanings';
import { isTypedAsWritten, isWellTyped, usesRecursion } from './outcome';
import { elaborateItem, quantifiedSignaturesOf } from './quantified';

/** Of the term as it is written, plain or NEAL, for an item that has a type, whether or not its signatures hold. */
export const typingOf = evictableQuery((item): Typing | undefined =>
  item.tree && isTypedAsWritten(outcomeOf(item)) ? solve(item, item.tree) : undefined,
);

/** Of which its typing is an instance. The item must have one. */
export const generalTypeOf = evictableQuery((item) => {
  const own = interpretationOf(item);
  const { interpretation } = own.elaboration
    ? holdingOf(item, item.tree as TermTree)
    : { interpretation: own };
  return generalise(
    interpretation === own ? inferenceOf(item) : infer(item.term, problemOf(item, interpretation, item.term)),
  );
});

/** For the first of the item's signatures that holds, or else for any type. */
function holdingOf(item: Item, tree: Pick<TermTree, 'term' | 'isNeal'>): Holding {
  return (
    firstThatHolds(item, (signature) => claimsOf(item).underSignature(tree, signature)) ??
    (tree.isNeal
      ? (claimsOf(item).asWritten(tree.term) as Holding)
      : { inference: inferenceOf(item), interpretation: interpretationOf(item) })
  );
}

/** Of the item's plain term, or of a legal NEAL form of it. */
export function solve(
  item: Item,
  tree: Pick<TermTree, 'term' | 'isNeal'>,
  choose: (inference: Inference) => Depths = fewestBoxes,
): Typing {
  const { inference, names } = holdingOf(item, tree);
  return new Typing(inference, choose(inference), names);
}

/** For a typed item. Copies of a hole are one variable, which cannot be at several rigid variables. */
export function isTypedWhenPasted(item: Item): boolean {
  const { recursion, hole } = obstaclesOf(item);
  return !recursion && !(hole && interpretationOf(item).elaboration);
}

/** Of the item's term with its definitions pasted in. */
export function solvePasted(item: Item): Typing {
  const sites = new Map<Term, Site>();
  const { elaboration, shape } = interpretationOf(item);
  const term = paste(item, { elaborationOf, sites });
  const problem = { ...ALL_FREE, term, shape, sites: elaboration && sites };
  const signed = firstThatHolds(item, (signature) => underSignature(problem, signature));
  return new Typing(signed?.inference ?? infer(term, problem), undefined, signed?.names);
}

function firstThatHolds<Proof>(item: Item, check: (signature: Type) => Proof | undefined): Proof | undefined {
  for (const signature of item.signatures) {
    const type = typeOfSignature(signature);
    const signed = type && check(type);
    if (signed) return signed;
  }
  return undefined;
}

function elaborationOf(source: Linked): Elaboration | undefined {
  return source instanceof Item ? interpretationOf(source).elaboration : undefined;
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

/** For a term that has no depths at its quantified signature. Those shapes tell its author more than any other type that it has. */
export function signedShapesOf(item: Item): Typing | undefined {
  const [shape] =
    item.tree && outcomeOf(item).falseClaim?.kind === 'signatures' ? quantifiedSignaturesOf(item) : [];
  if (!shape || interpretationOf(item).shape) return undefined;
  const { term, isNeal } = item.tree as TermTree;
  return withinLimits(() => {
    const { interpretation } = elaborateItem(item, shape, meaningsOf);
    return Typing.shapes(
      infer(term, { ...problemOf(item, interpretation, term, isNeal), shape, own: undefined }),
    );
  });
}

/** The bounds are for a closed term that ends. Depths do not limit recursion, and a free variable may stand for anything. */
export function growthOf(item: Item): (Growth | null)[] | undefined {
  const outcome = outcomeOf(item);
  const typing = isWellTyped(outcome) && !usesRecursion(outcome) ? typingOf(item) : undefined;
  return typing?.basis.size === 0 ? growthIn(typing.type) : undefined;
}

/** Unlike the typing, this is small enough to keep for every item. */
export const ownTypeOf = query((item: Item): Type | undefined => typingOf(item)?.type);
