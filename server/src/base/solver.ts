/** Linear and integer programs, solved by HiGHS. It is loaded when the first program needs it. */
import type { Highs, Model } from 'highs';

/** A sum of columns, each with its coefficient. A column may appear more than once. */
export type Sum = Iterable<readonly [column: number, coefficient: number]>;

export type Optimum =
  | { readonly status: 'optimal' | 'feasible'; readonly values: readonly number[] }
  | { readonly status: 'infeasible' | 'timeout'; readonly values?: undefined };

class SolverNotLoaded extends Error {}

let loadHighs: () => Promise<Highs>;
let loading: Promise<void> | undefined;
/** One model serves every program, since making one costs more than solving a small program. */
let solver: { readonly highs: Highs; readonly model: Model } | undefined;

/** How many programs were solved, for the tests that hold the solver off a path. */
export const solverRuns = { count: 0 };

/** The host says where the WASM comes from. */
export function provideSolver(load: () => Promise<Highs>): void {
  loadHighs = load;
}

export function loadSolver(): Promise<void> {
  return (loading ??= loadHighs().then((highs) => {
    solver = { highs, model: highs.createModel() };
    solver.model.options.set({ output_flag: false, mip_rel_gap: 0 });
  }));
}

/** Runs `work`, which must be safe to repeat. If it turns out to need the solver, loads that and runs it again. */
export async function withSolver<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof SolverNotLoaded)) throw error;
    await loadSolver();
    return work();
  }
}

/** Minimises the cost of its columns, which must take whole values at the optimum. */
export class LinearProgram {
  readonly costs: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  /** A linear program is enough where the optimal vertices are known to be integral. */
  constructor(private readonly kind: 'linear' | 'integer') {}

  column(cost = 0, lower = 0, upper = Infinity): number {
    this.lower.push(lower);
    this.upper.push(upper);
    return this.costs.push(cost) - 1;
  }

  require(sum: Sum, lower: number, upper = Infinity): void {
    const merged = new Map<number, number>();
    for (const [column, coefficient] of sum) merged.set(column, (merged.get(column) ?? 0) + coefficient);
    for (const [column, coefficient] of merged) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** `deeper − column ≥ by`. */
  deeper(column: number, deeper: number, by: number): void {
    this.require(
      [
        [deeper, 1],
        [column, -1],
      ],
      by,
    );
  }

  solve(seconds: number): Optimum {
    solverRuns.count++;
    if (!solver) throw new SolverNotLoaded('The solver is not loaded: call this through withSolver.');
    const { highs, model } = solver;
    const { modelStatus, variableType, solutionStatus } = highs.constants;
    const [numCols, numRows] = [this.costs.length, this.rowLower.length];
    model.passModel({
      numCols,
      numRows,
      colCost: this.costs,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: {
        format: 'csr',
        numCols,
        numRows,
        starts: this.starts,
        indices: this.indices,
        values: this.values,
      },
      integrality: this.kind === 'integer' ? this.costs.map(() => variableType.integer) : undefined,
    });
    // Presolving costs more than it saves on a small linear program.
    model.options.set({
      time_limit: Math.max(seconds, 0),
      presolve: this.kind === 'linear' && numRows < 100 ? 'off' : 'on',
    });
    model.zeroAllClocks(); // the time limit counts all runs of a model
    const status = model.run().modelStatus;
    const values = (): number[] => Array.from(model.getSolution().colValue, (value) => Math.round(value) + 0);
    if (status === modelStatus.optimal) return { status: 'optimal', values: values() };
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return { status: 'infeasible' };
    if (status !== modelStatus.timeLimit) throw new Error(`HiGHS stopped with status ${status}.`);
    const isFeasible =
      this.kind === 'integer' && model.info.get('primal_solution_status') === solutionStatus.feasible;
    return isFeasible ? { status: 'feasible', values: values() } : { status: 'timeout' };
  }

  /** Minimises each sum in turn, among the optima of those before it. It adds rows to the program. */
  solveInTurn(objectives: readonly Sum[], seconds: number): Optimum {
    const deadline = performance.now() + seconds * 1000;
    let best: Optimum | undefined;
    for (const objective of objectives) {
      this.costs.fill(0);
      for (const [column, coefficient] of objective) this.costs[column] += coefficient;
      const optimum = this.solve((deadline - performance.now()) / 1000);
      if (!optimum.values) return best?.values ? { status: 'feasible', values: best.values } : optimum;
      if (optimum.status !== 'optimal') return optimum;
      best = optimum;
      this.require(
        objective,
        -Infinity,
        this.costs.reduce((sum, cost, column) => sum + cost * optimum.values[column], 0),
      );
    }
    return best ?? this.solve(seconds);
  }
}
