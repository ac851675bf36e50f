/**
 * Looks for the fewest inlinings that give a term a type. To inline a call, put its arguments for the
 * parameters of its function, be that a λ or a definition. Each use of a shared value then has a copy of its own.
 */
import { addIfNew } from '../base/collections';
import { query } from '../base/query';
import { plural, quote } from '../base/text';
import { describeTerm } from '../diagnostics/wording';
import type { TypeVerdict } from '../infer/index';
import { Item } from '../model/item';
import { callsIn, inferBeside, inlined, LARGEST_TRIAL, openCall } from '../model/types/calls';
import { outcomeOf } from '../model/types/check';
import { printTerm } from '../syntax/print/print';
import type { Term } from '../term/term';
import { replace, subterms } from '../term/walk';

export interface InliningPlan {
  readonly term: Term;
  /** The calls, in order. The first is a subterm of the item. */
  readonly calls: readonly Term[];
}

const MOST_INLININGS = 10;
/** The search counts the nodes that it infers, so that it is quick, and the same on every machine. */
const BUDGET = 60_000;

export const inliningPlanOf = query((item: Item): InliningPlan | undefined => {
  if (outcomeOf(item).kind !== 'untyped' || item.tree?.isNeal) return undefined;
  const seen = new Set<string>();
  let spent = subterms(item.term).length;
  let level: InliningPlan[] = spent > LARGEST_TRIAL ? [] : [{ term: item.term, calls: [] }];
  for (let round = 0; round < MOST_INLININGS; round++) {
    const next: (InliningPlan & { size: number; verdict?: TypeVerdict })[] = [];
    for (const { term, calls } of level) {
      for (const call of callsIn(term)) {
        const opened = spent < BUDGET ? openCall(call, item) : undefined;
        if (!opened) continue;
        const candidate = replace(term, call, inlined(opened));
        const size = subterms(candidate).length;
        spent += size;
        if (size > LARGEST_TRIAL || !addIfNew(seen, printTerm(candidate))) continue;
        const inference = inferBeside(item, candidate);
        spent += (inference?.constraints.graph.size ?? BUDGET) >> 2;
        const verdict = inference?.hasDepths ? inference.verdict : undefined;
        next.push({ term: candidate, calls: [...calls, call], size, verdict });
      }
    }
    level = next.sort((a, b) => a.size - b.size);
    const cure = next.find(({ verdict }) => verdict === 'eal') ?? next.find(({ verdict }) => verdict);
    if (cure) return cure;
  }
  return undefined;
});

export function describeInlining(item: Item, { calls }: InliningPlan): string {
  const [first, ...others] = calls;
  const subject =
    first.kind === 'let' ? `the \`let\` of ${quote(first.binder.name)}` : describeTerm(item, first);
  return `Inline ${subject}${others.length > 0 ? ` and ${plural(others.length, 'more call')}` : ''}`;
}
