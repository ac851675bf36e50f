/** Chooses how to interpret an item, or a recursive group, that reaches a quantifier: at its signature, without one, or else unquantified. */
import { LimitError, limitOf, withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import {
  elaborate,
  type Elaborated,
  infer,
  type Inference,
  inferGroup,
  type Library,
  type Meaning,
  type Member,
  type Scheme,
  schemesOfGroup,
} from '../../infer/index';
import type { Linked } from '../../term/paste';
import { hasQuantifier, type Type } from '../../term/type';
import type { Item } from '../item';
import { typeOfSignature } from './aliases';
import { groupOf } from './groups';
import { type Interpretation, problemOf } from './meanings';
import { UNQUANTIFIED, unquantifiedInterpretationOf } from './unquantified';

export type MeaningsOf = (item: Item) => readonly Meaning[];

/** The signatures that are interfaces. */
export function quantifiedSignaturesOf(item: Item): Type[] {
  return item.signatures.flatMap((signature) => typeOfSignature(signature) ?? []).filter(hasQuantifier);
}

/** Unlike a value such as `true : Bool`. */
export function isSignedFunction(item: Item): boolean {
  return quantifiedSignaturesOf(item).some(({ kind }) => kind === 'arrow');
}

export function reachesQuantifier(item: Item, meanings: readonly (Meaning | number)[]): boolean {
  return (
    meanings.some((meaning) => typeof meaning === 'object' && meaning.isElaborated) ||
    (item.signatures.length > 0 && quantifiedSignaturesOf(item).length > 0)
  );
}

// Queries of their own, so that the users of a definition do not depend on the rest of its term.
const mayPaste = query((item: Item) => item.tree !== undefined && groupOf(item).length === 0);
const isLambda = query(({ term }: Item) => term.kind === 'lambda');

function libraryOf(
  meaningsOf: MeaningsOf,
  members?: ReadonlyMap<Linked, Pick<Member, 'meaningOf'>>,
): Library {
  return {
    meaningOf: (user, name) =>
      members?.get(user)?.meaningOf(name) ?? meaningsOf(user as Item)[(user as Item).indexOf(name)],
    mayPaste: (definition) => mayPaste(definition as Item),
    isSigned: (definition) => quantifiedSignaturesOf(definition as Item).length > 0,
    isLambda: (definition) => isLambda(definition as Item),
  };
}

export interface ElaborationOptions {
  /** The inference can then explain itself. */
  readonly traced?: boolean;
  /** A function with a quantified signature is never checked as its term, although a use does not fit the signature. */
  readonly keepsSignatures?: boolean;
}

export function elaborateItem(
  item: Item,
  shape: Type | undefined,
  meaningsOf: MeaningsOf,
  { traced, keepsSignatures }: ElaborationOptions = {},
): Elaborated & { interpretation: Interpretation } {
  const [{ term }, meanings] = [item, meaningsOf(item)];
  const problem = problemOf(item, { meanings, shape }, term);
  const library = libraryOf(meaningsOf);
  const mayPaste = (used: Linked): boolean =>
    library.mayPaste(used) && !(keepsSignatures && isSignedFunction(used as Item));
  const found = elaborate([{ source: item, shape }], { ...library, mayPaste }, (sites) =>
    infer(term, { ...problem, sites, traced }),
  );
  return { ...found, interpretation: { meanings, shape, elaboration: found.elaborations[0] } };
}

/** Of a term that no item has yet, without recursion. Its inference can explain itself. */
export function elaborateVariant(
  source: Linked,
  meaningOf: (name: string) => Meaning,
  shape: Type | undefined,
  meaningsOf: MeaningsOf,
): Elaborated {
  return elaborate([{ source, shape }], libraryOf(meaningsOf, new Map([[source, { meaningOf }]])), (sites) =>
    infer(source.term, { meaningOf: ({ name }) => meaningOf(name), shape, sites, traced: true }),
  );
}

/** An interpretation that needs a recursive type is second best. If none has depths, it is the one that shows most of the term's shapes. */
export function chooseInterpretation(item: Item, meaningsOf: MeaningsOf): Interpretation {
  const attempts: { interpretation: Interpretation; inference?: Inference }[] = [];
  let limit: LimitError | undefined;
  try {
    for (const shape of [...quantifiedSignaturesOf(item), undefined]) {
      const { interpretation, inference } = elaborateItem(item, shape, meaningsOf);
      if (inference?.hasDepths && (shape || inference.verdict === 'eal')) return interpretation;
      attempts.push({ interpretation, inference });
    }
  } catch (error) {
    limit = limitOf(error);
  }
  const stratified = attempts.find(({ inference }) => inference?.hasDepths);
  const plain = unquantifiedInterpretationOf(item);
  const inference = plain && withinLimits(() => infer(item.term, problemOf(item, plain, item.term)));
  if (plain && inference?.hasDepths && (inference.verdict === 'eal' || !stratified)) return plain;
  if (limit) throw limit;
  return (stratified ?? attempts.find((attempt) => attempt.inference) ?? attempts[attempts.length - 1])
    .interpretation;
}

export interface GroupInterpretation {
  readonly schemes?: readonly Scheme[];
  /** For each member, unless the group is typed without quantifiers. */
  readonly interpretations?: readonly Omit<Interpretation, 'meanings'>[];
}

export function elaborateGroup(
  group: readonly Item[],
  members: readonly Member[],
  shapes: readonly (Type | undefined)[],
  meaningsOf: MeaningsOf,
  traced = false,
): Elaborated {
  const library = libraryOf(meaningsOf, new Map(group.map((item, index) => [item, members[index]])));
  const subjects = group.map((source, index) => ({ source, shape: shapes[index] }));
  const shaped = members.map((member, index) => ({ ...member, shape: shapes[index] }));
  return elaborate(subjects, library, (sites) => inferGroup(shaped, { sites, traced }));
}

export function chooseGroupInterpretation(
  group: readonly Item[],
  members: readonly Member[],
  meaningsOf: MeaningsOf,
): GroupInterpretation {
  const signed = group.map((member) => quantifiedSignaturesOf(member).at(0));
  for (const shapes of signed.some(Boolean) ? [signed, []] : [[]]) {
    const { elaborations = [], inference } =
      withinLimits(() => elaborateGroup(group, members, shapes, meaningsOf)) ?? {};
    const schemes = inference && schemesOfGroup(inference, members);
    if (schemes)
      return {
        schemes,
        interpretations: elaborations.map((elaboration, index) => ({ elaboration, shape: shapes[index] })),
      };
  }
  return { schemes: UNQUANTIFIED.ofGroup(group[0]) };
}
