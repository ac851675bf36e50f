/** The rule η, by which `λx. M x` is `M` if `M` does not use `x`. */
import type { Term } from './term';
import { mapChildren, subterms } from './walk';

/** None if the term is no redex. */
export function etaContractumOf(term: Term): Term | undefined {
  if (term.kind !== 'lambda' || term.body.kind !== 'apply') return undefined;
  const isBound = (part: Term): boolean => part.kind === 'variable' && part.binder === term.binder;
  const { fn, argument } = term.body;
  return isBound(argument) && !subterms(fn).some(isBound) ? fn : undefined;
}

export function etaNormalForm(term: Term): Term {
  const inner = mapChildren(term, etaNormalForm);
  return etaContractumOf(inner) ?? inner;
}
