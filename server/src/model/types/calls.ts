/** Tries out what a term would be with a call inlined. Each use of a shared value then has a copy of its own. */
import { withinLimits } from '../../base/limits';
import { infer, type Inference } from '../../infer/index';
import { isNumeral, Numeral } from '../../term/numeral';
import { apply, type Binder, lambda, NOWHERE, spineOf, type Term } from '../../term/term';
import { copy, freeOccurrences, mapChildren, substitute, subterms } from '../../term/walk';
import { Item } from '../item';
import { outerMeaning } from './meanings';
import { UNQUANTIFIED } from './unquantified';

/** In nodes. */
export const LARGEST_TRIAL = 600;

/** Each application with all its arguments, and each `let`. */
export function callsIn(root: Term): Term[] {
  const all = subterms(root);
  const partial = new Set(all.flatMap((term) => (term.kind === 'apply' ? [term.fn] : [])));
  return all.filter((term) => term.kind === 'let' || (term.kind === 'apply' && !partial.has(term)));
}

/** A call or a `let`, taken apart. */
export interface OpenCall {
  readonly values: ReadonlyMap<Binder, Term>;
  readonly body: Term;
  /** The arguments that are left when each parameter has one. */
  readonly rest: readonly Term[];
}

/** None unless its function is a λ, or a name that stands for a term. */
export function openCall(call: Term, item: Item): OpenCall | undefined {
  if (call.kind === 'let') return { values: new Map([[call.binder, call.value]]), body: call.body, rest: [] };
  const { head, operands } = spineOf(call);
  let body = head.kind === 'name' ? unfolded(head.name, item) : head;
  if (!body || operands.length === 0 || (body === head && body.kind !== 'lambda')) return undefined;
  const values = new Map<Binder, Term>();
  for (; body.kind === 'lambda' && values.size < operands.length; body = body.body)
    values.set(body.binder, operands[values.size]);
  return { values, body, rest: operands.slice(values.size) };
}

export function inlined({ values, body, rest }: OpenCall): Term {
  return rest.reduce<Term>((fn, operand) => apply(fn, operand), substitute(body, values));
}

/** Each name of the definition means in the item what it means at home. */
export function meansTheSameIn(item: Item, definition: Item): boolean {
  return definition.names.every((used) => definition.targetOf(used) === item.definitionOf(used));
}

/** A copy of what a name stands for, with no places of its own. None if a name in it means something else in the item. */
function unfolded(name: string, item: Item): Term | undefined {
  const source =
    item.definitionOf(name) ??
    (isNumeral(name) && Number(name) < LARGEST_TRIAL ? new Numeral(Number(name)) : undefined);
  if (!source || subterms(source.term).length > 2 * LARGEST_TRIAL) return undefined;
  if (source instanceof Item && !meansTheSameIn(item, source)) return undefined;
  const displaced = (part: Term): Term => ({
    ...mapChildren(part, displaced),
    ...NOWHERE,
    ...(part.kind === 'lambda' && { isParameter: false }),
  });
  return displaced(copy(source.term));
}

/** Of a term, or a part of one, whose names mean what they would in the item, without quantifiers. None if it passes a limit. */
export function inferBeside(item: Item, term: Term): Inference | undefined {
  const closed = [...freeOccurrences(term).keys()].reduce(
    (body, free) => (typeof free === 'string' ? body : lambda(free, body)),
    term,
  );
  return withinLimits(() =>
    infer(closed, {
      meaningOf: ({ name }) => outerMeaning(item, name, item.definitionOf(name), UNQUANTIFIED),
    }),
  );
}
