import { limitOf, LIMITS } from '../base/limits';
import type { Span } from '../base/span';
import { fingerprintOf } from '../base/text';
import { analyseFlow, type Flow, QUICK, THOROUGH } from '../flow/analyse';
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { fact, Input } from '../model/memo';
import { normaliseUnguarded } from '../reduce/normalise';
import { Numeral } from '../term/numeral';
import type { Linked, Origin } from '../term/paste';
import { type Expression, type Labelling, link, type Program } from '../term/program';
import type { Certificate, Demand } from './certificate';

/** A term that the flow analysis clears runs as HVM runs it. */

/** A piece of text in the item or in what it uses. It is plain data, so that another worker may have found it. */
export interface Site extends Span {
  /** An index into the item's closure. */
  readonly definition: number;
  /** It lies inside the numeral that is written there, and has this name in it. */
  readonly inNumeral?: string;
}

export type FlowVerdict =
  | { readonly kind: 'safe' }
  | {
      readonly kind: 'hazard';
      readonly copier: Site;
      readonly opened?: Site;
      readonly capturer: Site;
      readonly calls: readonly Site[];
    }
  /** `reason` is for anything but the budget. */
  | { readonly kind: 'undecided'; readonly suspect?: Site; readonly reason?: string };

const MOST_NODES = { quick: 50_000, thorough: LIMITS.pastedNodes };

/** It is made anew whenever something that the item uses changes. */
const dossierOf = fact((item: Item) => {
  const closure = [...item.closure()];
  const indices = new Map<Item | undefined, number>(closure.map((used, index) => [used, index]));
  const essence = closure.map(({ document, text, targets }) => [
    document.dialect.name,
    text,
    targets.map((target) => indices.get(target)),
  ]);
  return {
    fingerprint: fingerprintOf(JSON.stringify(essence)),
    isReadable: closure.every(({ tree }) => tree),
    verdicts: { unique: slot(), source: slot(), one: slot() },
  };
});

const slot = (): Input<FlowVerdict | undefined> => new Input<FlowVerdict | undefined>(undefined);

/** Whether the item and all that it uses parse. */
export function isReadable(item: Item): boolean {
  return dossierOf(item).isReadable;
}

/** Equal for items that are written alike, with all that they use. */
export function flowKeyOf(item: Item): string {
  return dossierOf(item).fingerprint;
}

/** With unique labels, if it has been found. This costs nothing, and a fact that asks hears when it is. */
export function knownFlowOf(item: Item): FlowVerdict | undefined {
  return dossierOf(item).verdicts.unique.get();
}

export function learnFlow(item: Item, verdict: FlowVerdict): void {
  dossierOf(item).verdicts.unique.set(verdict);
}

/** This may take seconds, so no fact may call it. */
export function flowOf(item: Item, { labels = 'unique', isQuick }: Demand = {}): FlowVerdict {
  const known = dossierOf(item).verdicts[labels];
  const verdict = known.get() ?? analyse(item, labels, isQuick);
  if (!isQuick || verdict.kind === 'safe') known.set(verdict);
  return verdict;
}

function analyse(item: Item, labels: Labelling, isQuick = false): FlowVerdict {
  try {
    const program = link(item, isQuick ? MOST_NODES.quick : MOST_NODES.thorough);
    return placed(analyseFlow(program, labels, isQuick ? QUICK : THOROUGH), program, [...item.closure()]);
  } catch (error) {
    return { kind: 'undecided', reason: limitOf(error).message };
  }
}

function placed(flow: Flow, { origins }: Program, closure: readonly Linked[]): FlowVerdict {
  const siteOf = ({ term, kind }: Expression): Site => {
    const { source, use } = origins.get(term) as Origin;
    const bound = kind === 'abstraction' ? term.binder : undefined;
    const isInNumeral = source instanceof Numeral && use;
    const { start, end } = isInNumeral ? use.name : (bound ?? term);
    return {
      start,
      end,
      definition: closure.indexOf(isInNumeral ? use.source : source),
      inNumeral: isInNumeral ? (bound?.name ?? '') : undefined,
    };
  };
  if (flow.kind !== 'hazard')
    return flow.kind === 'safe' ? flow : { kind: 'undecided', suspect: flow.suspect && siteOf(flow.suspect) };
  const { copier, opened, capturer, calls } = flow.hazard;
  return {
    kind: 'hazard',
    copier: siteOf(copier),
    opened: opened && siteOf(opened),
    capturer: siteOf(capturer),
    calls: calls.map(siteOf),
  };
}

export function certifyByFlow(item: Item, demand: Demand): Certificate | undefined {
  if (flowOf(item, demand).kind !== 'safe') return undefined;
  return {
    kind: 'flow',
    normalise: (limits) => ({
      ...normaliseUnguarded(link(item), demand.labels ?? 'unique', limits),
      engine: 'abstract',
    }),
  };
}

/** A bare term that only the flow analysis could certify, and that it has not seen yet. */
export function awaitsFlow(item: Item): boolean {
  return item.kind === 'term' && !outcomeOf(item).typed && isReadable(item) && !knownFlowOf(item);
}
