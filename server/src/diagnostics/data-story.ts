/** Why a term with quantifiers has no type, in terms of its data: two shapes that clash, or depths that would never end. */
import { withinLimits } from '../base/limits';
import { listOf, quote } from '../base/text';
import { type Clash, type DataCycle, type Elaborated, findDataCycle, type Meaning } from '../infer/index';
import { isShipped } from '../model/imports/imports';
import { shippedFile, TYPED_LIBRARY } from '../model/imports/shipped';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { aliasesAround } from '../model/types/aliases';
import { LARGEST_TRIAL, meansTheSameIn } from '../model/types/calls';
import { interpretationOf, meaningsOf, outcomeOf, SCHEMES } from '../model/types/check';
import { groupOf } from '../model/types/groups';
import { membersOf, outerMeaning } from '../model/types/meanings';
import {
  elaborateGroup,
  elaborateItem,
  elaborateVariant,
  quantifiedSignaturesOf,
  reachesQuantifier,
} from '../model/types/quantified';
import { elided } from '../term/abridge';
import { withAliases } from '../term/aliases';
import { type Linked, type Origin, paste } from '../term/paste';
import type { Term } from '../term/term';
import { printType, type Type } from '../term/type';
import { subterms } from '../term/walk';
import { type PlacedCycle, wordDataCycle } from './data-cycle';
import { describeTerm, type Story } from './wording';

/** The reason has no capital yet, since it may stand inside a sentence. */
export interface DataStory extends Story {
  readonly kind: 'shapes' | 'depths';
  readonly reason: string;
  /** The item with the term to blame, which in a recursive group may be another member. */
  readonly anchor: Item;
  readonly span: Term;
}

/** None if the term has depths at that shape. */
export function dataStoryOf(item: Item, shape: Type | undefined, allSteps = false): DataStory | undefined {
  const { clash, inference } = elaborateTraced(item, shape);
  if (clash) return wordClash(clash());
  if (inference.hasDepths) return undefined;
  const members = [...new Set([item, ...groupOf(item)])];
  const origins = new Map(
    members.flatMap((source) =>
      subterms(source.term).map((node) => [node, { source, anchor: node }] as const),
    ),
  );
  const found = { cycle: findDataCycle(inference.constraints), origins };
  const story = wordDataCycle(
    item,
    (members.length === 1 && cycleAfterPasting(item, shape, found)) || found,
    allSteps,
  );
  return { ...story, advice: adviceToUseTypedLibrary(item, found.cycle) ?? story.advice };
}

/**
 * What a definition without a signature does to the inside of a numeral means nothing to a reader. So this pastes such
 * definitions in, until the cycle runs through data alone. None if that gives no such cycle.
 */
function cycleAfterPasting(
  item: Item,
  shape: Type | undefined,
  found: PlacedCycle,
  pasted: ReadonlySet<Linked> = new Set(),
): PlacedCycle | undefined {
  const obscure = found.cycle.links.flatMap((link) => {
    const isObscure = link.kind === 'copy' || (link.kind === 'type' && (link.from.part ?? link.to.part));
    const used = isObscure && link.node.kind === 'name' ? item.definitionOf(link.node.name) : undefined;
    return used && quantifiedSignaturesOf(used).length === 0 ? used : [];
  });
  if (obscure.length === 0) return found;
  const isPlain = (used: Item): boolean => !obstaclesOf(used).recursion && meansTheSameIn(item, used);
  if (item.tree?.selfReference || !obscure.every(isPlain)) return undefined;
  return withinLimits(() => {
    const [all, origins] = [new Set([...pasted, ...obscure]), new Map<Term, Origin>()];
    const term = paste(item, { shouldPaste: (used) => all.has(used), origins, mostNodes: LARGEST_TRIAL });
    const meaningOf = (name: string): Meaning => outerMeaning(item, name, item.definitionOf(name), SCHEMES);
    const { inference } = elaborateVariant(item.linked(term), meaningOf, shape, meaningsOf);
    if (!inference || inference.hasDepths) return undefined;
    const cycle = findDataCycle(inference.constraints);
    const isOfData = cycle.links.every(
      ({ kind, node }) => kind === 'type' || kind === 'copy' || !origins.get(node)?.use,
    );
    return isOfData ? cycleAfterPasting(item, shape, { cycle, origins }, all) : undefined;
  });
}

/** For an item that reaches a quantifier, and has a type only without them. */
export function whyUnquantified(item: Item): DataStory | undefined {
  const isFallback = !interpretationOf(item).elaboration && reachesQuantifier(item, meaningsOf(item));
  return isFallback && !outcomeOf(item).falseClaim
    ? withinLimits(() => dataStoryOf(item, undefined))
    : undefined;
}

function elaborateTraced(item: Item, shape: Type | undefined): Elaborated {
  const group = groupOf(item);
  const members = group.length > 0 ? membersOf(group, SCHEMES) : undefined;
  if (!members) return elaborateItem(item, shape, meaningsOf, { traced: true });
  const shapes = group.map((member) => (member === item ? shape : quantifiedSignaturesOf(member).at(0)));
  return elaborateGroup(group, members, shapes, meaningsOf, true);
}

const LONGEST_TYPE = 70;

function wordClash(clash: Clash): DataStory {
  const { term, parent, has, wants, rigid, suspects } = clash;
  const item = clash.source as Item;
  const aliases = aliasesAround(item);
  const show = (type: Type): string => quote(printType(elided(withAliases(type, aliases), LONGEST_TYPE)));
  const oneOf = (type: Type): string => {
    const shown = show(type);
    return type.kind === 'arrow'
      ? `a function ${shown}`
      : `${/^`[aeioAEIO]/.test(shown) ? 'an' : 'a'} ${shown}`;
  };
  const subject = describeTerm(item, term);
  let demand = `${clash.isWantedBySignature ? 'the signature' : 'its place'} wants ${oneOf(wants)}`;
  if (parent?.kind === 'apply')
    demand =
      parent.fn === term
        ? `it is used as ${oneOf(wants)}`
        : `${describeTerm(item, parent.fn)} wants ${oneOf(wants)}`;
  const aside = rigid
    ? ` ${quote(rigid.name)} may be any type, since ${describeTerm(item, rigid.term)} must be ${oneOf(rigid.type)}.`
    : '';
  const reason = has
    ? `${subject} is ${oneOf(has)}, and ${demand}.${aside}`
    : `${subject} must be ${oneOf(wants)}, and so work for any type. But a variable from outside it settles that type.`;
  return {
    kind: 'shapes',
    anchor: item,
    span: term,
    reason,
    advice: adviceToSign([...(suspects as Item[]), item]),
    related: [],
  };
}

/** lam does not guess where a `∀` goes, so it may be at fault and not the term. */
function adviceToSign(definitions: readonly Item[]): string | undefined {
  const isUnsigned = (item: Item): boolean =>
    item.kind === 'definition' && item.signatures.length === 0 && !isShipped(item.document);
  const names = definitions
    .filter(isUnsigned)
    .slice(0, 3)
    .map(({ name }) => quote(name ?? ''));
  return names.length > 0
    ? `If the term is right, give ${listOf(names, 'or')} a signature with a quantified type.`
    : undefined;
}

/** Some terms of `std/church`, such as `sub`, have no type on `Nat`, and its typed twin has others for them. */
function adviceToUseTypedLibrary(item: Item, { links }: DataCycle): string | undefined {
  const untyped = shippedFile(item.document.workspace, 'std/church');
  const name = links
    .flatMap(({ node }) => (node.kind === 'name' ? node.name : []))
    .find((used) => untyped && item.definitionOf(used)?.document === untyped);
  return (
    name &&
    `${quote(name)} comes from "std/church", which has no signatures. Import "${TYPED_LIBRARY}" in its place.`
  );
}
