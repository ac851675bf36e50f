/** Runs the paper's algorithm on a term, and solves its integer constraints with HiGHS. */
import { LimitError } from '../base/limits';
import { LinearProgram, type Optimum, type Sum, sumOf } from '../base/solver';
import { nameOf, type Term } from '../term/term';
import type { Bangs, Type } from '../term/type';
import { unfold } from '../term/unfold';
import { subterms } from '../term/walk';
import type { Constraint, Formula, Judgement, Unknown } from './formulas';
import { inferSimpleTypes, type SimpleType, withoutLets } from './simple-types';
import { type Observer, PAPER_CAPS, pastCap, Synthesis } from './synthesis';

const SOLVER_SECONDS = 30;

export interface PaperSolution {
  readonly values: readonly number[];
  readonly boxes: number;
  readonly type: Type;
  readonly basis: ReadonlyMap<string, Type>;
}

/** The triple that the algorithm returns, for a term with its definitions pasted in. */
export class PaperSystem {
  private constructor(
    readonly synthesis: Synthesis,
    readonly judgement: Judgement,
    private readonly signature: Type | undefined,
  ) {}

  /** None if the term has no simple type, or not the erasure of `signature`. */
  static of(term: Term, signature?: Type, observe?: Observer): PaperSystem | undefined {
    if (subterms(term).length > PAPER_CAPS.nodes) throw pastCap(PAPER_CAPS.nodes, 'nodes');
    const plain = withoutLets(term);
    const simple = inferSimpleTypes(plain, signature);
    if (!simple) return undefined;
    const synthesis = new Synthesis(simple, observe);
    return new PaperSystem(synthesis, synthesis.run(plain), signature);
  }

  isSolvable(constraints?: readonly Constraint[]): boolean {
    return valuesOf(this.program(constraints).solve(SOLVER_SECONDS)) !== undefined;
  }

  /** With the fewest boxes, and then the least depths in the type and the base. */
  solve(): PaperSolution | undefined {
    const { formula, base } = this.judgement;
    const boxes = this.synthesis.unknowns.filter(({ letter }) => letter === 'b' || letter === 'c');
    const depths: [number, number][] = [];
    const weigh = ({ bangs, sides }: Formula): number => {
      const positions = 1 + (sides ? weigh(sides[0]) + weigh(sides[1]) : 0);
      for (const { index } of bangs) depths.push([index, positions]);
      return positions;
    };
    [formula, ...base.map((hypothesis) => hypothesis.formula)].forEach(weigh);

    const values = valuesOf(this.program().solveInTurn([sumOfUnknowns(boxes), depths], SOLVER_SECONDS));
    if (!values) return undefined;
    const total = (sum: readonly Unknown[]): number =>
      sum.reduce((count, { index }) => count + values[index], 0);
    return { values, boxes: total(boxes), ...this.display(total) };
  }

  /** The type and the base, with each sum of unknowns shown as `show` likes. */
  display<B extends Bangs>(
    show: (sum: readonly Unknown[]) => B,
  ): { type: Type<B>; basis: Map<string, Type<B>> } {
    const type = displayFormula(this.judgement.formula, this.synthesis, show);
    const base = this.judgement.base
      .map(({ occurrence, formula }) => [nameOf(occurrence), formula] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      type,
      basis: new Map(base.map(([name, formula]) => [name, displayFormula(formula, this.synthesis, show)])),
    };
  }

  private program(constraints: readonly Constraint[] = this.synthesis.constraints): LinearProgram {
    const program = new LinearProgram('integer');
    this.synthesis.unknowns.forEach(() => program.column());
    for (const { plus, minus, relation } of constraints) {
      const sum = sumOfUnknowns(plus, minus);
      if (relation === '= 0') program.require(sum, 0, 0);
      else program.require(sum, 1);
    }
    const equate = (formula: Formula, type: Type): void => {
      program.require(sumOfUnknowns(formula.bangs), type.bangs, type.bangs);
      if (type.kind === 'arrow')
        formula.sides?.forEach((side, index) => equate(side, index === 0 ? type.from : type.to));
    };
    if (this.signature) equate(this.judgement.formula, this.signature);
    return program;
  }
}

export function displayFormula<B extends Bangs>(
  root: Formula,
  { simple }: Synthesis,
  show: (sum: readonly Unknown[]) => B,
): Type<B> {
  return unfold(root, {
    sides: ({ sides }) => sides,
    bangs: ({ bangs }) => show(bangs),
    name: (formula) => simple.nameOf((formula as { base: SimpleType }).base),
  });
}

function sumOfUnknowns(plus: readonly Unknown[], minus: readonly Unknown[] = []): Sum {
  const [added, taken] = [plus, minus].map((unknowns) => unknowns.map(({ index }) => index));
  return sumOf(added, taken);
}

function valuesOf({ status, values }: Optimum): readonly number[] | undefined {
  if (status === 'optimal' || status === 'infeasible') return values;
  throw new LimitError(
    `The constraints of the paper's algorithm were not solved within the limit of ${SOLVER_SECONDS} seconds.`,
  );
}
