/** The verdict on one item. It depends on the item's text, its signatures, and the schemes of what it uses. */
import { LimitError } from '../base/limits';
import { Constraints } from '../infer/constraints';
import { decide, isCertified, type Inference, type TypeVerdict } from '../infer/infer';
import { interned, schemeOf, type Scheme } from '../infer/scheme';
import { underSignature } from '../infer/signature';
import { checkNeal, type NealFault } from '../neal/kernel';
import type { TermTree } from '../syntax/tree';
import type { Term } from '../term/term';
import type { Type } from '../term/type';
import { NO_ITEMS, work, type Item } from './item';

export type Verdict = TypeVerdict | 'recursive' | 'blocked' | 'invalid' | 'too-large';

export interface Outcome {
  readonly verdict: Verdict;
  /** The verdict on the term without its annotations, if inference was reached. */
  readonly pureVerdict?: TypeVerdict;
  /** What the users of a definition get. Without it they are blocked. */
  readonly scheme?: Scheme;

  readonly faults?: readonly NealFault[];
  /** The kernel accepts the annotations, but a definition in them lacks the type that they need. */
  readonly misusesDefinition?: boolean;
  /** The signatures that were checked, and those of them that do not hold. */
  readonly signatures: readonly Item[];
  readonly refuted?: readonly Item[];
  /** The limit that was passed. */
  readonly limit?: string;
}

/** The latest inference of a plain term, which a hover or a report is likely to ask for next. */
let latest: { readonly pure: Term; readonly links: Item['links']; readonly inference: Inference } | undefined;

export function constrain(item: Item, term: Term, asWritten = false): Constraints {
  return new Constraints(term, { meaningOf: ({ name }) => item.meaningOf(name), asWritten });
}

export function inferPure(item: Item): Inference {
  const pure = item.term;
  if (latest?.pure !== pure || latest.links !== item.links) {
    latest = undefined; // let a large graph go before the next is built
    latest = { pure, links: item.links, inference: decide(constrain(item, pure)) };
  }
  return latest.inference;
}

export function typeOfSignature({ parsed }: Item): Type | undefined {
  return parsed.kind === 'signature' ? parsed.type : undefined;
}

export function checkItem(item: Item): Outcome {
  const { parsed, signatures } = item;
  if (parsed.kind === 'too-large') return { verdict: 'too-large', signatures, limit: parsed.message };
  if (parsed.kind !== 'term') return { verdict: 'invalid', signatures };
  if (parsed.selfReference || item.links.some((link) => link.isCyclic))
    return { verdict: 'recursive', signatures };
  try {
    return checkTerm(item, parsed);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'too-large', signatures, limit: error.message };
  }
}

function checkTerm(item: Item, { term, isNeal }: TermTree): Outcome {
  const { signatures } = item;
  const faults = isNeal ? checkNeal(term, (name) => item.kindOf(name)).faults : undefined;
  if (item.links.some((link) => link.meaning === 'unknown')) {
    return { verdict: faults?.length ? 'invalid' : 'blocked', signatures, faults };
  }

  work.inferred++;
  const inference = inferPure(item);
  const pureVerdict = inference.verdict;
  if (!isCertified(pureVerdict))
    return { verdict: isNeal ? 'invalid' : pureVerdict, pureVerdict, signatures, faults };

  const scheme = item.kind === 'definition' ? interned(schemeOf(inference)) : undefined;
  const typed = { verdict: pureVerdict, pureVerdict, scheme, signatures };
  if (faults?.length) return { ...typed, verdict: 'invalid', faults };
  if (isNeal && !decide(constrain(item, term, true)).order.isSatisfiable)
    return { ...typed, verdict: 'invalid', misusesDefinition: true };
  if (signatures === NO_ITEMS) return typed;

  const refuted = signatures.filter((signature) => {
    const type = typeOfSignature(signature);
    return type && !underSignature(() => constrain(item, term, isNeal), type);
  });
  return refuted.length > 0 ? { ...typed, verdict: 'invalid', refuted } : typed;
}

/** The verdict that a checked, certified item would have with another plain term. */
export function verdictWith(item: Item, build: () => Term): Verdict {
  try {
    const term = build();
    const { verdict } = decide(constrain(item, term));
    const holds = (type: Type | undefined): boolean =>
      !type || underSignature(() => constrain(item, term), type) !== undefined;
    return !isCertified(verdict) || item.signatures.map(typeOfSignature).every(holds) ? verdict : 'invalid';
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return 'too-large';
  }
}
