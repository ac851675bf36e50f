/** Finds a decoration with few marks by linear programs, and the one with the fewest by an integer program. */
import { LimitError } from '../base/limits';
import { type Sum, sumOf } from '../base/solver';
import { formatCount } from '../base/text';
import type { Cell } from '../infer/index';
import type { Program } from '../term/program';
import { type Type, typeVariableNamer } from '../term/type';
import { unfold } from '../term/unfold';
import { type Decoration, isValid } from './check';
import { type Column, DecorationConstraints, type Slot } from './constraints';

export type Goal = 'oracle' | 'boxes';

export interface TypedDecoration extends Decoration {
  readonly type: Type;
  readonly basis: ReadonlyMap<string, Type>;
  /** False unless the solver proved it. */
  readonly isMinimal: boolean;
}

const SEARCH = { mostNodes: 20_000, seconds: 60 };
/** Unless it is given a time, a proof is not tried on more nodes, where it seldom ends. */
const PROOF = { mostNodes: 2_000, seconds: 10 };
const TIE_BREAK_COST = 0.01;
const TOLERANCE = 1e-6;

/**
 * The decoration to run, which does not wait for a proof. Among equally few marks it prefers those on
 * variables to those on results, and diggings to derelictions, which made fewer interactions when measured.
 */
export function decorateQuickly(program: Program): Decoration {
  const constraints = constraintsOf(program);
  const costs = constraints.wires.flatMap(({ producer, derelictions, diggings }) => {
    const cost = producer.kind === 'call' ? 1 + 2 * TIE_BREAK_COST : 1;
    return [[diggings, cost] as const, [derelictions, cost + TIE_BREAK_COST] as const];
  });
  return checkedDecoration(constraints, dive(constraints, costs).values);
}

/** The other goal breaks ties. `seconds` is the time for the proof. */
export function decorate(program: Program, goal: Goal, seconds?: number): TypedDecoration {
  const constraints = constraintsOf(program);
  const { rows, wires, depths, boxes, bangs } = constraints;
  const marks = wires.flatMap(({ derelictions, diggings }) => [derelictions, diggings]);
  const [first, second] = goal === 'oracle' ? [marks, boxes] : [boxes, marks];
  const found = dive(constraints, [
    ...sumOf(first),
    ...second.map((column) => [column, TIE_BREAK_COST] as const),
  ]);

  // No wire needs more diggings than the program has nodes.
  for (const { given, diggings } of wires)
    rows.require([[given, Math.max(program.size, found.values[diggings])], ...sumOf([], [diggings])], 0);
  const isWorthProving = seconds !== undefined || program.size <= PROOF.mostNodes || found.isRelaxationExact;
  const proof = isWorthProving
    ? rows.solveInTurn([sumOf(first), sumOf(second)], seconds ?? PROOF.seconds, found.values)
    : undefined;
  const best = proof?.values ?? found.values;

  // With the decoration fixed, drop the `!`s that its types do not need.
  for (const column of new Set([...depths, ...marks]))
    rows.require(sumOf([column]), best[column], best[column]);
  const values = rows.solveInTurn([sumOf(bangs)], 2).values ?? best;
  return {
    ...checkedDecoration(constraints, values),
    ...typesOf(constraints, values),
    isMinimal: proof?.status === 'optimal',
  };
}

function constraintsOf(program: Program): DecorationConstraints {
  if (program.size <= SEARCH.mostNodes) return new DecorationConstraints(program);
  throw new LimitError(
    `With its definitions and numerals written out, this term passes the limit of ${formatCount(SEARCH.mostNodes)} nodes for a decoration.`,
  );
}

/**
 * Solves with fractions, and without the rule that digging needs a `!`. A wire that breaks that rule is given a `!`.
 * When none does, the fractions of a `!` are rounded up. Neither step can leave the rows without a solution.
 */
function dive(
  { rows, wires, bangs }: DecorationConstraints,
  costs: Sum,
): { values: readonly number[]; isRelaxationExact: boolean } {
  let rounds = 0;
  const tighten = (values: ArrayLike<number>): Map<Column, readonly [number, number]> => {
    rounds++;
    const bare = wires.filter(
      ({ given, diggings }) => values[diggings] > TOLERANCE && values[given] < 1 - TOLERANCE,
    );
    if (bare.length > 0) return new Map(bare.map(({ given }) => [given, [1, Infinity]]));
    const fractions = bangs.filter(
      (column) => Math.abs(values[column] - Math.round(values[column])) > TOLERANCE,
    );
    return new Map(
      fractions.map((column) => [column, [Math.ceil(values[column]), Math.ceil(values[column])]]),
    );
  };
  const values = rows.dive(costs, tighten, SEARCH.seconds);
  if (values) return { values, isRelaxationExact: rounds === 1 };
  throw new LimitError({
    headline: `No decoration was found within the limit of ${SEARCH.seconds} seconds.`,
    reason: 'The search grows quickly with the size of the term.',
    advice: 'Try a smaller one.',
  });
}

function checkedDecoration(
  { program, wires, depths }: DecorationConstraints,
  values: readonly number[],
): Decoration {
  const offsets = new Array<number>(program.size).fill(0);
  for (const { producer, derelictions, diggings } of wires)
    offsets[producer.id] = values[diggings] - values[derelictions];
  const decoration = { depths: depths.map((column) => values[column]), offsets };
  if (!isValid(program, decoration))
    throw new Error('The decoration that was found does not pass its check.');
  return decoration;
}

function typesOf(
  constraints: DecorationConstraints,
  values: readonly number[],
): Pick<TypedDecoration, 'type' | 'basis'> {
  const nameOf = typeVariableNamer<Cell>();
  const display = (root: Slot): Type =>
    unfold(root, {
      sides: ({ cell }) => constraints.sidesOf(cell),
      bangs: ({ bangs }) => values[bangs],
      name: ({ cell }) => nameOf(constraints.classOf(cell)),
      areAlike: (a, b) => constraints.classOf(a.cell) === constraints.classOf(b.cell),
    });
  const type = display(constraints.roots[0]);
  return { type, basis: new Map(Array.from(constraints.basis, ([name, slot]) => [name, display(slot)])) };
}
