/** Words the cycles of `blame.ts`, in the user's own names. */
import type { Span } from '../base/span';
import { capitalised, quote, times } from '../base/text';
import type { Step } from '../infer/cycle';
import { Typing } from '../infer/typing';
import { meaningOf } from '../model/check';
import type { Item } from '../model/document';
import { isNumeral } from '../term/numeral';
import type { Lambda, Let, Term } from '../term/term';
import { printType, typeVariableNamer } from '../term/type';
import { occurrences } from '../term/walk';
import { type Blame, blameTypes } from './blame';
import { definedHere, type Finding, finding, type Label } from './diagnostic';
import { excerptOf, MOST_STEPS, numbered, worded } from './wording';

/** A step in words, at the node that shows it best. */
export interface WordedStep {
  readonly step: Step;
  readonly node: Term;
  readonly span: Span;
  readonly message: string;
}

const WEIGHTS = { scope: 4, contraction: 3, use: 3, nesting: 2, flow: 1 };

class Wording {
  constructor(private readonly blame: Blame) {}

  term(node: Term): string {
    return this.blame.expansion.describe(node);
  }

  variable(node: Term): string {
    return quote((node as Lambda | Let).binder.name);
  }

  /** A parameter, or the `x` of `λf x.`, has no λ of its own to quote. */
  binder(node: Term): string {
    const { start, binder } = node as Lambda | Let;
    const item = this.blame.expansion.itemOf(node);
    return start === binder.start || item.tree?.isNeal
      ? `the binder of ${this.variable(node)}`
      : quote(excerptOf(item, { start, end: binder.end }));
  }

  step(step: Step): WordedStep | undefined {
    const { node } = step;
    const at = (place: Term, message: string, span: Span = place): WordedStep => ({
      step,
      node: place,
      span,
      message: capitalised(message),
    });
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
            ? `The ${step.side === 'domain' ? 'argument' : 'result'} of ${this.term(node)}`
            : `What ${this.binder(node)} ${step.side === 'domain' ? 'takes' : 'returns'}`;
        return at(
          node,
          `${part} is at least as deep as ${node.kind === 'apply' ? 'that application' : this.binder(node)}.`,
        );
      }
      case 'use': {
        if (!step.copies) return at(node, `The type of ${this.term(node)} passes the depth on.`);
        const copied =
          node.kind === 'name' && isNumeral(node.name) ? 'the function that it iterates' : 'a value';
        return at(node, `${this.term(node)} copies ${copied}, which must therefore sit in a box.`);
      }
      case 'flow': {
        const { parent } = step;
        if (parent?.kind === 'apply' && parent.fn === node)
          return at(parent, `${this.term(parent)} calls ${this.term(node)}, so the two have the same depth.`);
        if (parent?.kind === 'apply')
          return at(node, `${this.term(node)} is passed to ${this.term(parent.fn)}.`);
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
    const isObvious = (step: Step): boolean =>
      step.kind === 'flow' &&
      step.parent?.kind === 'apply' &&
      step.parent.fn === step.node &&
      step.node.kind === 'lambda' &&
      flowing.has(step.parent.argument);
    const worded = this.blame.steps.flatMap((step) => (isObvious(step) ? [] : (this.step(step) ?? [])));
    const distinct = new Map(worded.map((step) => [`${step.span.start} ${step.message}`, step]));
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

  /** What forbids the box that the first step needs. */
  obstacle(): string {
    const [first, ...rest] = this.blame.steps;
    const outside = first.kind === 'contraction' ? this.binder(first.node) : this.term(first.node);
    const index = rest.findLastIndex((step) => step.kind === 'scope');
    const scope = rest[index] as Step | undefined;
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

/** Numbered, as the message and the diagram show them. */
export function wordSteps(blame: Blame, most = MOST_STEPS): WordedStep[] {
  return numbered(new Wording(blame).steps(most));
}

export function wordDepths(blame: Blame, code: 'not-eal' | 'untypeable', mostSteps = MOST_STEPS): Finding {
  const { expansion, steps } = blame;
  const { item } = expansion;
  const wording = new Wording(blame);
  const need = wording.step(steps[0]) as WordedStep;
  const home = expansion.itemOf(need.node);
  const subject = item.name === undefined ? 'This term' : quote(item.name);
  const message = worded(
    `${subject} has no EAL type${code === 'untypeable' ? ' and no simple type' : ''}, so it is not certified.`,
    `${home === item ? need.message : `In ${quote(home.name ?? '')}, ${need.message}`} ${wording.obstacle()}`,
    wording.sharedLet() ??
      'Give each use of that value a copy of its own: inline the call that shares it, or choose an encoding that does not pass it to itself.',
  );
  const related = wordSteps(blame, mostSteps).map(({ node, span, message }) => ({
    anchor: expansion.itemOf(node),
    span,
    message,
  }));
  return finding(code, item, home === item ? need.span : expansion.anchorOf(need.node), message, related);
}

/** The application that makes a type contain itself, or the use of a definition that has such a type inside. */
function findInfiniteType(item: Item): (Label & { related: Label[] }) | undefined {
  const blame = blameTypes(item);

  const wording = new Wording(blame);
  const flows = blame.steps.filter((step) => step.kind === 'flow');
  // The walk goes through the text in order, so the last unification on the cycle is the one that closed it.
  const inOrder = flows.toSorted((a, b) => a.node.start - b.node.start);
  const closing = inOrder.findLast(({ parent }) => parent?.kind === 'apply') ?? inOrder.at(-1);
  if (closing) {
    const span = closing.parent?.kind === 'apply' ? closing.parent : closing.node;
    const type = printType(
      Typing.shapes(blame.expansion.inference).typeAt(closing.node, typeVariableNamer()),
    );
    const shown =
      type.includes('μ') && type.length <= 60
        ? `: ${wording.term(closing.node)} would be ${quote(type)}`
        : '';
    const message = `${capitalised(wording.term(span))} needs a type that contains itself${shown}.`;
    const distinct = [...new Map(flows.map((step) => [step.node, step])).values()];
    const related = distinct.slice(0, MOST_STEPS).flatMap((step) => {
      const worded = wording.step(step);
      const call = worded?.node === step.parent ? `${wording.term(step.node)} is called here.` : undefined;
      return worded ? [{ anchor: item, span: step.node, message: call ?? worded.message }] : [];
    });
    return { anchor: item, span, message, related };
  }
  const name = item.tree?.names.find((use) => {
    const meaning = meaningOf(item, use.name);
    return typeof meaning !== 'string' && !meaning.isSimplyTyped;
  });
  if (!name) return undefined;
  const target = item.targetOf(name.name);
  const related = target ? [definedHere(target)] : [];
  return {
    anchor: item,
    span: name,
    message: `${wording.term(name)} needs a type that contains itself.`,
    related,
  };
}

export function wordRecursiveType(item: Item): Finding {
  const { span, message, related } = findInfiniteType(item) ?? {
    span: item.head,
    message: 'This needs a type that contains itself.',
    related: [],
  };
  return finding(
    'stratified',
    item,
    span,
    worded(
      `${item.name === undefined ? 'This term' : quote(item.name)} needs a recursive type.`,
      `${message} EAL has no such types, but the term still needs no oracle.`,
      'If that is all you need, put `-- require: safety` at the top of the file.',
    ),
    related,
  );
}
