/**
 * The part of a general type that tells a reader something: the unknowns that a constraint forces, or that
 * a solution uses. The others are left at 0. For Church's two:
 *
 *     !ᵐ⁺ⁿ(a ⊸ a) ⊸ !ᵐ(!ⁿa ⊸ !ⁿa)    where m + n ≥ 1
 */
import { mapSides, type Type } from '../../term/type';
import type { GeneralType } from './general-type';
import type { Typing } from './typing';

export interface ForcedType {
  /** Its unknowns are superscripts. None if there are too few letters for them. */
  readonly type?: Type<readonly string[]>;
  readonly conditions: readonly string[];
  readonly values: ReadonlyMap<string, number>;
}

const LETTERS = 'mnprstuvwxyzijk';
const SUPERSCRIPTS = 'ᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻⁱʲᵏ';

export function forcedType(general: GeneralType, typing: Typing): ForcedType {
  const values = general.valuesIn(typing);
  const kept = new Set([...values].flatMap(([unknown, value]) => (value > 0 ? [unknown] : [])));
  const equations: (readonly string[])[][] = [];
  for (const { left, right } of general.conditions) {
    if (typeof right === 'number') left.forEach((unknown) => kept.add(unknown));
    else equations.push([left, right]);
  }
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
  const conditions = general.conditions.flatMap(({ left, right }) => {
    const sum = spell(left, LETTERS).join(' + ');
    if (typeof right === 'number') return [`${sum} ≥ ${right}`];
    const other = spell(right, LETTERS).join(' + ');
    return sum === other ? [] : [`${sum} = ${other}`];
  });
  const restrict = (type: Type<readonly string[]>): Type<readonly string[]> =>
    mapSides({ ...type, bangs: spell(type.bangs, SUPERSCRIPTS) }, restrict);
  return {
    type: order.length <= LETTERS.length ? restrict(general.type) : undefined,
    conditions: [...new Set(conditions)],
    values: new Map(order.map((unknown, index) => [LETTERS[index] ?? unknown, values.get(unknown) ?? 0])),
  };
}
