/** The verdicts of the flow analysis, and of a run where that is undecided, kept with their items. */
import { limitOf, LIMITS } from '../base/limits';
import { query } from '../base/query';
import type { Span } from '../base/span';
import { analyseFlow, type Flow, QUICK, thoroughUnless } from '../flow/analyse';
import { fingerprintOfItem } from '../model/fingerprint';
import type { Item } from '../model/item';
import { verdictSlots } from '../model/verdict-store';
import type { Budget } from '../reduce/budget';
import { type Defect, dependsOnInputs, type Feature } from '../term/data';
import { Numeral } from '../term/numeral';
import type { Linked, Origin } from '../term/paste';
import { type Abstraction, type Expression, type Labelling, linkForRun, type Program } from '../term/program';
import { subterms } from '../term/walk';
import { METHODS } from './languages';
import { findRepairs, type Repair } from './repair-search';
import { hasOneRun, type RunVerdict, verdictFrom, verdictOfRun } from './run-verdict';
import { ILL_TYPED, soonShowsTypeError } from './short-run';
import { type Witness, witnessOf } from './witness';

/** A piece of text in the item or in what it uses. It is plain data, so that another worker may have found it. */
export interface Site extends Span {
  /** An index into the item's transitive dependencies. */
  readonly definition: number;
  /** It lies inside the numeral that is written there, and has this name in it. */
  readonly inNumeral?: string;
}

/** A copied variable, and the uses of definitions that lead to it from the item's own text. */
export interface CopiedVariable extends Site {
  readonly uses: readonly Site[];
}

export interface PlacedHazard {
  readonly kind: 'hazard';
  readonly copier: CopiedVariable;
  /** The argument that it is bound to, if there is just one. */
  readonly value?: Site;
  readonly opened?: Site;
  readonly capturer: CopiedVariable;
  /** The two are one variable after linking, and not two that have the same label. */
  readonly isOneFan: boolean;
  readonly calls: readonly Site[];
  /** Once they have been looked for, in a language that has them. */
  readonly repairs?: readonly Repair[];
  /** In a library, the repairs are then looked for only at the callee. */
  readonly hasUnsafeCallee?: boolean;
}

/** The program can reach this feature, or this defect of HVM4. */
export interface Unsupported {
  readonly kind: 'unsupported';
  readonly feature: Feature | Defect;
  readonly site: Site;
}

export type FlowVerdict =
  | { readonly kind: 'safe'; readonly by: 'flow' }
  | RunVerdict
  | PlacedHazard
  | Unsupported
  /** `reason` is for anything but the budget. If it `wasRun`, the run had no answer either. */
  | {
      readonly kind: 'undecided';
      readonly suspect?: Site;
      readonly reason?: string;
      readonly wasRun?: boolean;
      /** It has no hazard, and needs a version that lam was not run against. */
      readonly isUntested?: boolean;
    };

const MOST_NODES = { quick: 50_000, thorough: LIMITS.pastedNodes };

export const FLOW_SLOTS = {
  unique: verdictSlots<FlowVerdict>('unique', fingerprintOfItem),
  source: verdictSlots<FlowVerdict>('source', fingerprintOfItem),
  one: verdictSlots<FlowVerdict>('one', fingerprintOfItem),
};

/** The feature that keeps a program from being run. */
export const unsupportedBy = query((item: Item): Unsupported | undefined => {
  for (const [definition, { tree }] of item.transitiveDependencies().entries())
    for (const term of tree?.hasData ? subterms(tree.term) : [])
      if (term.kind === 'data' && term.form.kind === 'unsupported')
        return {
          kind: 'unsupported',
          feature: term.form.feature,
          site: { start: term.start, end: term.end, definition },
        };
  return undefined;
});

/** `cached` costs nothing, and is the only one that a query may use. `quick` finds a proof if that goes unnoticed. */
export type Effort = 'cached' | 'quick' | 'thorough';

/** None if this effort does not settle it. The item, and all that it uses, must parse. */
export function flowOf(item: Item, labels: Labelling, effort: Effort): FlowVerdict | undefined {
  const unsupported = labels === 'source' && unsupportedBy(item);
  if (unsupported) return unsupported;
  const known = FLOW_SLOTS[labels](item);
  if (!known.get() && effort !== 'cached') {
    // The analysis of the source only gives more variables one label, so its proof holds for the export too.
    const coarser = labels === 'unique' ? FLOW_SLOTS.source(item).get() : undefined;
    const isImplied = coarser?.kind === 'safe' && coarser.by === 'flow';
    const verdict = isImplied ? coarser : analyse(item, labels, effort === 'quick');
    if (effort === 'thorough' || verdict.kind === 'safe') known.set(verdict);
  }
  return known.get();
}

/** The thorough verdict, with the repairs for a hazard. Their search takes longer than the verdict. */
export function flowWithRepairs(item: Item, labels: Labelling): FlowVerdict | undefined {
  const verdict = flowOf(item, labels, 'thorough');
  const { hasRepairs } = METHODS[item.document.language.name];
  if (verdict?.kind !== 'hazard' || verdict.repairs || !hasRepairs) return verdict;
  const mended = { ...verdict, repairs: findRepairs(item, verdict) };
  FLOW_SLOTS[labels](item).set(mended);
  return mended;
}

/** Makes a run within the user's limits. It settles a verdict that is undecided only because an earlier run reached its own. */
export function runAndSettle(item: Item, labels: Labelling, limits?: Partial<Budget>): Witness {
  const witness = witnessOf(item, labels, limits);
  const verdict = awaitsLongerRun(item, labels) && verdictFrom(item, witness);
  if (verdict) FLOW_SLOTS[labels](item).set(verdict);
  return witness;
}

export function awaitsLongerRun(item: Item, labels: Labelling): boolean {
  const verdict = flowOf(item, labels, 'cached');
  return verdict?.kind === 'undecided' && verdict.wasRun === true;
}

function analyse(item: Item, labels: Labelling, isQuick = false): FlowVerdict {
  try {
    const program = linkForRun(item, isQuick ? MOST_NODES.quick : MOST_NODES.thorough);
    const { hasRepairs } = METHODS[item.document.language.name];
    const canRun = !isQuick && hasOneRun(program);
    let short: RunVerdict | undefined;
    // A repair needs the hazard, and not only the run that goes wrong.
    const goesWrong = (): boolean =>
      canRun && !hasRepairs && (short = verdictOfRun(item, labels, 'short'))?.kind === 'wrong';
    const flow = analyseFlow(program, labels, isQuick ? QUICK : thoroughUnless(goesWrong));
    if (short && flow.kind !== 'safe') return short;
    if (flow.kind === 'safe' && flow.mayBeIllTyped && soonShowsTypeError(item))
      return { kind: 'undecided', reason: ILL_TYPED };
    const verdict = placed(flow, program, item.transitiveDependencies());
    if (verdict.kind === 'undecided' && canRun)
      return verdictOfRun(item, labels, 'long') ?? { ...verdict, wasRun: true };
    if (flow.kind === 'defect' && dependsOnInputs(flow.defect) && canRun)
      return verdictOfRun(item, labels, 'long') ?? verdict;
    return verdict;
  } catch (error) {
    return { kind: 'undecided', reason: limitOf(error).wording.headline };
  }
}

export function placed(flow: Flow, { origins }: Program, used: readonly Linked[]): FlowVerdict {
  const originOf = ({ term }: Expression): Origin => origins.get(term) as Origin;
  const siteIn = (source: Linked, { start, end }: Span): Site => ({
    start,
    end,
    definition: used.indexOf(source),
  });
  const siteOf = (expression: Expression): Site => {
    const { source, use } = originOf(expression);
    const bound = expression.kind === 'abstraction' ? expression.term.binder : undefined;
    return source instanceof Numeral && use
      ? { ...siteIn(use.source, use.name), inNumeral: bound?.name ?? '' }
      : siteIn(source, bound ?? expression.term);
  };
  const variableOf = (binder: Abstraction): CopiedVariable => {
    const uses: Site[] = [];
    // All uses of a definition in a book share its one body, so none of them is the one at fault.
    if (!used[0].book)
      for (let { use } = originOf(binder); use; use = use.outer) uses.push(siteIn(use.source, use.name));
    return { ...siteOf(binder), uses: uses.reverse() };
  };
  const valueOf = (value: Expression): Site | undefined => {
    const { source, use, isWhole } = originOf(value);
    if (use && isWhole) return siteIn(use.source, use.name);
    return source instanceof Numeral ? undefined : siteIn(source, value.term);
  };
  if (flow.kind === 'safe') return { kind: 'safe', by: 'flow' };
  if (flow.kind === 'defect') return { kind: 'unsupported', feature: flow.defect, site: siteOf(flow.at) };
  if (flow.kind === 'undecided') return { kind: 'undecided', suspect: flow.suspect && siteOf(flow.suspect) };
  const { copier, value, opened, capturer, calls } = flow.hazard;
  return {
    kind: 'hazard',
    copier: variableOf(copier),
    value: value && valueOf(value),
    opened: opened && siteOf(opened),
    capturer: variableOf(capturer),
    isOneFan: copier.term === capturer.term,
    // The calls that a match makes are written nowhere.
    calls: calls.filter(({ term }) => term.kind !== 'data').map(siteOf),
  };
}
