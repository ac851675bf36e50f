/** What the names of an item mean to inference, given the schemes of the definitions that it uses. */
import type { Meaning, Member, Problem, Scheme, TypedSite } from '../../infer/index';
import { numeralScheme } from '../../infer/index';
import { erase } from '../../neal/erase';
import { type Elaboration, type Sites, sitesIn } from '../../term/elaboration';
import { isNumeral } from '../../term/numeral';
import type { Binder, Term } from '../../term/term';
import type { Type } from '../../term/type';
import { recursiveBinders } from '../../term/walk';
import type { Item } from '../item';
import { groupOf } from './groups';

/** Where the schemes of definitions come from. There is none for a definition without a type. */
export interface Schemes {
  ofDefinition(definition: Item): Scheme | undefined;
  ofGroup(first: Item): readonly Scheme[] | undefined;
}

/** One way to take an item's term. Without an elaboration, it is typed as if no signature had a quantifier. */
export interface Interpretation {
  /** For each of the item's names, and last its own scheme if it is in a group. */
  readonly meanings: readonly Meaning[];
  readonly elaboration?: Elaboration<TypedSite>;
  /** The signature that the elaboration was made for. */
  readonly shape?: Type;
}

/** Of a name whose definition, if it has one, is outside the user's group. */
export function outerMeaning(
  { document }: Item,
  name: string,
  target: Item | undefined,
  schemes: Schemes,
): Meaning {
  if (target && document.language.overriddenBy?.(document).has(target.document)) return 'unknown';
  if (target) return schemes.ofDefinition(target) ?? 'unknown';
  return isNumeral(name) ? numeralScheme(Number(name)) : 'free';
}

export function meaningsIn(item: Item, schemes: Schemes): Meaning[] {
  const group = groupOf(item);
  const inGroup = (member: Item): Meaning => schemes.ofGroup(group[0])?.[group.indexOf(member)] ?? 'unknown';
  const { names, targets } = item;
  const meanings = targets.map((target, index) =>
    target && group.includes(target) ? inGroup(target) : outerMeaning(item, names[index], target, schemes),
  );
  if (group.length > 0) meanings.push(inGroup(item));
  return meanings;
}

/** None if the group has data, or uses a definition without a type. */
export function membersOf(group: readonly Item[], schemes: Schemes): Member[] | undefined {
  if (group.some(({ tree }) => tree?.hasData)) return undefined;
  const indices = new Map(group.map((member, index) => [member, index]));
  const members = group.map((member) => ({
    term: member.term,
    recursive: recursiveIn(member, member.term),
    meaningOf(name: string) {
      const target = member.targetOf(name);
      return indices.get(target as Item) ?? outerMeaning(member, name, target, schemes);
    },
  }));
  const isBlocked = group.some(({ names }, index) =>
    names.some((name) => members[index].meaningOf(name) === 'unknown'),
  );
  return isBlocked ? undefined : members;
}

function recursiveIn({ tree }: Item, term: Term): ReadonlySet<Binder> | undefined {
  return tree?.selfReference && recursiveBinders(term);
}

/** For the item's plain term, or as written for a NEAL form of that. */
export function problemOf(
  item: Item,
  { meanings, elaboration, shape }: Interpretation,
  term: Term,
  asWritten = false,
): Problem {
  const own = meanings.at(item.names.length);
  return {
    term,
    asWritten,
    meaningOf: ({ name }) => meanings[item.indexOf(name)] ?? 'free',
    recursive: recursiveIn(item, term),
    own: typeof own === 'object' ? own : undefined,
    sites: elaboration && (asWritten ? sitesInNeal(item, term, elaboration) : sitesIn(term, elaboration)),
    shape: asWritten ? undefined : shape,
  };
}

export function sitesInNeal(item: Item, neal: Term, elaboration: Elaboration<TypedSite>): Sites<TypedSite> {
  const origins = new Map<Term, Term>();
  const plain = erase(neal, (name) => item.isFree(name), origins);
  return new Map(
    Array.from(sitesIn(plain, elaboration), ([node, site]) => [origins.get(node) ?? node, site]),
  );
}
