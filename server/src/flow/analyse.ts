/**
 * Decides whether a program's labels can go wrong. docs/programs.md has the argument. Any precision that
 * clears a variable proves it safe, so the cheap ones are tried first, on the variables that are left.
 */
import type { Defect } from '../term/data';
import {
  type Abstraction,
  type Construct,
  type Expression,
  expressionsIn,
  hasFan,
  type Labelling,
  type Program,
} from '../term/program';
import { type Capture, CopyRun, type Fault } from './copy-run';
import { FirstRun } from './first-run';
import { State } from './flow-set';
import type { Precision } from './interpreter';
import { Fuel, withinFuel } from './propagator';
import { Subject } from './subject';

export interface Hazard {
  /** Its fan copies the abstraction `opened`, whose variable then reaches the fan of `capturer`. */
  readonly copier: Abstraction;
  /** The argument that `copier` is bound to, if there is just one. */
  readonly value: Expression | undefined;
  readonly opened: Expression | undefined;
  readonly capturer: Abstraction;
  /** The applications by which it does, in order. */
  readonly calls: readonly Expression[];
}

export type Flow =
  /** It does not speak for a result that holds a type error, which merged sets cannot always rule out. */
  | { readonly kind: 'safe'; readonly mayBeIllTyped: boolean }
  | { readonly kind: 'hazard'; readonly hazard: Hazard }
  | { readonly kind: 'defect'; readonly defect: Defect; readonly at: Expression }
  /** The budget ran out before the finest precision had an answer. */
  | { readonly kind: 'undecided'; readonly suspect?: Abstraction };

export interface Attempt {
  readonly first: Precision;
  /** For the runs that follow the fans, in turn. */
  readonly copies: readonly Precision[];
  /** For the first run, and as much again for each of `copies`. */
  readonly fuel: number;
  /** More for each piece of data in the program, since real ones hold long lists. */
  readonly fuelPerConstruct?: number;
}

const COARSE: Precision = { arguments: 'site', width: 1 };
const BY_NAME: Precision = { ...COARSE, mergesConstructors: true };
const WIDE: Precision = { arguments: 'site', width: 100 };
const DEEP: Precision = { arguments: 'deep', width: 1_000 };
const BOUNDED: Precision = { arguments: 'exact', width: 30 };
const EXACT: Precision = { arguments: 'exact', width: Infinity };

export const QUICK: readonly Attempt[] = [
  { first: EXACT, copies: [EXACT], fuel: 10_000 },
  { first: WIDE, copies: [WIDE], fuel: 30_000 },
  { first: BY_NAME, copies: [BY_NAME], fuel: 15_000, fuelPerConstruct: 30 },
  { first: EXACT, copies: [EXACT], fuel: 60_000 },
];

const COSTLY: readonly Attempt[] = [
  { first: COARSE, copies: [COARSE], fuel: 0, fuelPerConstruct: 300 },
  { first: EXACT, copies: [BOUNDED, EXACT], fuel: 400_000 },
  { first: WIDE, copies: [WIDE], fuel: 120_000 },
  { first: DEEP, copies: [DEEP], fuel: 150_000 },
];

export const THOROUGH: readonly Attempt[] = [...QUICK, ...COSTLY];

/** It asks only once the quick attempts have left the answer open. */
export function* thoroughUnless(isPointless: () => boolean): Iterable<Attempt> {
  yield* QUICK;
  if (!isPointless()) yield* COSTLY;
}

const MOST_FUEL_FOR_DATA = 1_000_000;
const STORY_FUEL = 200_000;

/** With `isAsked`, the answer is for those variables alone. */
export function analyseFlow(
  program: Program,
  labelling: Labelling,
  attempts: Iterable<Attempt> = THOROUGH,
  isAsked?: (variable: Abstraction) => boolean,
): Flow {
  return analyseSubject(new Subject(program, labelling), attempts, isAsked);
}

export function analyseSubject(
  subject: Subject,
  attempts: Iterable<Attempt>,
  isAsked: (variable: Abstraction) => boolean = () => true,
): Flow {
  const { program } = subject;
  const left = new Set(program.abstractions.filter(hasFan).filter(isAsked));
  const constructs = expressionsIn(program).filter((expression) => expression.kind === 'data');
  const defects = possibleDefects(subject, constructs);
  let mayBeIllTyped = false;
  const cleared = (): Flow => {
    for (const [defect, at] of defects) return { kind: 'defect', defect, at };
    return { kind: 'safe', mayBeIllTyped };
  };
  let suspect: Abstraction | undefined;
  let last: (() => Flow) | undefined;
  for (const attempt of left.size + defects.size > 0 ? attempts : []) {
    const budget =
      attempt.fuel + Math.min(constructs.length * (attempt.fuelPerConstruct ?? 0), MOST_FUEL_FOR_DATA);
    last = undefined;
    const first = withinFuel(() => new FirstRun(subject, attempt.first, new Fuel(budget)).run());
    if (!first) continue;
    for (const defect of defects.keys()) {
      const at = first.defects.get(defect);
      if (at) defects.set(defect, at);
      else defects.delete(defect);
    }
    mayBeIllTyped ||= first.mayBeIllTyped;
    for (const binder of left) if (!first.received.has(binder)) left.delete(binder);
    for (const precision of attempt.copies) {
      const fuel = new Fuel(budget);
      const runOn = (copiers: readonly Abstraction[]): CopyRun =>
        new CopyRun(first, copiers, precision, fuel).run();
      const found = withinFuel(() => clear([...left], left, runOn));
      if (left.size === 0 && (defects.size === 0 || first.isExact)) return cleared();
      if (!found) continue;
      suspect = found.copier;
      last = () => refusalFor(found, first, precision);
      if (first.isExact && precision === EXACT) return last();
    }
  }
  if (left.size === 0) return cleared();
  return last?.() ?? { kind: 'undecided', suspect };
}

/** Those that only a first run can rule out, each with a place where it might arise. */
function possibleDefects({ isNewer }: Subject, constructs: readonly Construct[]): Map<Defect, Expression> {
  const equation = constructs.find(({ form }) => form.kind === 'operator' && form.symbol === '===');
  const match = isNewer ? constructs.find(({ form }) => form.kind === 'match') : undefined;
  const defects = new Map<Defect, Expression>();
  if (equation) defects.set('equation', equation);
  if (equation && isNewer) defects.set('equation of functions', equation);
  if (match) defects.set('mixed match', match);
  return defects;
}

interface Suspect {
  readonly copier: Abstraction;
  readonly fault: Fault;
}

/** For a capture, the fan is followed once more, to learn which abstraction it opens. */
function refusalFor({ copier, fault }: Suspect, first: FirstRun, precision: Precision): Flow {
  if ('defect' in fault) return { kind: 'defect', ...fault };
  const story = withinFuel(() => new CopyRun(first, [copier], precision, new Fuel(STORY_FUEL), true).run());
  const named = story?.faultOf(copier) ?? fault;
  return { kind: 'hazard', hazard: hazardOf(first, copier, 'defect' in named ? fault : named) };
}

/**
 * Takes the safe ones among `copiers` out of `left`, until it finds one that is not. Most are cleared
 * by one run that follows all their fans at once, so the list is halved only when that stops helping.
 */
function clear(
  copiers: readonly Abstraction[],
  left: Set<Abstraction>,
  runOn: (copiers: readonly Abstraction[]) => CopyRun,
): Suspect | undefined {
  if (copiers.length === 0) return undefined;
  const run = runOn(copiers);
  const suspects = copiers.filter((copier) => run.faultOf(copier));
  for (const copier of copiers) if (!run.faultOf(copier)) left.delete(copier);
  if (suspects.length < copiers.length) return clear(suspects, left, runOn);
  if (copiers.length === 1) return { copier: copiers[0], fault: run.faultOf(copiers[0]) as Fault };
  const middle = copiers.length >> 1;
  return clear(copiers.slice(0, middle), left, runOn) ?? clear(copiers.slice(middle), left, runOn);
}

function hazardOf(
  { received, unknown }: FirstRun,
  copier: Abstraction,
  { by, opened, call }: Capture,
): Hazard {
  const calls: Expression[] = [];
  for (let state = call; state?.dependsOnSup; state = state.caller) calls.push(state.expression);
  const sets = [...(received.get(copier) ?? [])].filter((set) => set !== unknown);
  const values = new Set(sets.map((set) => (set instanceof State ? set.expression : undefined)));
  const value = values.size === 1 ? [...values][0] : undefined;
  return { copier, value, opened, capturer: by, calls: calls.reverse() };
}
