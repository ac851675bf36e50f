/** Normal forms: by the abstract algorithm for a certified term, and lazily for any other. */
import { LimitError } from '../base/limits';
import { formatCount, plural } from '../base/text';
import { problemsOf } from '../diagnostics/findings';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { inferAnnotation } from '../edits/annotation';
import { isCertified } from '../infer/infer';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { nextRedex, reduce, type Rule } from '../neal/rules';
import { normaliseEitherWay, normaliseLazily, type Normalised } from '../reduce/normalise';
import { numeralValue } from '../term/numeral';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';

export interface Evaluation extends Normalised {
  /** The numeral, and the definitions, that have this normal form. */
  readonly names: readonly string[];
}

const NAMING = { mostNames: 3, mostDefinitions: 500, steps: 5_000 };
const STEPPING = { mostSteps: 1_000, mostNodes: 5_000 };

export function evaluate(document: Document, item: Item, steps?: number): Evaluation {
  requireTerm(document, item, 'allowed');
  const limits = steps === undefined ? {} : { steps };
  const result = isCertified(item.outcome?.pureVerdict ?? '')
    ? normaliseEitherWay(item, limits)
    : normaliseLazily(item, limits);
  return { ...result, names: namesFor(document, item, result.term) };
}

/** The normal forms of the definitions that reach a small one quickly, shared by the evaluations of one text. */
const quickForms = new WeakMap<
  Document,
  { readonly text: string; readonly forms: ReadonlyMap<Item, Term> }
>();

function quickFormsIn(document: Document): ReadonlyMap<Item, Term> {
  const known = quickForms.get(document);
  if (known?.text === document.text) return known.forms;
  const forms = new Map<Item, Term>();
  for (const definition of document.items
    .filter(({ kind }) => kind === 'definition')
    .slice(0, NAMING.mostDefinitions)) {
    try {
      requireTerm(document, definition, 'allowed');
      forms.set(definition, normaliseLazily(definition, { steps: NAMING.steps, output: NAMING.steps }).term);
    } catch (error) {
      if (!(error instanceof LimitError || error instanceof Refusal)) throw error;
    }
  }
  quickForms.set(document, { text: document.text, forms });
  return forms;
}

function namesFor(document: Document, item: Item, term: Term): string[] {
  const value = numeralValue(term);
  const numeral = value === undefined || document.definitions.has(String(value)) ? [] : [String(value)];
  const equal = [...quickFormsIn(document)].flatMap(([definition, form]) => {
    const { name = '' } = definition;
    return definition !== item &&
      document.definitionOf(name, item.start) === definition &&
      areEquivalent(form, term)
      ? [name]
      : [];
  });
  return [...numeral, ...equal].slice(0, NAMING.mostNames);
}

export interface ReductionStep {
  /** None for the term that the reduction starts from. */
  readonly rule?: Rule;
  readonly term: Term;
}

/** The leftmost outermost NEAL reduction. It starts from the item as written, or if it uses definitions from its pasted annotation. */
export function* reductionOf(
  document: Document,
  item: Item,
  mostSteps = STEPPING.mostSteps,
): Generator<ReductionStep> {
  if (!isCertified(document.outcomeOf(item).verdict)) {
    throw new Refusal(
      'Only a certified term has a NEAL form to reduce step by step.',
      problemsOf(document, item),
    );
  }
  const isSelfContained = item.links.every(({ meaning }) => meaning === 'free');
  let term = item.tree?.isNeal && isSelfContained ? item.tree.term : inferAnnotation(item, true).neal;
  let rule: Rule | undefined;
  for (let count = 0; ; count++) {
    if (subterms(term).length > STEPPING.mostNodes) {
      throw new LimitError(
        `Steps are shown for terms of up to ${formatCount(STEPPING.mostNodes)} nodes, and this one is larger.`,
      );
    }
    yield { rule, term };
    const redex = nextRedex(term);
    if (!redex) return;
    if (count === mostSteps)
      throw new LimitError(`The reduction goes on past the limit of ${plural(mostSteps, 'step')} shown.`);
    rule = redex.rule;
    term = reduce(term, redex);
  }
}
