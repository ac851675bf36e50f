/** The engines. Each function does the work that comes before a run, and gives the run. */
import { withinLimits } from '../base/limits';
import { infer, type Meaning, Typing } from '../infer/index';
import { decorateQuickly } from '../linear/decorate';
import type { Linked } from '../term/paste';
import { type Labelling, labelsOf, type Program } from '../term/program';
import { isHoleName, type Name, type Term } from '../term/term';
import { recursiveBinders } from '../term/walk';
import { ABSTRACT_BUDGET, type Budget, LAZY_BUDGET } from './budget';
import { compile, type Compiled } from './labels/compile';
import { HvmMachine, type LabelKind } from './labels/hvm-machine';
import { readNet } from './lamping/reader';
import { placeAsUsual, type Placement, translate } from './lamping/translate';
import { LazyMachine } from './lazy/lazy';
import { mapResult, type Resumable } from './read-back';
import { finish } from './turns';

/** `abstract` has no oracle and a certificate, `checked` has neither and may give up, and `unguarded` may be wrong. */
export type Engine = 'abstract' | 'checked' | 'oracle' | 'lazy' | 'unguarded';

/** Where the oracle starts with its marks: where a decoration needs them, or everywhere. */
export type Translation = 'decorated' | 'usual';

export interface Run {
  readonly term: Term;
  readonly betaSteps: number;
  /** The lazy engine has none. */
  readonly interactions: number;
  /** For the oracle: where it started from, and those of the interactions that are with a mark, and with an eraser. */
  readonly translation?: Translation;
  readonly oracleInteractions?: number;
  readonly erasures?: number;
}

type Limits = Partial<Budget>;

/**
 * It infers the pasted term afresh, so that the abstract algorithm can never run on a term without a certificate.
 * Without marks, only the levels of fans matter.
 */
function placeByDepths({ pasted, sites, abstractions, size }: Program): Placement | undefined {
  // Each copy of a hole may be at a rigid variable of its own. Nothing is ever put in its place, so any type will do.
  const meaningOf = ({ name }: Name): Meaning => (sites?.size && isHoleName(name) ? 'unknown' : 'free');
  const inference = infer(pasted, { meaningOf, sites, recursive: recursiveBinders(pasted) });
  if (!inference.hasDepths) return undefined;
  const typing = Typing.least(inference);
  const depths = new Int32Array(size);
  for (const { id, term } of abstractions) depths[id] = typing.depthOf(term);
  return { depths, offsets: new Int32Array(size) };
}

export function requireDepths(program: Program): Placement {
  const placement = placeByDepths(program);
  if (!placement) throw new Error('The term has no depths.');
  return placement;
}

/** A term with depths is its own decoration, and needs no solver. */
export function placeByDecoration(program: Program): Placement {
  return placeByDepths(program) ?? decorateQuickly(program);
}

export function* runOnNet(program: Program, placement: Placement, limits: Limits): Resumable<Run> {
  const budget = { ...ABSTRACT_BUDGET, ...limits };
  const graph = translate(program, placement, budget);
  const term = yield* readNet(graph, budget);
  const { betaSteps, interactions, oracleInteractions, erasures } = graph.net;
  return { term, betaSteps, interactions, oracleInteractions, erasures };
}

export function* runByDepths(
  program: Program,
  limits: Limits = {},
  placement = requireDepths(program),
): Resumable<Run> {
  const { term, betaSteps, interactions } = yield* runOnNet(program, placement, limits);
  return { term, betaSteps, interactions };
}

/** Lamping's algorithm on the faster machine, with depths as labels. It may be unsure. */
export function runByDepthLabels(
  program: Program,
  limits: Limits = {},
  placement = requireDepths(program),
): Resumable<Run> {
  return runCompiled(compile(program, placement.depths), 'depths', limits);
}

/** A term that is too large to decorate gets the usual translation, and the result says so. */
export function runWithOracle(
  program: Program,
  translation: Translation = 'decorated',
  limits: Limits = {},
): Resumable<Run> {
  const decoration = translation === 'decorated' ? withinLimits(() => placeByDecoration(program)) : undefined;
  const run = runOnNet(program, decoration ?? placeAsUsual(program), limits);
  return mapResult(run, (result) => ({ translation: decoration ? 'decorated' : 'usual', ...result }));
}

export function* runLazily(source: Linked, limits: Limits = {}): Resumable<Run> {
  const machine = new LazyMachine(source, { ...LAZY_BUDGET, ...limits });
  const term = yield* machine.normalise();
  return { term, betaSteps: machine.betaSteps, interactions: 0 };
}

export function normaliseLazily(source: Linked, limits: Limits = {}): Run {
  return finish(runLazily(source, limits), limits);
}

/** By HVM's rules. For a program that is not safe, it may throw `Derailed` or give a wrong result. */
export function runByLabels(program: Program, labelling: Labelling, limits: Limits = {}): Resumable<Run> {
  return runCompiled(compile(program, labelsOf(program, labelling)), 'fixed', limits);
}

/** It gives the right result for any program, or is unsure. */
export function runChecked(program: Program, limits: Limits = {}): Resumable<Run> {
  return runCompiled(compile(program), 'checked', limits);
}

export function* runCompiled(program: Compiled, kind: LabelKind, limits: Limits): Resumable<Run> {
  const machine = new HvmMachine(program, { ...ABSTRACT_BUDGET, ...limits }, kind);
  const term = yield* machine.normalise();
  return { term, betaSteps: machine.betaSteps, interactions: machine.interactions };
}
