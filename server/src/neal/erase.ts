/**
 * Forgets boxes and contractions. This is the paper's erasure, except that a term which is not a
 * variable is never copied: it becomes a `let`, which keeps its sharing and so its type.
 */
import type { Span } from '../base/span';
import { stemOf } from '../term/names';
import { binder, type Binder, type Leaf, letIn, named, type Term, variable } from '../term/term';
import { mapChildren, occurrences } from '../term/walk';

/** `isFree` tells a free variable from a use of a definition. `origins` receives the node that each new one stands for. */
export function erase(root: Term, isFree: (name: string) => boolean, origins?: Map<Term, Term>): Term {
  const uses = occurrences(root);
  const values = new Map<Binder, Term>();
  const isVariable = (term: Term): term is Leaf =>
    term.kind === 'variable' || (term.kind === 'name' && isFree(term.name));
  const moved = (leaf: Leaf, place: Span): Term =>
    leaf.kind === 'name' ? named(leaf.name, place) : variable(leaf.binder, place);

  const visit = (term: Term): Term => {
    const plain = erased(term);
    if (origins && !origins.has(plain)) origins.set(plain, term);
    return plain;
  };
  const erased = (term: Term): Term => {
    switch (term.kind) {
      case 'variable': {
        const value = values.get(term.binder) ?? term;
        return isVariable(value) ? moved(value, term) : value;
      }
      case 'box': {
        const doors = term.doors.map((door) => ({ binder: door.binder, value: visit(door.value) }));
        // Only an illegal box uses a door twice.
        const shared = new Set(
          doors.filter((door) => !isVariable(door.value) && (uses.get(door.binder)?.length ?? 0) > 1),
        );
        for (const door of doors) if (!shared.has(door)) values.set(door.binder, door.value);
        return [...shared].reduceRight(
          (body, door): Term => letIn(door.binder, door.value, body, term),
          visit(term.body),
        );
      }
      case 'contraction': {
        const value = visit(term.value);
        const shared = isVariable(value) ? undefined : binder(stemOf(term.left.name), term.left);
        for (const copy of [term.left, term.right]) values.set(copy, shared ? variable(shared) : value);
        return shared ? letIn(shared, value, visit(term.body), term) : visit(term.body);
      }
      default:
        return mapChildren(term, visit);
    }
  };
  return visit(root);
}
