/** The conditions of a general type, which compare sums of its unknowns. */

export type Unknowns = readonly string[];

/** `left ≥ right + constant`, or the equation. */
export interface Condition {
  readonly left: Unknowns;
  readonly relation: '>=' | '=';
  readonly right: Unknowns;
  readonly constant: number;
}

/** Without the unknowns that both sides have. None if any counts would do. */
export function simplified({ left, relation, right, constant }: Condition): Condition | undefined {
  const [ours, theirs]: string[][] = [[], [...right]];
  for (const unknown of left) {
    if (theirs.includes(unknown)) theirs.splice(theirs.indexOf(unknown), 1);
    else ours.push(unknown);
  }
  if (theirs.length === 0 && (relation === '=' ? ours.length === 0 : constant <= 0)) return undefined;
  const isBackwards = relation === '=' && (constant < 0 || ours.length === 0);
  return isBackwards
    ? { left: theirs, relation, right: ours, constant: 0 - constant }
    : { left: ours, relation, right: theirs, constant };
}

export function printCondition({ left, relation, right, constant }: Condition): string {
  const sum = (unknowns: Unknowns, count: number): string =>
    [...unknowns, ...(count > 0 ? [count] : [])].join('+') || '0';
  return `${sum(left, -constant)} ${relation} ${sum(right, constant)}`;
}
