/**
 * Looks for the fewest coercions that give depths to a term whose shapes fit. A coercion builds the same value anew,
 * one box deeper. Each cure must break the cycle at hand, so the search tries only the values on that.
 */
import { addIfNew } from '../../base/collections';
import { withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import { findDataCycle, type Inference, leastDecoration, type Meaning } from '../../infer/index';
import { isName } from '../../syntax/tokens';
import { apply, named, type Term } from '../../term/term';
import { type Head, partsOf, printType, type Type } from '../../term/type';
import { bindersIn, mapChildren, subterms } from '../../term/walk';
import { hasTermOf, shippedFile, TYPED_LIBRARY } from '../imports/shipped';
import type { Item } from '../item';
import { typeOfSignature } from './aliases';
import { interpretationOf, meaningOf, meaningsOf, outcomeOf, SCHEMES } from './check';
import { groupOf } from './groups';
import { elaborateVariant, quantifiedSignaturesOf, reachesQuantifier } from './quantified';

export interface Coercion {
  readonly name: string;
  /** The library's, or one with the same term that the item can already name. */
  readonly definition: Item;
  readonly isInScope: boolean;
  /** The type of the data that it takes, such as `Nat`. */
  readonly head: Head;
}

export interface CoercionPlan {
  readonly item: Item;
  /** By the subterms of the item that go through them. */
  readonly coercions: ReadonlyMap<Term, Coercion>;
  /** The signature that does not hold, with the `!`s that it then needs. */
  readonly signature?: { readonly item: Item; readonly type: Type; readonly isChanged: boolean };
}

const COERCIONS = ['liftNat', 'liftBool'];
const MOST_COERCIONS = 4;
/** The search counts the nodes that it infers, so that it is quick, and the same on every machine. */
const BUDGET = 20_000;

/** A coercion with another term might not keep the value. */
function coercionsFor(item: Item): Coercion[] {
  const library = shippedFile(item.document.workspace, TYPED_LIBRARY);
  return COERCIONS.flatMap((name) => {
    const [shipped, own] = [library?.definitions.get(name)?.at(0), item.definitionOf(name)];
    const isVariable =
      (item.isFree(name) && item.indexOf(name) >= 0) ||
      bindersIn(item.term).some((bound) => bound.name === name);
    if (!shipped || isVariable || !isName(name, item.document.dialect)) return [];
    if (own && !hasTermOf(own, shipped)) return [];
    const type = quantifiedSignaturesOf(shipped).at(0);
    if (type?.kind !== 'arrow' || type.from.kind !== 'quantified') return [];
    return { name, definition: own ?? shipped, isInScope: own !== undefined, head: type.from.head };
  });
}

/** `origins` receives the subterm of `term` that each copy stands for. */
export function coerced(term: Term, coercions: CoercionPlan['coercions'], origins?: Map<Term, Term>): Term {
  const copy = mapChildren(term, (child) => coerced(child, coercions, origins));
  const coercion = coercions.get(term);
  origins?.set(copy, term);
  return coercion ? apply(named(coercion.name), copy, term) : copy;
}

interface Attempt extends Pick<CoercionPlan, 'coercions'> {
  /** None if the shapes clash. */
  readonly inference?: Inference;
  readonly origins: ReadonlyMap<Term, Term>;
}

/** A plain term that reaches a quantifier, without recursion of its own. */
export function isCoercible(item: Item): boolean {
  const { tree } = item;
  if (!tree || tree.isNeal || tree.selfReference || tree.hasData || groupOf(item).length > 0) return false;
  const meanings = meaningsOf(item);
  return reachesQuantifier(item, meanings) && !meanings.includes('unknown');
}

export const coercionPlanOf = query((item: Item): CoercionPlan | undefined => {
  if (!isCoercible(item)) return undefined;
  const { kind, falseClaim } = outcomeOf(item);
  if (kind === 'typed' && !falseClaim && interpretationOf(item).elaboration) return undefined;
  const [refuted] = falseClaim?.kind === 'signatures' ? falseClaim.refuted : [];
  // A plan sets the `!`s of one signature, and might break any other.
  return item.signatures.length > (refuted ? 1 : 0) ? undefined : withinLimits(() => search(item, refuted));
});

/** For an item that fails. The cause may be a definition in its file that has a type only without quantifiers. */
export function nearestCoercionPlan(item: Item): CoercionPlan | undefined {
  for (const used of item.transitiveDependencies()) {
    const plan = used.document === item.document && coercionPlanOf(used);
    if (plan) return plan;
  }
  return undefined;
}

function search(item: Item, signature: Item | undefined): CoercionPlan | undefined {
  const shape = signature && typeOfSignature(signature);
  const available = coercionsFor(item);
  const coercionNamed = (name: string): Item | undefined =>
    available.find((coercion) => coercion.name === name)?.definition;
  const meaningIn = (name: string): Meaning => {
    const coercion = coercionNamed(name);
    return coercion ? (SCHEMES.ofDefinition(coercion) ?? 'unknown') : meaningOf(item, name);
  };
  const nodes = subterms(item.term);
  let spent = 0;
  const attempt = (coercions: CoercionPlan['coercions']): Attempt => {
    const origins = new Map<Term, Term>();
    const term = coerced(item.term, coercions, origins);
    const source = { term, resolve: (name: string) => coercionNamed(name) ?? item.resolve(name) };
    spent += nodes.length;
    return {
      coercions,
      origins,
      inference: elaborateVariant(source, meaningIn, shape, meaningsOf).inference,
    };
  };

  const seen = new Set<string>();
  const extensionsOf = ({ coercions, inference, origins }: Attempt): Attempt[] =>
    (inference && !inference.hasDepths ? findDataCycle(inference.constraints).values : []).flatMap(
      ({ node, head }) => {
        const [term, coercion] = [origins.get(node), available.find((one) => one.head.key === head.key)];
        if (!term || !coercion || coercions.has(term) || spent > BUDGET) return [];
        const more = new Map([...coercions, [term, coercion]]);
        const identity = nodes.flatMap((chosen, index) => (more.has(chosen) ? index : []));
        return addIfNew(seen, identity.join()) ? attempt(more) : [];
      },
    );

  let level = [attempt(new Map())];
  for (let count = 1; count <= MOST_COERCIONS; count++) {
    level = level.flatMap(extensionsOf);
    const plans = level.flatMap((tried) => planOf(item, tried, signature) ?? []);
    if (plans.length > 0) return plans.sort(comparePlans)[0];
  }
  return undefined;
}

function planOf(
  item: Item,
  { coercions, inference }: Attempt,
  signature: Item | undefined,
): CoercionPlan | undefined {
  if (!inference?.hasDepths) return undefined;
  if (!signature) return { item, coercions };
  const { options, terms } = inference.constraints;
  const written = typeOfSignature(signature) as Type;
  const type = leastDecoration({ ...options, term: terms[0] }, written);
  return (
    type && {
      item,
      coercions,
      signature: { item: signature, type, isChanged: printType(type) !== printType(written) },
    }
  );
}

/** The best keeps the signature, or else needs the fewest `!`s in it. After that, variables are easier to read than calls. */
function comparePlans(first: CoercionPlan, second: CoercionPlan): number {
  const bangs = ({ signature }: CoercionPlan): number =>
    signature?.isChanged ? partsOf(signature.type).reduce((sum, part) => sum + part.bangs, 1) : 0;
  const size = ({ coercions }: CoercionPlan): number => [...coercions.keys()].flatMap(subterms).length;
  return bangs(first) - bangs(second) || size(first) - size(second);
}
