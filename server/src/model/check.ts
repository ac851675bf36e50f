/** The verdict on one item. It depends on the item's text, its signatures, and the schemes of what it uses. */
import { haveSameEntries } from '../base/collections';
import { limitOf, withinLimits } from '../base/limits';
import { schemesOfGroup } from '../infer/group';
import { infer, type Problem, type TypeVerdict } from '../infer/infer';
import { areSameMeaning, type Meaning, type Scheme } from '../infer/meaning';
import { interned, numeralScheme, schemeOf } from '../infer/scheme';
import { underSignature } from '../infer/signature';
import { checkNeal, type NealFault } from '../neal/kernel';
import type { NameKind } from '../neal/legality';
import type { TermTree } from '../syntax/tree';
import { isNumeral } from '../term/numeral';
import type { Binder, Term } from '../term/term';
import { recursiveBinders } from '../term/walk';
import { typeOfSignature } from './aliases';
import { bulkyFact, spareTree } from './bulk';
import { advanceParse, type Item, work } from './document';
import { groupsOf } from './groups';
import { fact, type Fact, untracked } from './memo';

export type Verdict = TypeVerdict | 'recursive' | 'blocked' | 'invalid' | 'too-large';

/** `depths` is for a term with recursion. */
export type TypeCertificate = 'eal' | 'stratified' | 'depths';

export interface Outcome {
  readonly verdict: Verdict;
  /** The verdict on the term without its annotations, if it is free of recursion and inference was reached. */
  readonly pureVerdict?: TypeVerdict;
  /** The plain term has depths, and they are of this kind. */
  readonly typed?: TypeCertificate;
  /** What the users of a definition get. Without it they are blocked. */
  readonly scheme?: Scheme;

  /** For a definition that does not parse: the scheme that it had when it last did. */
  readonly lastScheme?: Scheme;
  readonly faults?: readonly NealFault[];
  /** The kernel accepts the annotations, but a definition in them lacks the type that they need. */
  readonly misusesDefinition?: boolean;
  /** The signatures that do not hold. */
  readonly refuted?: readonly Item[];
  /** The limit that was passed. */
  readonly limit?: string;
}

/** The item has a type, and all that is written about it holds. */
export function isWellTyped({ typed, faults, misusesDefinition, refuted }: Outcome): boolean {
  return typed !== undefined && !faults?.length && !misusesDefinition && !refuted;
}

/** The definitions that lead back to this one, itself included; none if it is not recursive. */
export const groupOf = fact((item: Item, previous?: readonly Item[]) => {
  const group = discoverGroup(item);
  return previous && haveSameEntries(previous, group) ? previous : group;
});

function discoverGroup(item: Item): readonly Item[] {
  const groups = groupsOf(item.document);
  // Checking what it uses first, from the far end, keeps the stack shallow along any chain.
  untracked(() => {
    for (const used of groups.discover(item))
      if (used && used !== item && !groups.of(item).includes(used)) outcomeOf(used);
  });
  return groups.of(item);
}

/** Checks an item after those that it uses, and pauses between them. */
export function* checkInSteps(item: Item): Generator<void> {
  if (!item.isTerm) return;
  while (advanceParse(item)) yield;
  for (const used of groupsOf(item.document).discover(item)) yield void (used && outcomeOf(used));
  outcomeOf(item);
}

/** Of a name whose definition, if it has one, is outside the user's group. */
export function outerMeaning(name: string, target: Item | undefined): Meaning {
  if (target) return outcomeOf(target).scheme ?? 'unknown';
  return isNumeral(name) ? numeralScheme(Number(name)) : 'free';
}

/** Kept with the first member of a group. */
const groupSchemesOf = fact((first: Item): readonly Scheme[] | undefined => {
  const group = groupOf(first);
  const indices = new Map(group.map((member, index) => [member, index]));
  const members = group.map((member) => ({
    term: member.term,
    recursive: recursiveIn(member, member.term),
    meaningOf(name: string) {
      const target = member.targetOf(name);
      return indices.get(target as Item) ?? outerMeaning(name, target);
    },
  }));
  const isBlocked = group.some(({ names }, index) =>
    names.some((name) => members[index].meaningOf(name) === 'unknown'),
  );
  return isBlocked ? undefined : withinLimits(() => schemesOfGroup(members));
});

/** For each of the item's names, and last its own scheme if it is in a group. */
const meaningsOf = fact((item: Item, previous?: readonly Meaning[]): readonly Meaning[] => {
  // An item outside any group need not hear of every edit: a new ring reaches it through the outcomes of its targets.
  const group = untracked(() => discoverGroup(item)).length > 0 ? groupOf(item) : [];
  const inGroup = (member: Item): Meaning => groupSchemesOf(group[0])?.[group.indexOf(member)] ?? 'unknown';
  const { names, targets } = item;
  const meanings = targets.map((target, index) =>
    target && group.includes(target) ? inGroup(target) : outerMeaning(names[index], target),
  );
  if (group.length > 0) meanings.push(inGroup(item));
  const isSame =
    previous?.length === meanings.length &&
    meanings.every((meaning, index) => areSameMeaning(meaning, previous[index]));
  return isSame ? previous : meanings;
});

function recursiveIn({ tree }: Item, term: Term): ReadonlySet<Binder> | undefined {
  return tree?.selfReference && recursiveBinders(term);
}

/** The name leads to a definition that has no type, or to recursion. Either makes the verdict `blocked`. */
export function blocks(meaning: Meaning): boolean {
  return typeof meaning === 'string' ? meaning === 'unknown' : meaning.usesRecursion;
}

export function meaningOf(item: Item, name: string): Meaning {
  return meaningsOf(item)[item.indexOf(name)] ?? 'free';
}

export function kindOf(item: Item, name: string): NameKind {
  const meaning = meaningOf(item, name);
  if (meaning === 'free') return 'free';
  return meaning !== 'unknown' && meaning.basis.length > 0 ? 'open' : 'closed';
}

/** A term whose names mean what they mean in the item. */
export function problemIn(item: Item, term: Term, asWritten = false): Problem {
  const meanings = meaningsOf(item);
  const byName = new Map(item.names.map((name, index) => [name, meanings[index]]));
  const own = meanings.at(item.names.length);
  return {
    term,
    asWritten,
    meaningOf: ({ name }) => byName.get(name) ?? 'free',
    recursive: recursiveIn(item, term),
    own: typeof own === 'object' ? own : undefined,
  };
}

/** Of the item's plain term. */
export const inferenceOf = bulkyFact((item) => infer(item.term, problemIn(item, item.term)));

const LONGEST_QUICK_ITEM = 2_000;

/** For a definition or a bare term. */
export const outcomeOf: Fact<Item, Outcome> = fact(
  (item: Item, previous?: Outcome): Outcome => {
    const outcome = check(item);
    if (outcome.verdict === 'invalid' && !item.tree)
      return { ...outcome, lastScheme: previous?.scheme ?? previous?.lastScheme };
    const isSame =
      previous?.verdict === 'eal' && outcome.verdict === 'eal' && previous.scheme === outcome.scheme;
    return isSame ? previous : outcome;
  },
  ({ text }) => text.length < LONGEST_QUICK_ITEM,
);

function check(item: Item): Outcome {
  const meanings = meaningsOf(item);
  const { parsed } = item;
  if (parsed.kind === 'too-large') return { verdict: 'too-large', limit: parsed.message };
  if (parsed.kind !== 'term') return { verdict: 'invalid' };
  const isRecursive = parsed.selfReference !== undefined || meanings.length > item.names.length;
  const isBlocked = meanings.some(blocks);
  // The kernel has no rule for a recursive `let`.
  if (parsed.selfReference && parsed.isNeal) return { verdict: 'recursive' };
  try {
    const faults = parsed.isNeal ? checkNeal(parsed.term, (name) => kindOf(item, name)).faults : undefined;
    if (!isRecursive && !isBlocked) return checkTerm(item, parsed, faults);
    const found = meanings.includes('unknown')
      ? undefined
      : withinLimits(() => checkTerm(item, parsed, faults));
    const verdict = isRecursive ? 'recursive' : faults?.length ? 'invalid' : 'blocked';
    return { faults, ...found, verdict, pureVerdict: undefined };
  } catch (error) {
    return { verdict: 'too-large', limit: limitOf(error).message };
  }
}

function checkTerm(item: Item, { term, isNeal }: TermTree, faults: Outcome['faults']): Outcome {
  work.inferred++;
  const inference = inferenceOf(item);
  const pureVerdict = inference.verdict;
  if (!inference.hasDepths) return { verdict: isNeal ? 'invalid' : pureVerdict, pureVerdict, faults };

  const scheme =
    item.kind === 'definition'
      ? (inference.constraints.options.own ?? interned(schemeOf(inference)))
      : undefined;
  const outcome = {
    verdict: pureVerdict,
    pureVerdict,
    typed: inference.usesRecursion ? 'depths' : pureVerdict === 'eal' ? 'eal' : 'stratified',
    scheme,
  } as const;
  if (faults?.length) return { ...outcome, verdict: 'invalid', faults };
  if (isNeal && !infer(term, problemIn(item, term, true)).hasDepths)
    return { ...outcome, verdict: 'invalid', misusesDefinition: true };

  const refuted = item.signatures.filter((signature) => {
    const type = typeOfSignature(signature);
    return type && !underSignature(problemIn(item, term, isNeal), type);
  });
  if (refuted.length > 0) return { ...outcome, verdict: 'invalid', refuted };
  if (outcome.typed === 'eal' && !isNeal) spareTree(item);
  return outcome;
}
