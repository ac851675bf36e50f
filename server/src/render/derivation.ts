/** The typing derivation of a NEAL term, as a tree of rules. */
import type { Typing } from '../infer/index';
import { isLeaf, type Referent, referentOf, type Term, unexpectedData } from '../term/term';
import type { Bangs, Type } from '../term/type';
import { childrenOf, freeOccurrences } from '../term/walk';

export interface Derivation {
  readonly rule: Exclude<Term['kind'], 'data'> | 'generalise' | 'instantiate';
  readonly premises: readonly Derivation[];
  readonly hypotheses: readonly { readonly variable: Referent; readonly type: Type<Bangs> }[];
  readonly term: Term;
  readonly type: Type<Bangs>;
}

/** A body comes last. */
function premisesOf(term: Term): Term[] {
  const children = childrenOf(term);
  return term.kind === 'box' || term.kind === 'contraction' ? [...children.slice(1), term.body] : children;
}

/** The typing must be of a NEAL term as written. `named` puts the aliases into a type. */
export function derivationOf(typing: Typing, named: (type: Type) => Type<Bangs>): Derivation {
  /** A free variable has an axiom like a bound one, so the rule `name` is left for definitions and numerals. */
  const ruleOf = (term: Term): Derivation['rule'] => {
    if (isLeaf(term)) return typing.variable(referentOf(term)) ? 'variable' : 'name';
    return term.kind === 'data' ? unexpectedData() : term.kind;
  };

  /** It ends with the last of these conversions, or else with the term's own rule. */
  const derive = (
    term: Term,
    conversions = typing.conversionsAt(term),
    type = typing.typeAt(term),
  ): Derivation => {
    const last = conversions.at(-1);
    const premises = last
      ? [derive(term, conversions.slice(0, -1), last.from)]
      : premisesOf(term).map((premise) => derive(premise));
    const hypotheses = [...freeOccurrences(term).keys()].flatMap((variable) => {
      const given = typing.variable(variable)?.typeAt(typing.depthOf(term));
      return given ? [{ variable, type: named(given) }] : [];
    });
    return { rule: last?.kind ?? ruleOf(term), premises, hypotheses, term, type: named(type) };
  };
  return derive(typing.root);
}

/** The derivation and all those above it, conclusions first. */
export function stepsOf(derivation: Derivation): Derivation[] {
  return [derivation, ...derivation.premises.flatMap(stepsOf)];
}
