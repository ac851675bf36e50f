/** The engines behind one result. */
import { withinLimits } from '../base/limits';
import { infer, type Meaning, Typing } from '../infer/index';
import { decorateQuickly } from '../linear/decorate';
import type { Linked } from '../term/paste';
import { type Labelling, labelsOf, type Program } from '../term/program';
import { isHoleName, type Name, type Term } from '../term/term';
import { recursiveBinders } from '../term/walk';
import { ABSTRACT_BUDGET, type Budget, LAZY_BUDGET } from './budget';
import { compile } from './labels/compile';
import { HvmMachine, type LabelKind, Unsure } from './labels/hvm-machine';
import { NO_LABEL } from './labels/words';
import { readNet } from './lamping/reader';
import { placeAsUsual, type Placement, translate } from './lamping/translate';
import { LazyMachine } from './lazy/lazy';
import { finish } from './read-back';

/** `abstract` has no oracle and a certificate, and `unguarded` has neither. */
export type Engine = 'abstract' | 'oracle' | 'lazy' | 'unguarded';

/** Where the oracle starts with its marks: where a decoration needs them, or everywhere. */
export type Translation = 'decorated' | 'usual';

export interface Run {
  readonly term: Term;
  readonly betaSteps: number;
  /** The lazy engine has none. */
  readonly interactions: number;
  /** For the oracle: those of the interactions that are with a mark, and with an eraser. */
  readonly oracleInteractions?: number;
  readonly erasures?: number;
}

export interface Normalised extends Run {
  readonly engine: Engine;
  readonly translation?: Translation;
}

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

function requireDepths(program: Program): Placement {
  const placement = placeByDepths(program);
  if (!placement) throw new Error('The term has no depths.');
  return placement;
}

/** A term with depths is its own decoration, and needs no solver. */
export function placeByDecoration(program: Program): Placement {
  return placeByDepths(program) ?? decorateQuickly(program);
}

export function reduceGraph(program: Program, placement: Placement, limits: Partial<Budget>): Run {
  const budget = { ...ABSTRACT_BUDGET, ...limits };
  const graph = translate(program, placement, budget);
  const term = finish(readNet(graph, budget));
  const { betaSteps, interactions, oracleInteractions, erasures } = graph.net;
  return { term, betaSteps, interactions, oracleInteractions, erasures };
}

export function normaliseByDepths(program: Program, limits: Partial<Budget> = {}): Normalised {
  const { term, betaSteps, interactions } = reduceGraph(program, requireDepths(program), limits);
  return { term, engine: 'abstract', betaSteps, interactions };
}

/** A term that is too large to decorate gets the usual translation, and the result says so. */
export function normaliseWithOracle(
  program: Program,
  translation: Translation = 'decorated',
  limits: Partial<Budget> = {},
): Normalised {
  const decoration = translation === 'decorated' ? withinLimits(() => placeByDecoration(program)) : undefined;
  const run = reduceGraph(program, decoration ?? placeAsUsual(program), limits);
  return { engine: 'oracle', translation: decoration ? 'decorated' : 'usual', ...run };
}

export function normaliseLazily(source: Linked, limits: Partial<Budget> = {}): Normalised {
  const machine = new LazyMachine(source, { ...LAZY_BUDGET, ...limits });
  const term = finish(machine.normalise());
  return { term, engine: 'lazy', betaSteps: machine.betaSteps, interactions: 0 };
}

/** By HVM's rules. For a program that is not safe, it may throw `Derailed` or give a wrong result. */
export function normaliseByLabels(
  program: Program,
  labelling: Labelling,
  limits: Partial<Budget> = {},
): Normalised {
  return reduceLabelled(program, labelsOf(program, labelling), limits, 'fixed');
}

/**
 * Lamping's algorithm on the faster machine for HVM's rules, with depths as labels. Depths do not vouch for the copying
 * of a stuck application, which is the one rule that HVM adds, so a run that needs it gives no result.
 */
export function normaliseByDepthLabels(
  program: Program,
  limits: Partial<Budget> = {},
): Normalised | undefined {
  try {
    return reduceLabelled(program, requireDepths(program).depths, limits, 'depths');
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

/** It may throw `Unsure`. */
export function normaliseChecked(program: Program, limits: Partial<Budget> = {}): Normalised {
  return reduceLabelled(program, new Int32Array(program.size).fill(NO_LABEL), limits, 'checked');
}

function reduceLabelled(
  program: Program,
  labels: ArrayLike<number>,
  limits: Partial<Budget>,
  kind: LabelKind,
): Normalised {
  const machine = new HvmMachine(compile(program, labels), { ...ABSTRACT_BUDGET, ...limits }, kind);
  const term = finish(machine.normalise());
  return { term, engine: 'abstract', betaSteps: machine.betaSteps, interactions: machine.interactions };
}
