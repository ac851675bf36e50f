/** What `--json` prints, and the library returns. Fields may be added, and never removed. */
import type { Edit, Range } from '../base/lines';
import type { Span } from '../base/span';
import { analyseForHvm, type Certificate, certificateOf } from '../certify/safety';
import type { Witness } from '../certify/witness';
import type { Diagnostic, Finding } from '../diagnostics/diagnostic';
import { type Answer, answerFor } from '../diagnostics/safety';
import { printCondition, Typing } from '../infer/index';
import type { Item } from '../model/item';
import { verdictOf } from '../model/types/check';
import type { Verdict } from '../model/types/outcome';
import { fullNamerFor, Types } from '../model/types/short-types';
import { generalTypeOf, growthOf, typingOf } from '../model/types/solution';
import type { NealRule } from '../neal/rules';
import type { Renaming, StopReason } from '../reduce/beta/stepper';
import type { Engine, Translation } from '../reduce/normalise';
import type { PlacedNode } from '../render/graph-layout';
import { printShortType } from '../syntax/print/print-type';
import type { Frame, Machine } from '../term/graph';
import type { Growth } from '../term/growth';
import { type HvmVersion, type Runtime, type Target, targetsWith, targetWith } from '../term/runtimes';
import { toAscii } from '../term/signs';
import type { Strategy } from '../term/strategy';
import { type Bangs, printType, type Type } from '../term/type';
import type { Request } from './request';
import type { ComparedRun } from './run/comparison';

export interface ItemReport extends TypeReport, SafetyReport, ValueReport {
  /** `null` for a bare term or a block. */
  name: string | null;
  range: Range;
  verdict: Verdict;
  /** From `annotate`. */
  neal?: string;
  /** From `check`, for a bare term that has expected values. */
  expected?: VerdictReport<'mismatch'>[];
  /** From `check`, for a written reduction. The rest of the report is about its first term. */
  block?: { name: string; holds: boolean; steps: VerdictReport<'wrong'>[] };
  /** From `linear`. */
  decoration?: string;
  derelictions?: number;
  diggings?: number;
}

/** `Failed` is the verdict of one that does not hold. */
export interface VerdictReport<Failed extends string> {
  range: Range;
  verdict: 'holds' | Failed | 'undecided';
}

export interface TypeReport {
  /** At the fewest boxes, then the least depths; or at the signature. Absent unless the item has a type. */
  type?: string;
  generalType?: { type: string; constraints: string[]; basis: Record<string, string> };
  /** The free variables and their types. */
  basis?: Record<string, string>;
  /** In this item's own NEAL text. */
  boxes?: number;
  /** False if the solver ran out of time before it proved the counts minimal. */
  minimal?: boolean;
  /** For a function on numerals: an upper bound for each parameter, and `null` for one that is no numeral. */
  growth?: (Growth | null)[];
}

/** From `certify`. */
export interface SafetyReport {
  certificate?: Certificate | null;
  /** All the runtimes on which it is safe, whatever the flags, and the answer for each with its reason. */
  safeOn?: Runtime[];
  safety?: Answer[];
  /** In HVM4's language: the version that these answers are for. */
  hvm?: HvmVersion;
  /** From `check`, in place of the others: why a definition of a library has neither a certificate nor a warning. */
  notJudged?: 'needs-call' | 'too-large';
  /** With `--run`: the two normal forms, or for each a sentence that says why there is none. */
  run?: Witness['run'];
  witness?: { runtime: Target; expected: string; actual: string };
}

/** From `eval`. */
export interface ValueReport {
  /** Absent if an engine without one was chosen. */
  certificate?: Certificate | null;
  normalForm?: string;
  /** The normal form, with names for the parts that have one. */
  reading?: string;
  /** The numeral and the definitions that have this normal form. */
  equals?: string[];
  engine?: Engine;
  betaSteps?: number;
  interactions?: number;
  /** With the oracle: where it started from, and the interactions with a bracket or a croissant, and with an eraser. */
  translation?: Translation;
  oracleInteractions?: number;
  erasures?: number;
  /** With `--compare`, in place of the engine and its counts. */
  comparison?: readonly ComparedRun[];
  /** With `--steps`. The other two are for β steps, and not for a reduction in NEAL. */
  steps?: StepReport[];
  strategy?: Strategy;
  stop?: Reduction['stop'];
}

/** A term, and how it came from the one before. */
export interface StepReport {
  /** `null` at the start. */
  rule: NealRule | 'unfold' | null;
  term: string;
  /** The definition that was unfolded, and the binders that were renamed to avoid a capture. */
  name?: string;
  renamed?: readonly Renaming[];
  /** The place in `term` that the next step reduces. For a stepper, also all those that could be, parents first. */
  redex?: Span;
  redexes?: readonly (Span & { readonly isBeta: boolean })[];
}

export interface Reduction {
  readonly strategy: Strategy;
  readonly steps: StepReport[];
  readonly stop: { readonly kind: StopReason['kind']; readonly message: string };
}

/** Some frames of a run, and what there is to say about all of it. */
export interface GraphRun {
  readonly machine: Machine;
  /** It changes with the term, and with all that it uses. */
  readonly fingerprint: string;
  /** The step of the first frame. */
  readonly from: number;
  readonly frames: readonly Frame<PlacedNode>[];
  /** The step of the run's last frame, and a sentence about how it ends. */
  readonly last: number;
  readonly ending: string;
  /** The first step at which two fans are mistaken for a pair, or else may be, on this machine or another with fixed labels. */
  readonly falsePair?: { readonly machine: Machine; readonly step: number };
  /** The checked run stops at its last frame, and gives no result. */
  readonly isUnsure?: true;
}

export interface FileReport {
  /** The definitions and bare terms, and for `check` the blocks, in source order. */
  items: ItemReport[];
  diagnostics: Diagnostic[];
  /** The text that the command produces: the rewritten file, the trace, or the export. */
  output?: string;
  /** The file requires `nothing`, so its reader has no use for types. */
  untyped?: true;
}

export interface TypeInBasis {
  readonly type: Type<Bangs>;
  readonly basis: ReadonlyMap<string, Type<Bangs>>;
}

/** The fields of an operation's data that a command has to render. All others join the item's report as they are. */
export interface Result {
  readonly findings?: readonly Finding[];
  /** A change to the file. */
  readonly edit?: Edit;
  /** Takes the place of the item's own type. */
  readonly typing?: TypeInBasis;
  /** What the operation writes, such as a trace or a picture. */
  readonly text?: string;
}

export function reportOf(item: Item): ItemReport {
  return { name: item.name ?? null, range: item.document.lines.range(item), verdict: verdictOf(item) };
}

/** In characters, as in a hover. */
const LONGEST_SHORT_TYPE = 450;

/** With `columns`, each type is short, and takes as many lines as it needs. */
export function typeFields(
  { type, basis }: TypeInBasis,
  { ascii, columns }: Request,
  printShort = printShortType,
): { type: string; basis: Record<string, string> } {
  const print = (shown: Type<Bangs>): string => {
    const text = columns
      ? printShort('_', shown, LONGEST_SHORT_TYPE, columns).replace(/^_ :\s/, '')
      : printType(shown);
    return ascii ? toAscii(text) : text;
  };
  return {
    type: print(type),
    basis: Object.fromEntries(Array.from(basis, ([name, shown]) => [name, print(shown)])),
  };
}

/** A typing's own type, or its general type, with nothing left out. One with quantifiers still has its aliases by name. */
export function inFull(item: Item, typing: Typing, { type, basis }: TypeInBasis = typing): TypeInBasis {
  const named = fullNamerFor(item, typing);
  return { type: named(type), basis: new Map(Array.from(basis, ([name, given]) => [name, named(given)])) };
}

export function solutionFields(item: Item, options: Request): TypeReport {
  const typing = typingOf(item);
  if (!typing) return {};
  const types = options.columns ? Types.withDepths(item) : undefined;
  const { type, basis } = types
    ? typeFields(typing, options, types.block.bind(types))
    : typeFields(inFull(item, typing), options);
  const growth = growthOf(item);
  const { boxes } = typing.countBoxes();
  const fields = { type, basis, boxes, minimal: typing.isMinimal, ...(growth && { growth }) };
  if (options.generalTypes === false) return fields;
  const general = generalTypeOf(item);
  const constraints = general.conditions.map(printCondition);
  return { ...fields, generalType: { ...typeFields(inFull(item, typing, general), options), constraints } };
}

export function safetyFields(item: Item, labels = item.document.language.labels): SafetyReport {
  const { runtimes, hvmOf } = item.document.language;
  analyseForHvm(item);
  return {
    certificate: certificateOf(item, targetsWith(labels)) ?? null,
    safeOn: runtimes.filter((runtime) => certificateOf(item, [runtime])),
    safety: [...new Set<Target>([...runtimes, targetWith(labels)])].map((target) => answerFor(item, target)),
    ...(hvmOf && { hvm: item.hvm }),
  };
}
