/**
 * The part of a general type that tells a reader something: the unknowns that a constraint forces, or that
 * a solution uses. The others are left at 0. For Church's two:
 *
 *     !ᵐ⁺ⁿ(a ⊸ a) ⊸ !ᵐ(!ⁿa ⊸ !ⁿa)    where m + n ≥ 1
 *
 * With quantifiers, it is the depths of the data that tell: `!ⁱNat ⊸ !ʲNat` where j ≥ i + 1.
 */
import { mapSides, partsOf, type Type } from '../../term/type';
import { printCondition, simplified } from './condition';
import type { GeneralType } from './general-type';
import type { Typing } from './typing';

export interface ForcedType {
  /** Its unknowns are superscripts. None if there are too few letters for them. */
  readonly type?: Type<readonly string[]>;
  readonly conditions: readonly string[];
  readonly values: ReadonlyMap<string, number>;
}

const SUMS = { letters: 'mnprstuvwxyzijk', superscripts: 'ᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻⁱʲᵏ' };
const DEPTHS = { letters: 'ijkmnprstuvwxyz', superscripts: 'ⁱʲᵏᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻ' };

export function forcedType(general: GeneralType, typing: Typing): ForcedType {
  const values = general.valuesIn(typing);
  const kept = new Set([...values].flatMap(([unknown, value]) => (value > 0 ? [unknown] : [])));
  const { letters, superscripts } = general.hasQuantifiers ? DEPTHS : SUMS;
  const forced = general.hasQuantifiers
    ? unknownsOfData(general)
    : general.conditions.flatMap(({ left, relation }) => (relation === '>=' ? left : []));
  for (const unknown of forced) kept.add(unknown);
  const equations = general.conditions.flatMap(({ left, relation, right, constant }) =>
    relation === '=' && constant === 0 ? [[left, right]] : [],
  );
  // A sum that equals one which is left at 0 is 0 too.
  for (let size = Infinity; size > kept.size;) {
    size = kept.size;
    for (const sides of equations)
      if (sides.some((side) => !side.some((unknown) => kept.has(unknown))))
        sides.flat().forEach((unknown) => kept.delete(unknown));
  }

  // Two unknowns that must be equal are one.
  const same = new Map<string, string>();
  const speaker = (unknown: string): string =>
    same.has(unknown) ? speaker(same.get(unknown) as string) : unknown;
  for (const sides of equations) {
    const [left, right] = sides.map((side) => side.filter((unknown) => kept.has(unknown)).map(speaker));
    if (left.length === 1 && right.length === 1 && left[0] !== right[0]) same.set(right[0], left[0]);
  }

  const order = [...new Set([...values.keys()].filter((unknown) => kept.has(unknown)).map(speaker))];
  const spell = (sum: readonly string[], alphabet: string): string[] =>
    sum.flatMap((unknown) => alphabet[order.indexOf(speaker(unknown))] ?? []);
  const conditions = general.conditions.flatMap((condition) => {
    const spelt = simplified({
      ...condition,
      left: spell(condition.left, letters),
      right: spell(condition.right, letters),
    });
    return spelt ? [printCondition(spelt).replaceAll('+', ' + ').replace('>=', '≥')] : [];
  });
  const restrict = (type: Type<readonly string[]>): Type<readonly string[]> =>
    mapSides({ ...type, bangs: spell(type.bangs, superscripts) }, restrict);
  return {
    type: order.length <= letters.length ? restrict(general.type) : undefined,
    // An equation may come up once from each end.
    conditions: conditions.filter(
      (text, index) =>
        !conditions
          .slice(0, index)
          .some((other) => other === text || other === text.split(' = ').reverse().join(' = ')),
    ),
    values: new Map(order.map((unknown, index) => [letters[index] ?? unknown, values.get(unknown) ?? 0])),
  };
}

/** Those of quantified types and of variables, if they are tied to another position. The others are free, or box a function. */
function unknownsOfData({ type, conditions }: GeneralType): string[] {
  const own = partsOf(type).flatMap((part) => (part.kind === 'arrow' ? [] : part.bangs));
  const mentions = [...own, ...conditions.flatMap(({ left, right }) => [...left, ...right])];
  return own.filter((unknown) => mentions.indexOf(unknown) !== mentions.lastIndexOf(unknown));
}
