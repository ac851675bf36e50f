/**
 * Which redex each strategy takes next. That is the one it would take with all definitions written out. Where that
 * redex, or its λ, lies inside a folded name, the name is taken instead.
 */
import type { Strategy } from '../../term/strategy';
import type { Apply, Term } from '../../term/term';
import { subterms } from '../../term/walk';
import type { Folding } from './folding';

function isRedex(term: Term, folding: Folding): boolean {
  return folding.isFolded(term) || (term.kind === 'apply' && term.fn.kind === 'lambda');
}

/** Parents first. Nothing inside a folded `let` counts. */
export function redexesIn(root: Term, folding: Folding): Term[] {
  const all = subterms(root);
  const hidden = new Set(all.flatMap((term) => (term.kind === 'let' ? subterms(term).slice(1) : [])));
  return all.filter((term) => isRedex(term, folding) && !hidden.has(term));
}

export function nextRedex(root: Term, strategy: Strategy, folding: Folding): Term | undefined {
  const own = (term: Apply): Term | undefined =>
    term.fn.kind === 'lambda' ? term : folding.isFunction(term.fn) ? term.fn : undefined;
  const within = (term: Term): Term | undefined =>
    folding.isFolded(term) && !folding.isNormal(term) ? term : undefined;

  const outermost = (term: Term): Term | undefined => {
    if (term.kind === 'apply') return own(term) ?? outermost(term.fn) ?? outermost(term.argument);
    return term.kind === 'lambda' ? outermost(term.body) : within(term);
  };
  const innermost = (term: Term): Term | undefined => {
    if (term.kind === 'apply') return innermost(term.fn) ?? innermost(term.argument) ?? own(term);
    return term.kind === 'lambda' ? innermost(term.body) : within(term);
  };
  const byValue = (term: Term): Term | undefined => {
    if (term.kind === 'apply') return byValue(term.fn) ?? byValue(term.argument) ?? own(term);
    return folding.isFunction(term) ? undefined : within(term);
  };
  const byName = (term: Term): Term | undefined => {
    if (term.kind === 'apply') return own(term) ?? byName(term.fn);
    return folding.isFolded(term) ? term : undefined;
  };
  const atHead = (term: Term): Term | undefined =>
    term.kind === 'lambda' ? atHead(term.body) : byName(term);

  // With no β step left, the names that hide the result are unfolded.
  switch (strategy) {
    case 'normal':
      return outermost(root) ?? redexesIn(root, folding).at(0);
    case 'applicative':
      return innermost(root) ?? redexesIn(root, folding).at(0);
    case 'name':
      return byName(root);
    case 'value':
      return byValue(root) ?? byName(root);
    case 'head':
      return atHead(root);
  }
}
