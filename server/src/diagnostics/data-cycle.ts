/** Words a cycle of depths by what each function does to its arguments and its result. */
import { capitalised, plural, quote, times } from '../base/text';
import type { DataCycle, Link, Role } from '../infer/index';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { withAliases } from '../term/aliases';
import type { Origin } from '../term/paste';
import { type Lambda, type Let, spineOf, type Term } from '../term/term';
import { printType, type Type } from '../term/type';
import { childrenOf } from '../term/walk';
import type { Label } from './diagnostic';
import { describeTerm, identifyTerm, MOST_STEPS, numbered, ORDINALS } from './wording';

import type { DataStory } from './data-story';

const MOST_CLAUSES = 3;
const PARTS = { argument: 'the argument of ', result: 'the result of ', other: 'a part of ' };

export interface PlacedCycle {
  readonly cycle: DataCycle;
  /** Of every node of the terms that it runs through. Each source is an item. */
  readonly origins: ReadonlyMap<Term, Origin>;
}

export function wordDataCycle(item: Item, { cycle, origins }: PlacedCycle, allSteps: boolean): DataStory {
  return new DataCycleWording(item, cycle, origins).story(allSteps);
}

class DataCycleWording {
  private readonly parents = new Map<Term, Term>();

  constructor(
    private readonly item: Item,
    private readonly cycle: DataCycle,
    private readonly origins: PlacedCycle['origins'],
  ) {
    for (const node of origins.keys()) for (const child of childrenOf(node)) this.parents.set(child, node);
  }

  story(allSteps: boolean): DataStory {
    const { links, repeater, variable, values } = this.cycle;
    const labels = [
      ...new Map(links.map((link) => this.label(link)).map((label) => [label.message, label])).values(),
    ];
    const isTelling = (link: Link): boolean =>
      link.kind !== 'scope' && (link.kind !== 'type' || link.by !== 0);
    const generalised = links.find((link) => link.kind === 'generalised');
    const told = new Set(
      links
        .filter(({ kind }) => kind !== 'generalised')
        .sort((a, b) => Number(isTelling(b)) - Number(isTelling(a)))
        .slice(0, MOST_CLAUSES),
    );
    const clauses = [
      ...new Set(links.filter((link) => told.has(link)).map((link) => this.label(link).message)),
    ];

    let opening = '';
    let ending = ', so a value would lie deeper than itself.';
    let advice: string | undefined;
    if (generalised && !variable) {
      ending = `, but ${this.type(generalised.type)} has no \`!\` for that.`;
      advice =
        'lam does not add `!`s inside a `∀`. There, each part that is copied needs one, as in `∀a. !(a ⊸ a) ⊸ !(a ⊸ a)`.';
    } else if (repeater && !variable) {
      ending = `, so ${this.term(repeater)} cannot repeat ${clauses.length === 1 && this.isArgumentOf(repeater, labels[0].span as Term) ? 'it' : 'its function'}.`;
      advice = 'A function can be repeated only if it gives its result at the depth of its argument.';
    } else if (variable) {
      const isOwn =
        this.ownerOf(variable) === this.item && ![...told].some(({ kind }) => kind === 'contraction');
      if (isOwn) opening = `the uses of ${quote(variable.binder.name)} clash: `;
      ending = `, so ${quote(variable.binder.name)} would need two depths, and a value has only one.`;
      if (values.some(({ node }) => node === variable))
        advice = `It may help to pass a use of ${quote(variable.binder.name)} through a coercion, such as \`liftNat\` or \`liftBool\`, which gives the same value one box deeper.`;
    }
    // A step inside a pasted definition is marked at the item's own use of that.
    const origin = this.origins.get(labels.at(0)?.span as Term);
    const isPasted = labels.some(({ span }) => this.origins.get(span as Term)?.use);
    const steps = labels.map((label) => ({ ...label, message: `${capitalised(label.message)}.` }));
    return {
      kind: 'depths',
      anchor: origin && !origin.use ? (origin.source as Item) : this.item,
      span: origin?.anchor ?? this.item.term,
      reason: opening + (clauses.join(', and ') || 'a part of its data lies in a box') + ending,
      advice,
      related:
        steps.length > clauses.length + Number(!!generalised) || allSteps || isPasted
          ? numbered(allSteps ? steps : steps.slice(0, MOST_STEPS))
          : [],
    };
  }

  private isArgumentOf(fn: Term, argument: Term): boolean {
    const parent = this.parents.get(fn);
    return parent?.kind === 'apply' && parent.argument === argument;
  }

  private type(type: Type): string {
    return quote(printType(withAliases(type, aliasesAround(this.item))));
  }

  private ownerOf(node: Term): Item {
    return this.origins.get(node)?.source as Item;
  }

  private term(node: Term): string {
    const owner = this.ownerOf(node);
    return node.kind === 'name' ? identifyTerm(owner, node) : describeTerm(owner, node);
  }

  /** Its message is a clause. */
  private label(link: Link): Label {
    const at = (span: Term, message: string): Label => ({
      anchor: this.ownerOf(span),
      span,
      message: this.origins.get(span)?.use
        ? `in ${quote(this.ownerOf(span).name ?? '')}, ${message}`
        : message,
    });
    const variable = (binder: Term): string => quote((binder as Lambda | Let).binder.name);
    switch (link.kind) {
      case 'contraction':
        return at(link.node, `${variable(link.node)} is used ${times(link.uses)}, which needs it in a box`);
      case 'scope':
        return at(
          link.node,
          `${this.term(link.node)} lies at least as deep as the place that binds ${variable(link.binder)}`,
        );
      case 'generalised':
        return at(
          link.node,
          `${this.term(link.node)} has the type ${this.type(link.type)}, which fixes the depths inside it`,
        );
      case 'copy':
        return at(link.node, `${this.term(link.node)} needs a box that the type at this use does not have`);
      case 'type':
        return this.labelOfType(link, at);
    }
  }

  private labelOfType(
    { node, arity, from, to, by }: Link & { kind: 'type' },
    at: (span: Term, message: string) => Label,
  ): Label {
    let call = node;
    for (
      let count = 0, above = this.parents.get(call);
      count < arity && above?.kind === 'apply' && above.fn === call;
      count++
    )
      [call, above] = [above, this.parents.get(above)];
    const given = spineOf(call).operands.slice(spineOf(node).operands.length);
    const texts = given.map((argument) => this.term(argument));
    const counted = (index: number, count: number): string =>
      `its ${count > 1 ? `${ORDINALS.at(index) ?? 'later'} ` : ''}argument`;
    const argument = (index: number): string => {
      if (index >= given.length) return counted(index - given.length, arity - given.length);
      const isAmbiguous = texts.indexOf(texts[index]) !== texts.lastIndexOf(texts[index]);
      return isAmbiguous ? counted(index, arity) : texts[index];
    };
    const name = ({ of, part }: Role): string =>
      (part ? PARTS[part] : '') +
      (of === 'result' ? 'its result' : of === 'itself' ? `${this.term(node)} itself` : argument(of));
    const isPartial = [from, to].some(({ of }) => typeof of === 'number' && of >= given.length);
    const subject = this.term(isPartial ? call : node);
    const boxes = Math.abs(by) === 1 ? 'one box' : plural(Math.abs(by), 'box', 'boxes');
    if (from.part === 'other' && to.part === 'other' && from.of === to.of && by > 0)
      return at(call, `${subject} needs one part of ${name({ of: to.of })} ${boxes} deeper than another`);
    if (by < 0) return at(call, `${subject} allows ${name(from)} at most ${boxes} deeper than ${name(to)}`);
    const distance = by === 0 ? 'at least as deep as' : `${boxes} deeper than`;
    return at(
      call,
      `${subject} ${to.of === 'result' ? 'gives' : 'needs'} ${name(to)} ${distance} ${name(from)}`,
    );
  }
}
