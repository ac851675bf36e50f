/** A use of a definition means a fresh copy of its term. This makes the copies, for the work that needs them. */
import { LIMITS, tooManyNodes } from '../base/limits';
import { type Elaboration, type Site, type Sites, sitesIn } from './elaboration';
import type { HvmVersion } from './runtimes';
import { type Binder, binder, letIn, type Name, type Term, variable } from './term';
import { mapChildren } from './walk';

/** A plain term, and what its names stand for. */
export interface Linked {
  readonly term: Term;
  /** `undefined` for a free variable. */
  resolve(name: string): Linked | undefined;
  /** For a program in HVM4's language. */
  readonly book?: Book;
  readonly hvm?: HvmVersion;
}

/** What a name stands for, in whichever definition it is written. */
export type Book = (name: string) => Linked | undefined;

/** Where a node of a pasted term comes from. */
export interface Origin {
  readonly source: Linked;
  /** The node of the root term that it is a copy of, or the use that brought it in. */
  readonly anchor: Term;
  readonly use?: Use;
  /** The node is the whole of `source`. */
  readonly isWhole?: boolean;
}

/** The name that a copy of a definition stands for, where that is written, and the use that brought that in. */
export interface Use {
  readonly name: Name;
  readonly source: Linked;
  readonly outer?: Use;
}

export interface PasteOptions {
  readonly shouldPaste?: (definition: Linked) => boolean;
  /** Receives the origin of every node. */
  readonly origins?: Map<Term, Origin>;
  readonly mostNodes?: number;
  /** With both of these, `sites` receives the conversions of every copy. Inferring the pasted term afresh would miss some. */
  readonly elaborationOf?: (source: Linked) => Elaboration | undefined;
  readonly sites?: Map<Term, Site>;
}

/** The copy in hand. */
interface Context {
  readonly source: Linked;
  readonly anchor?: Term;
  readonly use?: Use;
  readonly own?: Sites;
}

/** A recursive use stands for the copy that it is in, so the copy of `f = M` is then `let f = M in f`. */
export function paste(
  root: Linked,
  { shouldPaste, origins, mostNodes = LIMITS.pastedNodes, elaborationOf, sites }: PasteOptions = {},
): Term {
  let nodes = 0;
  // No definition lies inside a copy of itself, so the latest copy of a binder is the one in scope.
  const copies = new Map<Binder, Binder>();
  const rebind = (old: Binder): Binder => {
    const fresh = { ...old };
    copies.set(old, fresh);
    return fresh;
  };
  /** The definitions that are being copied, each with a binder once it has used itself. */
  const open = new Map<Linked, Binder | undefined>();

  const copyOf = (source: Linked, elaboration: Elaboration | undefined, anchor?: Term, use?: Use): Term => {
    open.set(source, undefined);
    const { term } = source;
    const value = visit(term, { source, anchor, use, own: elaboration && sitesIn(term, elaboration) });
    const knot = open.get(source);
    open.delete(source);
    if (!knot) return value;
    const tied = letIn(knot, value, variable(knot, value), value);
    for (const node of [tied, tied.body]) origins?.set(node, { source, anchor: anchor ?? source.term, use });
    return tied;
  };

  /** A use that is a whole copy has the conversions of both. */
  const converted = (copy: Term, site: Site | undefined): Term => {
    if (site?.conversions.length)
      sites?.set(copy, { conversions: [...site.conversions, ...(sites.get(copy)?.conversions ?? [])] });
    return copy;
  };

  const visit = (term: Term, context: Context): Term => {
    if (++nodes > mostNodes) throw tooManyNodes(mostNodes);
    const { source, anchor, use, own } = context;
    const site = own?.get(term);
    let copy: Term;
    if (term.kind === 'name') {
      const definition = source.resolve(term.name);
      if (!definition || shouldPaste?.(definition) === false) copy = { ...term };
      else if (!open.has(definition)) {
        // A term that is typed without quantifiers takes its definitions without them too.
        const elaboration = own && (site?.copy ?? elaborationOf?.(definition));
        return converted(
          copyOf(definition, elaboration, anchor ?? term, { name: term, source, outer: use }),
          site,
        );
      } else {
        const knot = open.get(definition) ?? binder(term.name);
        open.set(definition, knot);
        copy = variable(knot, term);
      }
    } else if (term.kind === 'variable') {
      copy = variable(copies.get(term.binder) ?? term.binder, term);
    } else {
      copy = mapChildren(term, (child) => visit(child, context), rebind);
      if (anchor && copy.kind === 'lambda' && copy.isParameter) copy = { ...copy, isParameter: false };
    }
    origins?.set(copy, { source, anchor: anchor ?? term, use, isWhole: term === source.term });
    return converted(copy, site);
  };
  return copyOf(root, elaborationOf?.(root));
}
