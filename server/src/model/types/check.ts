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
  type Problem,
  schemeOf,
  schemesOfGroup,
} from '../../infer/index';
import type { NameKind } from '../../neal/legality';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Term } from '../../term/term';
import { hasQuantifier } from '../../term/type';
import { allowTreeEviction, evictableQuery } from '../eviction';
import { type Item, parseInSteps, work } from '../item';
import { Claims, kindOfName, refutation } from './claims';
import { componentsIn, groupOf, usesBelow } from './groups';
import { meaningsIn, membersOf, problemOf, type Interpretation, type Schemes } from './meanings';
import { type FalseClaim, type Outcome, schemeIn, type Verdict } from './outcome';
import {
  chooseGroupInterpretation,
  chooseInterpretation,
  type GroupInterpretation,
  type MeaningsOf,
  reachesQuantifier,
} from './quantified';
import { unquantifiedInterpretationOf } from './unquantified';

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

export const SCHEMES: Schemes = {
  ofDefinition: (definition) => schemeIn(outcomeOf(definition)),
  ofGroup: (first) => groupInterpretationOf(first).schemes,
};

/** Kept with the first member of a group. */
const groupInterpretationOf = query((first: Item): GroupInterpretation => {
  const group = groupOf(first);
  const members = membersOf(group, SCHEMES);
  if (!members) return {};
  const isQuantified = group.some((member, index) =>
    reachesQuantifier(member, member.names.map(members[index].meaningOf)),
  );
  const read = (): GroupInterpretation =>
    isQuantified
      ? chooseGroupInterpretation(group, members, meaningsOf)
      : { schemes: schemesOfGroup(inferGroup(members), members) };
  return withinLimits(read) ?? {};
});

export const meaningsOf: MeaningsOf = query(
  (item: Item, previous?: readonly Meaning[]): readonly Meaning[] => {
    const meanings = meaningsIn(item, SCHEMES);
    const isSame =
      previous?.length === meanings.length &&
      meanings.every((meaning, index) => areSameMeaning(meaning, previous[index]));
    return isSame ? previous : meanings;
  },
);

const quantifiedInterpretationOf = query((item: Item): Interpretation => {
  const group = groupOf(item);
  const { schemes, interpretations } =
    group.length > 0 ? groupInterpretationOf(group[0]) : ({} as GroupInterpretation);
  if (interpretations) return { ...interpretations[group.indexOf(item)], meanings: meaningsOf(item) };
  return (schemes && unquantifiedInterpretationOf(item)) ?? chooseInterpretation(item, meaningsOf);
});

/** The interpretation whose scheme the item's users get, and whose depths a run has. The item must parse. */
export function interpretationOf(item: Item): Interpretation {
  const meanings = meaningsOf(item);
  return reachesQuantifier(item, meanings) ? quantifiedInterpretationOf(item) : { meanings };
}

export function claimsOf(item: Item): Claims {
  return new Claims(item, interpretationOf(item), meaningsOf);
}

/** The name leads to a definition that has no type, or to recursion. Either makes the verdict `blocked`. */
export function blocks(meaning: Meaning): boolean {
  return typeof meaning === 'string' ? meaning === 'unknown' : meaning.usesRecursion;
}

export function meaningOf(item: Item, name: string): Meaning {
  return meaningsOf(item)[item.indexOf(name)] ?? 'free';
}

export function kindOf(item: Item, name: string): NameKind {
  return kindOfName(item, { meanings: meaningsOf(item) }, name);
}

/** For the item's plain term, or as written for a NEAL form of that. */
export function problemIn(item: Item, term: Term, asWritten = false): Problem {
  return problemOf(item, interpretationOf(item), term, asWritten);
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
  const faults = parsed.isNeal ? claimsOf(item).faultsIn(parsed.term) : [];
  const falseClaim = faults.length > 0 ? ({ kind: 'annotations', faults } as const) : undefined;
  if (!isRecursive && !meanings.some(blocks)) return checkTerm(item, parsed, falseClaim);
  const verdict = isRecursive ? 'recursive' : 'blocked';
  const found = meanings.includes('unknown')
    ? undefined
    : withinLimits(() => checkTerm(item, parsed, falseClaim));
  if (found?.kind === 'typed') return { ...found, verdict };
  // Unless a definition that it uses is to blame, its author will want to know why a quantified signature fails.
  const group = groupOf(item);
  const isRefuted = group.length > 0 ? membersOf(group, SCHEMES) !== undefined : found !== undefined;
  return {
    kind: 'inconclusive',
    verdict,
    falseClaim: falseClaim ?? (isRefuted ? refutation(item, hasQuantifier) : undefined),
  };
}

function checkTerm(item: Item, tree: TermTree, falseClaim: FalseClaim | undefined): Outcome {
  work.inferred++;
  const inference = inferenceOf(item);
  const { verdict } = inference;
  if (verdict === 'not-eal' || verdict === 'untypeable')
    return {
      kind: 'untyped',
      verdict: unquantifiedVerdictOf(item) ?? verdict,
      falseClaim: falseClaim ?? refutation(item, hasQuantifier),
    };
  if (!inference.hasDepths) return { kind: 'inconclusive', verdict: 'recursive', falseClaim }; // not at its own scheme
  const scheme =
    item.kind === 'definition' ? (inference.constraints.options.own ?? schemeOf(inference)) : undefined;
  if (tree.isNeal || item.signatures.length > 0) falseClaim ??= claimsOf(item).falseClaimIn(tree);
  if (verdict === 'eal' && !inference.usesRecursion && !tree.isNeal && !falseClaim) allowTreeEviction(item);
  return { kind: 'typed', verdict, scheme, falseClaim };
}

/** Whether an item without a type has a simple one does not depend on quantifiers. */
function unquantifiedVerdictOf(item: Item): 'not-eal' | 'untypeable' | undefined {
  const plain = interpretationOf(item).elaboration && unquantifiedInterpretationOf(item);
  const verdict = plain && withinLimits(() => infer(item.term, problemOf(item, plain, item.term)))?.verdict;
  return verdict === 'not-eal' || verdict === 'untypeable' ? verdict : undefined;
}
