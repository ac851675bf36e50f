/** Words the parts and the steps of a cycle of `blame.ts`, in the user's own names. */
import type { Span } from '../base/span';
import { quote, times } from '../base/text';
import type { CycleStep } from '../infer/index';
import { isNumeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import type { Lambda, Let, Term } from '../term/term';
import { bindersIn } from '../term/walk';
import type { Blame } from './blame';
import { excerptOf, identifyTerm, toldApart } from './wording';

/** A step in words, at the node that shows it best. */
export interface WordedStep {
  readonly step: CycleStep;
  readonly node: Term;
  readonly span: Span;
  /** It has no capital yet, since it may stand inside a sentence. */
  readonly clause: string;
}

const WEIGHTS = { scope: 4, contraction: 3, use: 3, nesting: 2, flow: 1 };

export class CycleWording {
  constructor(private readonly blame: Blame) {}

  term(node: Term): string {
    const { anchor, span: shown } = this.blame.expansion.placeOf(node);
    return shown.kind === 'variable' ? this.variable(shown) : identifyTerm(anchor, shown);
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

  /** A λ or a `let`. A parameter, or the `x` of `λf x.`, has no λ of its own to quote. */
  binder(node: Term): string {
    const { kind, start, binder } = node as Lambda | Let;
    const item = this.blame.expansion.itemOf(node);
    return start === binder.start || item.tree?.isNeal
      ? `${kind === 'let' ? 'the binding of' : 'the function that takes'} ${this.variable(node)}`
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
        const isArgument = step.side === 'domain';
        const whole = node.kind === 'lambda' || node.kind === 'let' ? this.binder(node) : this.term(node);
        const part =
          !isArgument || node.kind === 'choice' ? 'result' : node.kind === 'let' ? 'value' : 'argument';
        return at(node, `${whole} is no deeper than its ${part}.`);
      }
      case 'use': {
        if (!step.copies)
          return at(node, `${this.term(node)} passes that depth on, from one part of its type to another.`);
        const copied =
          node.kind === 'name' && isNumeral(node.name) ? 'the function that it repeats' : 'a value';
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

  /** What forbids the box that the first step needs: the other steps, in short. */
  obstacle(): string {
    const [first, ...rest] = this.blame.steps;
    const copier = first.kind === 'contraction' ? this.binder(first.node) : this.term(first.node);
    const scope = rest.findLast((step) => step.kind === 'scope');
    const use = rest.find((step) => step.kind === 'use');
    const outcome = `${copier}, which would then have to lie deeper than itself.`;
    if (scope) {
      const inside = `But ${this.binder(scope.binder)} must be at least as deep as that box`;
      return scope.node === first.node
        ? `${inside}, and its variable is used in ${outcome}`
        : `${inside}, and so must ${this.term(scope.node)}, which uses its variable. That in turn can be no deeper than ${outcome}`;
    }
    if (use) {
      const user = this.blame.expansion.itemOf(use.node);
      const place = user === this.blame.expansion.item ? 'here' : `in ${quote(user.name ?? '')}`;
      return `But the way that ${this.term(use.node)} is used ${place} keeps that value no deeper than ${outcome}`;
    }
    return rest.every((step) => step.kind === 'flow')
      ? `But that value must have the same type as ${outcome}`
      : `But the type of that value must contain the type of ${copier}, which would then lie in that box too, deeper than itself.`;
  }
}
