/** Faults of signatures and aliases that need no term to be seen. */
import { plural, quote } from '../../base/text';
import type { Item } from '../../model/item';
import { writtenOut } from '../../model/types/aliases';
import { definedHere, type Finding, finding } from '../diagnostic';
import { adviceToImport } from './missing-alias';

export function misusedAlias(item: Item): Finding | undefined {
  const fault = item.isTerm ? undefined : writtenOut(item).fault;
  if (!fault) return undefined;
  const { kind, span, alias } = fault;
  const name = quote(fault.name);
  const messages = {
    unknown: {
      headline: `${name} is no alias.`,
      reason: 'Only an alias takes types after it.',
      advice: /^(forall|mu)$/i.test(fault.name)
        ? `As a quantifier it is written ${quote(`${fault.name.toLowerCase()} a. …`)}, with a dot after the variables.`
        : (adviceToImport(item) ??
          `Put a \`⊸\` between the two, or declare it with ${quote(`type ${fault.name} a = …`)}.`),
    },
    operands: { headline: `${name} takes ${plural(alias?.typeTree?.parameters.length ?? 0, 'type')}.` },
    recursive: {
      headline: `${name} is defined by itself.`,
      reason: alias
        ? 'An alias may name itself only directly, and under a `∀`, as in `type Nat = ∀a. (Nat ⊸ a) ⊸ a ⊸ a`.'
        : 'The variable of a `μ` must stand under an arrow, as in `μa. a ⊸ b`.',
    },
    irregular: {
      headline: `${name} names itself with other types than its parameters.`,
      reason: 'A recursive type must be the same type inside itself.',
    },
    deeper: {
      headline: `${name} lies under a \`!\` inside itself.`,
      reason: 'A recursive type must contain itself at its own depth.',
    },
    unbound: {
      headline: `${name} is no parameter of this alias.`,
      reason: 'An alias has no free type variables.',
      advice: `Add ${name} before the \`=\`, or bind it with ${quote(`∀${fault.name}.`)} after it.`,
    },
    'too-large': {
      headline: 'With its aliases written out, this type has more than 100,000 parts, which is the limit.',
    },
  };
  return finding(kind === 'too-large' ? kind : 'alias', item, span, {
    ...messages[kind],
    related: alias && alias !== item ? [definedHere(alias)] : [],
  });
}

export function orphanSignature(item: Item): Finding | undefined {
  if (item.kind !== 'signature' || item.parsed.kind !== 'type' || item.document.subjectOf(item))
    return undefined;
  return finding('orphan-signature', item, item.head, {
    headline: `This is a signature for ${quote(item.name ?? '')}, which is not defined.`,
  });
}
