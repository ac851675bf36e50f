/** Words the cycles of `blame.ts`, in the user's own names. */
import type { Span } from '../base/span';
import { capitalised, quote, shorten, times } from '../base/text';
import { type CycleStep, findTypeCycle, Typing } from '../infer/index';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { interpretationOf, meaningOf, outcomeOf } from '../model/types/check';
import { printTerm } from '../syntax/print/print';
import { withAliases } from '../term/aliases';
import { isNumeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import { type Lambda, type Let, type Name, spineOf, type Term } from '../term/term';
import { hasQuantifier, partsOf, printType, typeVariableNamer } from '../term/type';
import { bindersIn, occurrences } from '../term/walk';
import { type Blame, blameDepths, Expansion } from './blame';
import { dataStoryOf, whyUnquantified } from './data-story';
import { definedHere, type Finding, finding, type Label } from './diagnostic';
import { findSharedValue } from './shared-value';
import {
  describeTerm,
  excerptOf,
  folded,
  MOST_STEPS,
  numbered,
  type Story,
  subjectOf,
  toldApart,
} from './wording';

/** A step in words, at the node that shows it best. */
interface WordedStep {
  readonly step: CycleStep;
  readonly node: Term;
  readonly span: Span;
  /** It has no capital yet, since it may stand inside a sentence. */
  readonly clause: string;
}

/** It names Scott's numerals, since a recursive call would share one of Church's, and need it at a new depth in each round. */
const CURE_FOR_RECURSION =
  'let the definition use its own name, and take its numbers from `std/scott`, as in `sum n = n (λp. add n (sum p)) zero`';

const WEIGHTS = { scope: 4, contraction: 3, use: 3, nesting: 2, flow: 1 };

class Wording {
  constructor(private readonly blame: Blame) {}

  term(node: Term): string {
    const { anchor, span: shown } = this.blame.expansion.placeOf(node);
    return shown.kind === 'variable'
      ? this.variable(shown)
      : toldApart(anchor, shown, describeTerm(anchor, shown));
  }

  /** The one that a node binds or is. With its definition, if another of those that are pasted in has a variable of that name. */
  variable(node: Term): string {
    const { expansion } = this.blame;
    const { binder } = node as Lambda | Let;
    const owner = expansion.itemOf(node);
    const hasNamesake = (other: Linked): boolean =>
      other !== owner && bindersIn(other.term).some(({ name }) => name === binder.name);
    const isAmbiguous = owner !== expansion.item && [expansion.item, ...expansion.pasted].some(hasNamesake);
    return (
      toldApart(owner, binder, quote(binder.name)) + (isAmbiguous ? ` in ${quote(owner.name ?? '')}` : '')
    );
  }

  /** A parameter, or the `x` of `λf x.`, has no λ of its own to quote. */
  binder(node: Term): string {
    const { start, binder } = node as Lambda | Let;
    const item = this.blame.expansion.itemOf(node);
    return start === binder.start || item.tree?.isNeal
      ? `the binder of ${this.variable(node)}`
      : toldApart(item, binder, quote(excerptOf(item, { start, end: binder.end })));
  }

  step(step: CycleStep): WordedStep | undefined {
    const { node } = step;
    const at = (node: Term, clause: string, span: Span = node): WordedStep => ({ step, node, span, clause });
    switch (step.kind) {
      case 'contraction':
        return at(
          node,
          `${this.variable(node)} is used ${times(step.uses)}, so its value must sit in a box, deeper than ${this.binder(node)}.`,
          (node as Lambda | Let).binder,
        );
      case 'scope':
        return at(
          node,
          `${this.term(node)} uses ${this.variable(step.binder)}, so it is inside every box around ${this.binder(step.binder)}.`,
        );
      case 'nesting': {
        const part =
          node.kind === 'apply'
            ? `the ${step.side === 'domain' ? 'argument' : 'result'} of ${this.term(node)}`
            : `what ${this.binder(node)} ${step.side === 'domain' ? 'takes' : 'returns'}`;
        return at(
          node,
          `${part} is at least as deep as ${node.kind === 'apply' ? 'that application' : this.binder(node)}.`,
        );
      }
      case 'use': {
        if (!step.copies) return at(node, `the type of ${this.term(node)} passes the depth on.`);
        const copied =
          node.kind === 'name' && isNumeral(node.name) ? 'the function that it iterates' : 'a value';
        return at(node, `${this.term(node)} copies ${copied}, which must therefore sit in a box.`);
      }
      case 'flow': {
        const { parent } = step;
        if (parent?.kind === 'apply' && parent.fn === node)
          return at(parent, `${this.term(parent)} calls ${this.term(node)}, so the two have the same depth.`);
        if (parent?.kind === 'apply') {
          const passed = this.term(node);
          const callee = this.term(parent.fn);
          return at(node, `${passed} is passed to ${passed === callee ? 'itself' : callee}.`);
        }
        if (parent?.kind === 'lambda') return at(node, `${this.binder(parent)} returns ${this.term(node)}.`);
        return parent?.kind === 'let' && parent.value === node
          ? at(node, `${this.variable(parent)} stands for ${this.term(node)}.`)
          : undefined;
      }
    }
  }

  /** Where there are too many, those that only pass a value along go first. */
  steps(most: number): WordedStep[] {
    const flowing = new Set(this.blame.steps.flatMap((step) => (step.kind === 'flow' ? [step.node] : [])));
    // That a redex calls its own λ goes without saying, once its argument is named.
    const isObvious = (step: CycleStep): boolean =>
      step.kind === 'flow' &&
      step.parent?.kind === 'apply' &&
      step.parent.fn === step.node &&
      step.node.kind === 'lambda' &&
      flowing.has(step.parent.argument);
    const worded = this.blame.steps.flatMap((step) => (isObvious(step) ? [] : (this.step(step) ?? [])));
    const distinct = new Map(worded.map((step) => [`${step.span.start} ${step.clause}`, step]));
    const all = [...distinct.values()];
    const weight = ({ step }: WordedStep): number =>
      step.kind === 'use' && !step.copies ? WEIGHTS.flow : WEIGHTS[step.kind];
    const kept = new Set([all[0], ...all.slice(1).sort((a, b) => weight(b) - weight(a))].slice(0, most));
    return all.filter((step) => kept.has(step));
  }

  /** People often write a `let` where they mean a definition. */
  sharedLet(): string | undefined {
    const { steps } = this.blame;
    const lets = steps.flatMap((step) => {
      if (step.kind === 'contraction') return [step.node];
      return step.kind === 'flow' && step.parent?.kind === 'let' && step.parent.value === step.node
        ? [step.parent]
        : [];
    });
    const shared = lets.find(
      (node) => node.kind === 'let' && (occurrences(node).get(node.binder)?.length ?? 0) > 1,
    );
    return (
      shared &&
      `The \`let\` shares ${this.variable(shared)}, so all its uses have one type. Make it a definition, or inline it, and each has its own.`
    );
  }

  advice(): string {
    const isOwnValue = this.blame.steps.slice(1).every((step) => step.kind === 'flow');
    const lead = isOwnValue ? `If this is meant as recursion, ${CURE_FOR_RECURSION}. Otherwise give` : 'Give';
    return (
      this.sharedLet() ??
      `${lead} each use of that value a copy of its own, by writing out the call that shares it.`
    );
  }

  /** What forbids the box that the first step needs. */
  obstacle(): string {
    const [first, ...rest] = this.blame.steps;
    const outside = first.kind === 'contraction' ? this.binder(first.node) : this.term(first.node);
    const index = rest.findLastIndex((step) => step.kind === 'scope');
    const scope = rest[index] as CycleStep | undefined;
    if (scope?.kind === 'scope') {
      if (scope.node === first.node)
        return `But that binder's body uses ${this.variable(scope.binder)}, which holds the binder itself as deep as that box.`;
      const isDirect =
        first.kind === 'contraction' && rest.slice(index + 1).every((step) => step.kind === 'flow');
      const tie =
        isDirect && scope.node.kind === 'apply' && first.node.kind === 'lambda'
          ? `it calls ${outside}, which is outside the box`
          : `it cannot be deeper than ${outside}`;
      return `But ${this.term(scope.node)} uses ${this.variable(scope.binder)}, which holds it as deep as that box, and yet ${tie}.`;
    }
    const use = rest.find((step) => step.kind === 'use');
    if (use || first.kind === 'use')
      return `But the way ${this.term((use ?? first).node)} is applied here forces that value back out of the box.`;
    if (rest.every((step) => step.kind === 'flow'))
      return `But that value can be ${outside} itself, which cannot be inside its own box.`;
    return `But ${outside} is itself something that this value takes or returns, so it would be inside its own box.`;
  }
}

/** `begin` makes the start of the reason from its first clause. */
function storyOfCycle(item: Item, allSteps: boolean, begin = capitalised): Story & { readonly span: Span } {
  const { elaboration, shape } = interpretationOf(item);
  const told = elaboration && dataStoryOf(item, shape, allSteps);
  if (told)
    return { span: told.span, reason: begin(told.reason), advice: told.advice, related: told.related };
  return storyOfArrows(item, allSteps, begin);
}

/** Where the cycle runs through a definition or a numeral, the story is of the user's own call. */
function storyOfArrows(
  item: Item,
  allSteps: boolean,
  begin: (clause: string) => string,
): Story & { readonly span: Span } {
  const blame = blameDepths(item);
  const { expansion, steps } = blame;
  const wording = new Wording(blame);
  const need = wording.step(steps[0]) as WordedStep;
  const home = expansion.itemOf(need.node);
  const anchor = expansion.anchorOf(need.node);
  const span = home === item ? need.span : anchor;
  const told = wording.steps(allSteps ? Infinity : MOST_STEPS);
  const places = told.map(({ node, span, clause }, index) => {
    const end =
      allSteps && index === told.length - 1
        ? ' That leads back to step 1, whose box would lie inside itself.'
        : '';
    const place = span === node ? expansion.placeOf(node) : { anchor: expansion.itemOf(node), span };
    return { ...place, message: capitalised(clause) + end };
  });
  const labels = numbered(places);
  const isOwn = steps.every(({ kind, node }) => kind !== 'use' && expansion.itemOf(node) === item);
  const shared = isOwn || item.tree?.isNeal ? undefined : findSharedValue(item);
  if (!shared) {
    const part = (): string =>
      home === item.targetOf((anchor as Name).name) ? '' : `, in its part ${quote(home.name ?? '')}`;
    const cause =
      home === item
        ? need.clause
        : `the cause lies in ${wording.term(anchor)}${part()}. ${capitalised(need.clause)}`;
    const reason = `${begin(cause)} ${wording.obstacle()}`;
    return { span, reason, advice: wording.advice(), related: allSteps ? labels : folded(item, labels) };
  }

  const { call, through, sharer, parameter, uses } = shared;
  const show = (term: Term): string =>
    quote(shorten(printTerm(term, { dialect: item.document.dialect, lambda: item.lambdaSign }), 44));
  const subject =
    toldApart(item, call, describeTerm(item, call)) +
    (through && through !== call ? ` comes to ${show(through)}, which` : '');
  const value = show(shared.value);
  const { head } = spineOf(sharer);
  const conflict =
    head.kind === 'name' && !item.definitionOf(head.name)
      ? `applies one shared ${value} ${times(uses)}. Each round needs its argument at a different box depth`
      : `shares one ${value} ${uses === 2 ? 'between the two' : `among the ${uses}`} uses of ${quote(parameter.name)}. They need it at different box depths`;
  return {
    span,
    reason: `${begin(subject)} ${conflict}, and a shared value can have only one.${allSteps ? ' The steps follow those depths through the definitions behind it.' : ''}`,
    advice: wording.sharedLet() ?? `Write that call out, so that each use has a copy of ${value} of its own.`,
    related: allSteps
      ? labels
      : folded(item, labels, through && item.definitionOf((spineOf(through).head as Name).name)),
  };
}

/** The item itself, or the nearest definition that it uses, if either has no type. */
export function untypedIn(item: Item): Item | undefined {
  return item.transitiveDependencies().find((used) => used.isTerm && outcomeOf(used).kind === 'untyped');
}

/** For any item without a type. One that uses a definition without a type gets that definition's story. */
export function storyOfMissingType(item: Item, allSteps = false): Story {
  const cause = untypedIn(item);
  if (cause === item) return storyOfCycle(item, allSteps);
  if (!cause) {
    const reason =
      'No box depths fit it: each use of a recursive definition, in its own body, needs the same depths.';
    const advice =
      'Try the numerals and lists of `std/scott`, which suit recursion. The flow analysis for HVM often clears a program on them.';
    return { reason, advice, related: [] };
  }
  const name = quote(cause.name ?? '');
  const begin = (clause: string): string => `It depends on ${name}, which has no type: ${clause}`;
  const { reason, advice, related } = storyOfCycle(cause, allSteps, begin);
  return {
    reason,
    advice: `Mend ${name} first. ${advice}`,
    related: allSteps ? related : [definedHere(cause)],
  };
}

/** For an item that is `untyped`. */
export function wordDepths(item: Item, allSteps = false): Finding {
  const code = outcomeOf(item).verdict as 'not-eal' | 'untypeable';
  const story = storyOfCycle(item, allSteps);
  const headline = `${subjectOf(item)} has no EAL type${code === 'untypeable' ? ' and no simple type' : ''}.`;
  return finding(code, item, story.span, { headline, ...story });
}

/** It blames the application that makes a type contain itself, or the use of a definition that has such a type inside. */
export function wordRecursiveType(item: Item): Finding {
  const expansion = new Expansion(item);
  const blame = { expansion, steps: findTypeCycle(expansion.inference) };
  const wording = new Wording(blame);
  const fallback = whyUnquantified(item);
  if (fallback)
    return finding('stratified', item, item.head, {
      headline: `${subjectOf(item)} has no type with quantifiers, and without them needs a recursive one.`,
      reason: capitalised(fallback.reason),
      advice: fallback.advice,
      related: [{ anchor: fallback.anchor, span: fallback.span, message: 'The types fail here.' }],
    });
  const say = (cause: Term | undefined, related: readonly Label[], detail = ''): Finding =>
    finding('stratified', item, cause ?? item.head, {
      headline: `${subjectOf(item)} needs a recursive type.`,
      reason: `${cause ? capitalised(wording.term(cause)) : 'This'} needs a type that contains itself${detail}. EAL has no such types.`,
      advice: 'If safety is all that you need, put `-- require: safety` at the top of the file.',
      related,
    });
  const flows = blame.steps.filter((step) => step.kind === 'flow');
  // The walk goes through the text in order, so the last unification on the cycle is the one that closed it.
  const inOrder = flows.toSorted((a, b) => a.node.start - b.node.start);
  const closing = inOrder.findLast(({ parent }) => parent?.kind === 'apply') ?? inOrder.at(-1);
  if (!closing) {
    const use = item.tree?.names.find(({ name }) => {
      const meaning = meaningOf(item, name);
      return typeof meaning !== 'string' && !meaning.isSimplyTyped;
    });
    const target = use && item.targetOf(use.name);
    return say(use, target ? [definedHere(target)] : []);
  }
  const distinct = [...new Map(flows.map((step) => [step.node, step])).values()];
  const related = distinct.slice(0, MOST_STEPS).flatMap((step) => {
    const worded = wording.step(step);
    const call = worded?.node === step.parent ? `${wording.term(step.node)} is called here.` : undefined;
    return worded ? [{ anchor: item, span: step.node, message: call ?? capitalised(worded.clause) }] : [];
  });
  const type = Typing.shapes(expansion.inference).typeAt(closing.node, typeVariableNamer());
  const isRecursive = partsOf(type).some(({ kind }) => kind === 'binder');
  const printed = printType(hasQuantifier(type) ? withAliases(type, aliasesAround(item)) : type);
  const detail =
    isRecursive && printed.length <= 60 ? `: ${wording.term(closing.node)} would be ${quote(printed)}` : '';
  return say(closing.parent?.kind === 'apply' ? closing.parent : closing.node, related, detail);
}
