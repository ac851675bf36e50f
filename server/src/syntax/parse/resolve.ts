/** Ties each variable to its binder. The actions cannot, since they meet a region before the text around it. */
import { addTo } from '../../base/collections';
import type { Binder, Name, Term, Variable } from '../../term/term';
import { bindersOver, childrenOf, mapChildren, subterms } from '../../term/walk';
import type { TermTree } from './parsed';

/** By name, with the innermost last. */
export type VisibleBinders = ReadonlyMap<string, readonly Binder[]>;

/** In `root`, each variable is still a name. It needs no deep stack. */
export function resolve(root: Term, lookUp: (name: Name, visible: VisibleBinders) => Term): TermTree {
  const visible = new Map<string, Binder[]>();
  const visit = (term: Term, binders: readonly Binder[]): Visit => {
    for (const binder of binders) addTo(visible, binder.name, binder);
    return { term, binders, children: childrenOf(term), resolved: [] };
  };
  for (const path = [visit(root, [])]; ;) {
    const { term, binders, children, resolved } = path[path.length - 1];
    const next = children.at(resolved.length);
    if (next) {
      path.push(visit(next, bindersOver(term, next)));
      continue;
    }
    const result = term.kind === 'name' ? lookUp(term, visible) : withChildren(term, children, resolved);
    for (const { name } of binders) visible.get(name)?.pop();
    path.pop();
    if (path.length === 0) return treeOf(result);
    path[path.length - 1].resolved.push(result);
  }
}

/** A term on the path from the root, with the binders whose scope begins there. */
interface Visit {
  readonly term: Term;
  readonly binders: readonly Binder[];
  readonly children: readonly Term[];
  readonly resolved: Term[];
}

function withChildren(term: Term, old: readonly Term[], fresh: readonly Term[]): Term {
  // `mapChildren` would drop the keyword.
  if (term.kind === 'let') return { ...term, value: fresh[0], body: fresh[1] };
  return mapChildren(term, (child) => fresh[old.indexOf(child)]);
}

function treeOf(term: Term): TermTree {
  const all = subterms(term);
  const has = (kind: Term['kind']): boolean => all.some((part) => part.kind === kind);
  const valueEnds = new Map(all.filter((part) => part.kind === 'let').map((it) => [it.binder, it.value.end]));
  const isSelfReference = (part: Term): part is Variable =>
    part.kind === 'variable' && part.start >= 0 && part.start < (valueEnds.get(part.binder) ?? 0);
  return {
    term,
    names: all.filter((part) => part.kind === 'name').sort((a, b) => a.start - b.start),
    isNeal: has('box') || has('contraction'),
    hasChoice: has('choice'),
    hasData: has('data'),
    selfReference: all.find(isSelfReference),
  };
}
