/** Everything that there is to report about a document. */
import { quote } from '../base/text';
import { isCertified } from '../infer/infer';
import type { Outcome } from '../model/check';
import type { Document } from '../model/document';
import { Item } from '../model/item';
import type { Parsed } from '../syntax/parse';
import type { TermTree } from '../syntax/tree';
import type { Name } from '../term/term';
import { bindersAt } from '../term/walk';
import { blameDepths } from './blame';
import { wordFault, wordMisuse, wordSignature } from './claims';
import { finding, type Finding } from './diagnostic';
import { nearNames } from './spelling';
import { wordDepths, wordRecursiveType } from './story';

/** Each suggestion looks at every definition, so only this many free variables of a file get them. */
const MOST_SPELLING_SEARCHES = 100;
const MOST_FAULTS = 100;

/** An explanation can point into other definitions, so it is kept only while all that it read is unchanged. */
interface Explained {
  readonly findings: readonly Finding[];
  readonly reads: readonly (readonly [Item, Item['links']])[];
}

const explanations = new WeakMap<Outcome, Explained>();
const spellings = new WeakMap<Parsed, { readonly layout: number; readonly near: Map<string, string[]> }>();

/** In source order. It needs the solver only for a signature that does not hold. */
export function findingsOf(document: Document, items: readonly Item[] = document.items): Finding[] {
  const findings = document.refusal ? [document.refusal] : [];
  let searches = 0;
  for (const item of items) {
    for (const problem of problemsOf(document, item)) findings.push(problem);
    for (const use of freeVariablesOf(item)) {
      const advice = ++searches <= MOST_SPELLING_SEARCHES ? adviseOn(document, item, use) : '';
      findings.push(
        finding(
          'free-variable',
          item,
          use,
          `${quote(use.name)} is not defined, so it is typed as a free variable.${advice}`,
        ),
      );
    }
  }
  return findings.sort((a, b) => a.anchor.start + a.span.start - (b.anchor.start + b.span.start));
}

const NOTHING: readonly never[] = [];

/** All but the warnings about free variables. A signature that does not hold is a problem of its definition. */
export function problemsOf(document: Document, item: Item): readonly Finding[] {
  if (item.kind !== 'signature' && document.outcomeOf(item).verdict === 'eal') return NOTHING;
  const { parsed } = item;
  if (parsed.kind === 'broken') return [finding('syntax', item, parsed.fault.span, parsed.fault.message)];
  if (parsed.kind === 'too-large') return [finding('too-large', item, item.head, parsed.message)];
  if (parsed.kind === 'signature') {
    const message = `This is a signature for ${quote(item.name ?? '')}, which is not defined.`;
    return document.subjectOf(item) ? NOTHING : [finding('orphan-signature', item, item.head, message)];
  }
  const outcome = document.outcomeOf(item);
  let known = explanations.get(outcome);
  if (!known?.reads.every(([read, links]) => read.links === links)) {
    const reads = new Set([item]);
    const findings = explain(item, parsed, outcome, reads);
    explanations.set(outcome, (known = { findings, reads: [...reads].map((read) => [read, read.links]) }));
  }
  return known.findings;
}

function explain(item: Item, tree: TermTree, outcome: Outcome, reads: Set<Item>): Finding[] {
  const { verdict, pureVerdict, faults, refuted, limit } = outcome;
  if (limit) return [finding('too-large', item, item.head, limit)];
  if (verdict === 'recursive') return [wordRecursion(item, tree)];
  if (verdict === 'blocked') return [wordBlock(item, tree)];
  if (faults?.length) return faults.slice(0, MOST_FAULTS).map((fault) => wordFault(item, fault));
  if (outcome.misusesDefinition) return [wordMisuse(item, tree)];
  if (pureVerdict && !isCertified(pureVerdict)) {
    const blame = blameDepths(item);
    for (const pasted of blame.expansion.pasted) if (pasted instanceof Item) reads.add(pasted);
    return [wordDepths(blame, pureVerdict === 'not-eal' ? 'not-eal' : 'untypeable')];
  }
  const signatures = (refuted ?? []).flatMap((signature) =>
    signature.parsed.kind === 'signature' ? [wordSignature(item, tree, signature, signature.parsed)] : [],
  );
  return pureVerdict === 'stratified' ? [...signatures, wordRecursiveType(item)] : signatures;
}

function firstUse({ names }: TermTree, test: (name: string) => boolean | undefined): Name {
  return names
    .filter(({ name }) => test(name))
    .reduce((first, use) => (use.start < first.start ? use : first));
}

function wordRecursion(item: Item, tree: TermTree): Finding {
  const consequence =
    'EAL has no recursion, so the term is not certified for oracle-free reduction. To repeat a function, apply a numeral to it.';
  if (tree.selfReference) {
    return finding(
      'recursive',
      item,
      tree.selfReference,
      `${quote(tree.selfReference.binder.name)} is used in its own value. ${consequence}`,
    );
  }
  const use = firstUse(tree, (name) => item.linkOf(name)?.isCyclic);
  const target = item.linkOf(use.name)?.target as Item;
  if (target === item)
    return finding('recursive', item, use, `${quote(use.name)} refers to itself. ${consequence}`);
  const related = {
    anchor: target,
    span: target.head,
    message: `${quote(use.name)} leads back to ${quote(item.name ?? '')}.`,
  };
  return finding(
    'recursive',
    item,
    use,
    `${quote(item.name ?? '')} refers to itself through ${quote(use.name)}. ${consequence}`,
    [related],
  );
}

function wordBlock(item: Item, tree: TermTree): Finding {
  const use = firstUse(tree, (name) => item.meaningOf(name) === 'unknown');
  const target = item.linkOf(use.name)?.target as Item;
  const related = { anchor: target, span: target.head, message: `${quote(use.name)} is defined here.` };
  return finding(
    'blocked',
    item,
    use,
    `This is not checked, because it uses ${quote(use.name)}, which has no type.`,
    [related],
  );
}

/** The first use of each. The item must be checked. */
export function freeVariablesOf(item: Item): readonly Name[] {
  if (!item.links.some((link) => link.meaning === 'free')) return NOTHING;
  const first = new Map<string, Name>();
  for (const use of item.tree?.names ?? []) {
    if (item.meaningOf(use.name) === 'free' && use.start < (first.get(use.name)?.start ?? Infinity))
      first.set(use.name, use);
  }
  return [...first.values()];
}

export function suggestionsFor(document: Document, item: Item, use: Name): string[] {
  let known = spellings.get(item.parsed);
  if (known?.layout !== document.layout)
    spellings.set(item.parsed, (known = { layout: document.layout, near: new Map() }));
  let near = known.near.get(use.name);
  if (!near) {
    const bound = boundAround(item, use);
    const defined = [...document.definitions.keys()].filter((name) => name !== item.name);
    known.near.set(use.name, (near = nearNames(use.name, [...bound.reverse(), ...defined])));
  }
  return near;
}

function boundAround({ tree }: Item, use: Name): string[] {
  return tree ? bindersAt(tree.term, use.start).map(({ name }) => name) : [];
}

/** Textbooks write `λxy.fx` for `λx y. f x`. */
function adviseOnSpaces(item: Item, use: Name): string {
  const bound = boundAround(item, use);
  const isJoined = use.name.length > 1 && [...use.name].every((letter) => bound.includes(letter));
  const joined = isJoined
    ? use.name
    : use.name.length === 1
      ? bound.find((name) => /^\p{L}{2,3}$/u.test(name) && name.includes(use.name))
      : undefined;
  return joined ? ` ${quote(joined)} is one name; for several, write ${quote([...joined].join(' '))}.` : '';
}

function adviseOn(document: Document, item: Item, use: Name): string {
  const suggestions = suggestionsFor(document, item, use);
  return suggestions.length > 0
    ? ` Did you mean ${suggestions.map(quote).join(' or ')}?`
    : adviseOnSpaces(item, use);
}
