/** The depth graph against the paper's algorithm, against HiGHS, and against itself at other sizes. */
import assert from 'node:assert/strict';
import { LinearProgram, loadSolver } from '../server/src/base/solver';
import { infer } from '../server/src/infer/infer';
import type { Cell } from '../server/src/infer/type-graph';
import { PaperSystem } from '../server/src/paper/solve';
import { churchNumeral } from '../server/src/term/numeral';
import { binder, lambda, type Term } from '../server/src/term/term';
import { balancedTerm, wideTerm } from './inputs';
import { median, medianTime, row, time } from './measure';

const verdictTime = (term: Term, runs: number): number =>
  medianTime(runs, () => assert.equal(infer(term).verdict, 'eal'));

export async function againstPaper(): Promise<void> {
  await loadSolver();
  const balanced = lambda(binder('u'), lambda(binder('v'), balancedTerm(23)));
  for (const [name, term] of [
    ["Church's 100", churchNumeral(100)],
    ['a balanced term of 25 nodes', balanced],
  ] as const) {
    const unknowns = PaperSystem.of(term)?.synthesis.unknowns.length.toLocaleString('en');
    const paper = medianTime(5, () => assert.ok(PaperSystem.of(term)?.isSolvable()));
    row(
      `Verdict for ${name}`,
      verdictTime(term, 2000),
      `the paper's algorithm (${unknowns} unknowns)`,
      paper,
      { atLeast: 1000 },
    );
  }
}

function retainedMegabytes(build: () => unknown): number {
  const used = (): number => {
    for (let pass = 0; pass < 2; pass++) globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const kept = build();
  const after = used();
  assert.ok(kept);
  return (after - before) / 2 ** 20;
}

export function growth(): void {
  const shapes = { wide: wideTerm, deep: (nodes: number): Term => churchNumeral(nodes / 2 - 2) };
  for (const [shape, build] of Object.entries(shapes)) {
    const terms = [4, 5, 6].map((power) => build(10 ** power));
    // Each batch has a million nodes in all, so that every size pays its share of garbage collection.
    // The sizes take turns, so that a slow spell of the machine falls on them all.
    const meanOfBatch = (term: Term, runs: number): number =>
      time(() => {
        for (let run = 0; run < runs; run++) assert.equal(infer(term).verdict, 'eal');
      }) / runs;
    const rounds = Array.from({ length: 11 }, () =>
      terms.map((term, index) => meanOfBatch(term, 10 ** (2 - index))),
    );
    const sizes = terms.map((term, index) => {
      const copies = 10 ** (2 - index);
      const memory = retainedMegabytes(() => Array.from({ length: copies }, () => infer(term))) / copies;
      return { power: 4 + index, time: median(rounds.map((round) => round[index])), memory };
    });
    sizes.slice(1).forEach(({ power, time, memory }, index) => {
      const smaller = `10^${power - 1} nodes`;
      row(`Verdict for 10^${power} nodes, ${shape}`, time, smaller, sizes[index].time, { atMost: 12 });
      row('Its memory', memory, smaller, sizes[index].memory, { atMost: 12 }, 'MB');
    });
  }
}

export async function againstSolver(): Promise<void> {
  await loadSolver();
  const term = wideTerm(10_000);
  const { graph } = infer(term).constraints;
  const { edges } = graph;
  // One column for each cell would be unfair to HiGHS, so it gets the classes ready made.
  const program = new LinearProgram('linear');
  const columns = new Map<Cell, number>();
  const columnOf = (cell: number): number => {
    const root = graph.find(cell as Cell);
    if (!columns.has(root)) columns.set(root, program.column(1));
    return columns.get(root) as number;
  };
  for (let cell = 0 as Cell; cell < graph.size; cell++) {
    if (graph.find(cell) === cell)
      for (const side of graph.sides(cell) ?? []) program.deeper(columnOf(cell), columnOf(side), 0);
  }
  for (let at = 0; at < edges.length; at += 3)
    program.deeper(columnOf(edges[at]), columnOf(edges[at + 1]), edges[at + 2]);
  const rounds = Array.from({ length: 15 }, () => [
    verdictTime(term, 11),
    medianTime(1, () => assert.equal(program.solve(60).status, 'optimal')),
  ]);
  const [ours, solver] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  row('Verdict for 10^4 nodes, wide', ours, 'HiGHS on the same constraints', solver, { atLeast: 10 });
}
