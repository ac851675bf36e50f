/** A use of a definition means a fresh copy of its term. This makes the copies, for the work that needs them. */
import { LIMITS, tooManyNodes } from '../base/limits';
import { variable, type Binder, type Term } from './term';
import { mapChildren } from './walk';

/** A plain term, and what its names stand for. */
export interface Linked {
  readonly term: Term;
  /** `undefined` for a free variable. */
  resolve(name: string): Linked | undefined;
}

/** Where a node of a pasted term comes from. */
export interface Origin {
  readonly source: Linked;
  /** The node of the root term that it is a copy of, or the use that brought it in. */
  readonly anchor: Term;
}

export interface PasteOptions {
  readonly shouldPaste?: (definition: Linked) => boolean;
  /** Receives the origin of every node. */
  readonly origins?: Map<Term, Origin>;
  readonly mostNodes?: number;
}

export function paste(
  root: Linked,
  { shouldPaste, origins, mostNodes = LIMITS.pastedNodes }: PasteOptions = {},
): Term {
  let nodes = 0;
  // No definition lies inside a copy of itself, so the latest copy of a binder is the one in scope.
  const copies = new Map<Binder, Binder>();
  const rebind = (old: Binder): Binder => {
    const fresh = { ...old };
    copies.set(old, fresh);
    return fresh;
  };
  const visit = (term: Term, source: Linked, use?: Term): Term => {
    if (++nodes > mostNodes) throw tooManyNodes(mostNodes);
    let copy: Term;
    if (term.kind === 'name') {
      const definition = source.resolve(term.name);
      if (definition && (shouldPaste?.(definition) ?? true))
        return visit(definition.term, definition, use ?? term);
      copy = { ...term };
    } else if (term.kind === 'variable') {
      copy = variable(copies.get(term.binder) ?? term.binder, term);
    } else {
      copy = mapChildren(term, (child) => visit(child, source, use), rebind);
      if (use && copy.kind === 'lambda' && copy.isParameter) copy = { ...copy, isParameter: false };
    }
    origins?.set(copy, { source, anchor: use ?? term });
    return copy;
  };
  return visit(root.term, root);
}
