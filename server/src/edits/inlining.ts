import { withinLimits } from '../base/limits';
import { plural, quote } from '../base/text';
import { describeTerm } from '../diagnostics/wording';
import { infer, type TypeVerdict } from '../infer/infer';
import { outcomeOf, outerMeaning } from '../model/check';
import { Item } from '../model/document';
import { fact } from '../model/memo';
import { printTerm } from '../syntax/print';
import { isNumeral, Numeral } from '../term/numeral';
import { inline } from '../term/sharing';
import { apply, type Binder, NOWHERE, spineOf, type Term } from '../term/term';
import { copy, mapChildren, replace, substitute, subterms } from '../term/walk';

/**
 * Looks for the fewest inlinings that give a term a type. To inline a call, put its arguments for the
 * parameters of its function, be that a λ or a definition. Each use of a shared value then has a copy of its own.
 */

export interface Mending {
  readonly term: Term;
  /** The calls, in order. The first is a subterm of the item. */
  readonly calls: readonly Term[];
}

const MOST_INLININGS = 10;
const LARGEST_CANDIDATE = 600;
/** The search counts the nodes that it infers, so that it is quick, and the same on every machine. */
const BUDGET = 60_000;

export const mendingOf = fact((item: Item): Mending | undefined => {
  const { pureVerdict, typed } = outcomeOf(item);
  if (!pureVerdict || typed || item.tree?.isNeal) return undefined;
  const seen = new Set<string>();
  let spent = subterms(item.term).length;
  let level: Mending[] = spent > LARGEST_CANDIDATE ? [] : [{ term: item.term, calls: [] }];
  for (let round = 0; round < MOST_INLININGS; round++) {
    const next: (Mending & { size: number; verdict?: TypeVerdict })[] = [];
    for (const { term, calls } of level) {
      for (const call of callsIn(term)) {
        const inlined = spent < BUDGET ? withinLimits(() => inlineCall(call, item)) : undefined;
        if (!inlined) continue;
        const candidate = replace(term, call, inlined);
        const size = subterms(candidate).length;
        spent += size;
        if (size > LARGEST_CANDIDATE || seen.size === seen.add(printTerm(candidate)).size) continue;
        const inference = withinLimits(() =>
          infer(candidate, { meaningOf: ({ name }) => outerMeaning(name, definitionAt(item, name)) }),
        );
        spent += (inference?.constraints.graph.size ?? BUDGET) >> 2;
        next.push({
          term: candidate,
          calls: [...calls, call],
          size,
          verdict: inference?.hasDepths ? inference.verdict : undefined,
        });
      }
    }
    level = next.sort((a, b) => a.size - b.size);
    const cure = next.find(({ verdict }) => verdict === 'eal') ?? next.find(({ verdict }) => verdict);
    if (cure) return cure;
  }
  return undefined;
});

function definitionAt(item: Item, name: string): Item | undefined {
  return item.document.definitionOf(name, item.start);
}

/** Each application with all its arguments, and each `let`. */
function callsIn(root: Term): Term[] {
  const all = subterms(root);
  const partial = new Set<Term>(
    all.flatMap((term) => (term.kind === 'apply' && term.fn.kind === 'apply' ? [term.fn] : [])),
  );
  return all.filter((term) => term.kind === 'let' || (term.kind === 'apply' && !partial.has(term)));
}

function inlineCall(call: Term, item: Item): Term | undefined {
  if (call.kind === 'let') return inline(call);
  const { head, operands } = spineOf(call);
  let fn = head.kind === 'name' ? unfolded(head.name, item) : head;
  if (!fn || (fn === head && fn.kind !== 'lambda')) return undefined;
  const values = new Map<Binder, Term>();
  for (; fn.kind === 'lambda' && values.size < operands.length; fn = fn.body)
    values.set(fn.binder, operands[values.size]);
  return operands
    .slice(values.size)
    .reduce<Term>((left, operand) => apply(left, operand), substitute(fn, values));
}

/** A copy of what a name stands for, with no places of its own. None if a name in it means something else in the item. */
function unfolded(name: string, item: Item): Term | undefined {
  const source =
    definitionAt(item, name) ??
    (isNumeral(name) && Number(name) < LARGEST_CANDIDATE ? new Numeral(Number(name)) : undefined);
  if (
    !source ||
    (source instanceof Item &&
      source.names.some((used) => source.targetOf(used) !== definitionAt(item, used)))
  )
    return undefined;
  const displaced = (part: Term): Term => ({
    ...mapChildren(part, displaced),
    ...NOWHERE,
    ...(part.kind === 'lambda' && { isParameter: false }),
  });
  return displaced(copy(source.term));
}

export function describeMending(item: Item, { calls }: Mending): string {
  const [first, ...others] = calls;
  const subject =
    first.kind === 'let' ? `the \`let\` of ${quote(first.binder.name)}` : describeTerm(item, first);
  return `Inline ${subject}${others.length > 0 ? ` and ${plural(others.length, 'more call')}` : ''}`;
}
