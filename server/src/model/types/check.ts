/** The verdict on one item. It depends on the item's text, its signatures, and the schemes of what it uses. */
import { type Abandonment, abandonmentBy } from '../../base/abandon';
import { addIfNew } from '../../base/collections';
import { withinLimits } from '../../base/limits';
import { query, untracked } from '../../base/query';
import {
  areSameMeaning,
  infer,
  inferGroup,
  type Meaning,
  numeralScheme,
  type Problem,
  type Scheme,
  schemeOf,
  schemesOfGroup,
  underSignature,
} from '../../infer/index';
import { checkNeal } from '../../neal/kernel';
import type { NameKind } from '../../neal/legality';
import type { TermTree } from '../../syntax/parse/parsed';
import { isNumeral } from '../../term/numeral';
import type { Binder, Term } from '../../term/term';
import { recursiveBinders } from '../../term/walk';
import { allowTreeEviction, evictableQuery } from '../eviction';
import { type Item, parseInSteps, work } from '../item';
import { typeOfSignature } from './aliases';
import { componentsIn, groupOf, usesBelow } from './groups';
import { type FalseClaim, type Outcome, schemeIn, type Verdict } from './outcome';

/** For a definition or a bare term. */
export function outcomeOf(item: Item): Outcome {
  if (!checked.isCached(item)) untracked(() => [...checkInSteps(item)]);
  return checked(item);
}

export function isTyped(item: Item): boolean {
  return outcomeOf(item).kind === 'typed';
}

/** The verdict that is reported, which also takes in what is written about the term. */
export function verdictOf(item: Item): Verdict {
  const { kind, verdict, falseClaim } = outcomeOf(item);
  if (verdict === 'recursive' || (verdict === 'blocked' && falseClaim?.kind !== 'annotations'))
    return verdict;
  return falseClaim || (kind === 'untyped' && item.tree?.isNeal) ? 'invalid' : verdict;
}

/** Checks what an item uses from the far end, which keeps the stack shallow along any chain. It pauses between the steps. */
export function* checkInSteps(root: Item): Generator<void> {
  const seen = new Set([root]);
  const path = root.isTerm ? [{ item: root, next: 0 }] : [];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    yield* parseInSteps(top.item);
    const { targets, document } = top.item;
    if (top.next === 0 && usesBelow(top.item) && !componentsIn.isCached(document)) {
      for (const item of document.terms) yield* parseInSteps(item);
      componentsIn(document); // so that the next link of a chain does not go through the file again
    }
    const target = targets.at(top.next++);
    if (target?.isTerm && !checked.isCached(target) && addIfNew(seen, target))
      path.push({ item: target, next: 0 });
    else if (top.next >= targets.length) yield void checked((path.pop() as typeof top).item);
  }
}

/** Of a name whose definition, if it has one, is outside the user's group. */
export function outerMeaning({ document }: Item, name: string, target: Item | undefined): Meaning {
  if (target && document.language.overriddenBy?.(document).has(target.document)) return 'unknown';
  if (target) return schemeIn(outcomeOf(target)) ?? 'unknown';
  return isNumeral(name) ? numeralScheme(Number(name)) : 'free';
}

/** Kept with the first member of a group. */
const groupSchemesOf = query((first: Item): readonly Scheme[] | undefined => {
  const group = groupOf(first);
  if (group.some(({ tree }) => tree?.hasData)) return undefined;
  const indices = new Map(group.map((member, index) => [member, index]));
  const members = group.map((member) => ({
    term: member.term,
    recursive: recursiveIn(member, member.term),
    meaningOf(name: string) {
      const target = member.targetOf(name);
      return indices.get(target as Item) ?? outerMeaning(member, name, target);
    },
  }));
  const isBlocked = group.some(({ names }, index) =>
    names.some((name) => members[index].meaningOf(name) === 'unknown'),
  );
  return isBlocked ? undefined : withinLimits(() => schemesOfGroup(inferGroup(members), members));
});

/** For each of the item's names, and last its own scheme if it is in a group. */
const meaningsOf = query((item: Item, previous?: readonly Meaning[]): readonly Meaning[] => {
  const group = groupOf(item);
  const inGroup = (member: Item): Meaning => groupSchemesOf(group[0])?.[group.indexOf(member)] ?? 'unknown';
  const { names, targets } = item;
  const meanings = targets.map((target, index) =>
    target && group.includes(target) ? inGroup(target) : outerMeaning(item, names[index], target),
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
  const own = meaningsOf(item).at(item.names.length);
  return {
    term,
    asWritten,
    meaningOf: ({ name }) => meaningOf(item, name),
    recursive: recursiveIn(item, term),
    own: typeof own === 'object' ? own : undefined,
  };
}

/** Of the item's plain term. */
export const inferenceOf = evictableQuery((item) => infer(item.term, problemIn(item, item.term)));

const isPlain = ({ verdict, falseClaim }: Outcome): boolean => verdict === 'eal' && !falseClaim;

const checked = query((item: Item, previous?: Outcome): Outcome => {
  try {
    const outcome = check(item, previous);
    const isSame =
      previous && isPlain(previous) && isPlain(outcome) && schemeIn(previous) === schemeIn(outcome);
    return isSame ? previous : outcome;
  } catch (error) {
    return abandoned(abandonmentBy(error));
  }
});

function abandoned(why: Abandonment): Outcome {
  return { kind: 'abandoned', verdict: why.code === 'too-large' ? 'too-large' : 'invalid', why };
}

function check(item: Item, previous: Outcome | undefined): Outcome {
  const { parsed, document } = item;
  if (document.language.usesData?.(item)) return { kind: 'data', verdict: 'data' };
  const meanings = meaningsOf(item);
  if (parsed.kind === 'abandoned') return abandoned(parsed);
  if (parsed.kind !== 'term') {
    const lastScheme = previous?.kind === 'unparsed' ? previous.lastScheme : previous && schemeIn(previous);
    return { kind: 'unparsed', verdict: 'invalid', lastScheme };
  }
  const isRecursive = parsed.selfReference !== undefined || meanings.length > item.names.length;
  // The kernel has no rule for a recursive `let`.
  if (parsed.selfReference && parsed.isNeal) return { kind: 'inconclusive', verdict: 'recursive' };
  const faults = parsed.isNeal ? checkNeal(parsed.term, (name) => kindOf(item, name)).faults : [];
  const falseClaim = faults.length > 0 ? ({ kind: 'annotations', faults } as const) : undefined;
  if (!isRecursive && !meanings.some(blocks)) return checkTerm(item, parsed, falseClaim);
  const verdict = isRecursive ? 'recursive' : 'blocked';
  const found = meanings.includes('unknown')
    ? undefined
    : withinLimits(() => checkTerm(item, parsed, falseClaim));
  return found?.kind === 'typed' ? { ...found, verdict } : { kind: 'inconclusive', verdict, falseClaim };
}

function checkTerm(item: Item, tree: TermTree, falseClaim: FalseClaim | undefined): Outcome {
  work.inferred++;
  const inference = inferenceOf(item);
  const { verdict } = inference;
  if (verdict === 'not-eal' || verdict === 'untypeable') return { kind: 'untyped', verdict, falseClaim };
  if (!inference.hasDepths) return { kind: 'inconclusive', verdict: 'recursive', falseClaim }; // not at its own scheme
  const scheme =
    item.kind === 'definition' ? (inference.constraints.options.own ?? schemeOf(inference)) : undefined;
  falseClaim ??= falseClaimIn(item, tree);
  if (verdict === 'eal' && !inference.usesRecursion && !tree.isNeal && !falseClaim) allowTreeEviction(item);
  return { kind: 'typed', verdict, scheme, falseClaim };
}

/** For a term of the item that the kernel accepts. */
export function falseClaimIn(
  item: Item,
  { term, isNeal }: Pick<TermTree, 'term' | 'isNeal'>,
): FalseClaim | undefined {
  if (isNeal && !infer(term, problemIn(item, term, true)).hasDepths) return { kind: 'use' };
  const refuted = item.signatures.filter((signature) => {
    const type = typeOfSignature(signature);
    return type && !underSignature(problemIn(item, term, isNeal), type);
  });
  return refuted.length > 0 ? { kind: 'signatures', refuted } : undefined;
}
