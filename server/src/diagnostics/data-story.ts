/** Why a term with quantifiers has no type, in terms of its data: two shapes that clash, or depths that would never end. */
import { withinLimits } from '../base/limits';
import { capitalised, listOf, plural, quote, times } from '../base/text';
import {
  type Clash,
  type DataCycle,
  type Elaborated,
  findDataCycle,
  type Link,
  type Role,
} from '../infer/index';
import { isShipped } from '../model/imports/imports';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { meaningsOf, outcomeOf, interpretationOf, SCHEMES } from '../model/types/check';
import { groupOf } from '../model/types/groups';
import { membersOf } from '../model/types/meanings';
import {
  elaborateGroup,
  elaborateItem,
  quantifiedSignaturesOf,
  reachesQuantifier,
} from '../model/types/quantified';
import { elided } from '../term/abridge';
import { withAliases } from '../term/aliases';
import { type Lambda, type Let, spineOf, type Term } from '../term/term';
import { printType, type Type } from '../term/type';
import { parentsIn, subterms } from '../term/walk';
import type { Label } from './diagnostic';
import { describeTerm, MOST_STEPS, numbered, ORDINALS, type Story } from './wording';

/** The reason has no capital yet, since it may stand inside a sentence. */
export interface DataStory extends Story {
  readonly kind: 'shapes' | 'depths';
  readonly reason: string;
  /** The item with the term to blame, which in a recursive group may be another member. */
  readonly anchor: Item;
  readonly span: Term;
}

/** None if the term has depths at that shape. */
export function dataStoryOf(item: Item, shape: Type | undefined, allSteps = false): DataStory | undefined {
  const { clash, inference } = elaborateTraced(item, shape);
  if (clash) return wordClash(clash());
  return inference.hasDepths
    ? undefined
    : new CycleWording(item, findDataCycle(inference.constraints)).story(allSteps);
}

/** For an item that reaches a quantifier, and has a type only without them. */
export function whyUnquantified(item: Item): string | undefined {
  const isFallback = !interpretationOf(item).elaboration && reachesQuantifier(item, meaningsOf(item));
  const story =
    isFallback && !outcomeOf(item).falseClaim ? withinLimits(() => dataStoryOf(item, undefined)) : undefined;
  return story && `It is typed without quantifiers, since with them ${story.reason}`;
}

function elaborateTraced(item: Item, shape: Type | undefined): Elaborated {
  const group = groupOf(item);
  const members = group.length > 0 ? membersOf(group, SCHEMES) : undefined;
  if (!members) return elaborateItem(item, shape, meaningsOf, true);
  const shapes = group.map((member) => (member === item ? shape : quantifiedSignaturesOf(member).at(0)));
  return elaborateGroup(group, members, shapes, meaningsOf, true);
}

const LONGEST_TYPE = 70;

function wordClash(clash: Clash): DataStory {
  const { term, parent, has, wants, rigid, suspects } = clash;
  const item = clash.source as Item;
  const aliases = aliasesAround(item);
  const show = (type: Type): string => quote(printType(elided(withAliases(type, aliases), LONGEST_TYPE)));
  const oneOf = (type: Type): string => {
    const shown = show(type);
    return type.kind === 'arrow'
      ? `a function ${shown}`
      : `${/^`[aeioAEIO]/.test(shown) ? 'an' : 'a'} ${shown}`;
  };
  const subject = describeTerm(item, term);
  let demand = `${clash.isWantedBySignature ? 'the signature' : 'its place'} wants ${oneOf(wants)}`;
  if (parent?.kind === 'apply')
    demand =
      parent.fn === term
        ? `it is used as ${oneOf(wants)}`
        : `${describeTerm(item, parent.fn)} wants ${oneOf(wants)}`;
  const aside = rigid
    ? ` ${quote(rigid.name)} may be any type, since ${describeTerm(item, rigid.term)} must be ${oneOf(rigid.type)}.`
    : '';
  const reason = has
    ? `${subject} is ${oneOf(has)}, and ${demand}.${aside}`
    : `${subject} must be ${oneOf(wants)}, and so work for any type. But a variable from outside it settles that type.`;
  return {
    kind: 'shapes',
    anchor: item,
    span: term,
    reason,
    advice: adviceToSign([...(suspects as Item[]), item]),
    related: [],
  };
}

/** lam does not guess where a `∀` goes, so it may be at fault and not the term. */
function adviceToSign(definitions: readonly Item[]): string | undefined {
  const isUnsigned = (item: Item): boolean =>
    item.kind === 'definition' && item.signatures.length === 0 && !isShipped(item.document);
  const names = definitions
    .filter(isUnsigned)
    .slice(0, 3)
    .map(({ name }) => quote(name ?? ''));
  return names.length > 0
    ? `If the term is right, give ${listOf(names, 'or')} a signature with a quantified type.`
    : undefined;
}

const MOST_CLAUSES = 3;

class CycleWording {
  private readonly owners = new Map<Term, Item>();
  private readonly parents = new Map<Term, Term>();

  constructor(
    private readonly item: Item,
    private readonly cycle: DataCycle,
  ) {
    for (const member of new Set([item, ...groupOf(item)])) {
      for (const term of subterms(member.term)) this.owners.set(term, member);
      for (const [child, parent] of parentsIn(member.term)) this.parents.set(child, parent);
    }
  }

  story(allSteps: boolean): DataStory {
    const { links, repeater, variable } = this.cycle;
    const labels = [
      ...new Map(links.map((link) => this.label(link)).map((label) => [label.message, label])).values(),
    ];
    const isTelling = (link: Link): boolean =>
      link.kind !== 'scope' && (link.kind !== 'type' || link.by !== 0);
    const generalised = links.find(({ kind }) => kind === 'generalised');
    const told = new Set(
      links
        .filter(({ kind }) => kind !== 'generalised')
        .sort((a, b) => Number(isTelling(b)) - Number(isTelling(a)))
        .slice(0, MOST_CLAUSES),
    );
    const clauses = [
      ...new Set(links.filter((link) => told.has(link)).map((link) => this.label(link).message)),
    ];

    let ending = ', so a value would lie deeper than itself.';
    let advice: string | undefined;
    if (generalised && !variable) {
      ending = `, but the quantified type of ${this.term(generalised.node)} has no \`!\` for that.`;
    } else if (repeater && !variable) {
      ending = `, so ${this.term(repeater)} cannot repeat ${clauses.length === 1 && this.isArgumentOf(repeater, labels[0].span as Term) ? 'it' : 'its function'}.`;
      advice = 'A function can be repeated only if it gives its result at the depth of its argument.';
    } else if (variable) {
      ending = `, so ${quote(variable.binder.name)} would need two depths, and a value has only one.`;
      advice = `Pass the use of ${quote(variable.binder.name)} that must lie deeper through a coercion, such as \`liftNat\` or \`liftBool\`, which gives the same value one box deeper.`;
    }
    const [first = { anchor: this.item, span: this.item.term }] = labels;
    const steps = labels.map((label) => ({ ...label, message: `${capitalised(label.message)}.` }));
    return {
      kind: 'depths',
      anchor: first.anchor as Item,
      span: first.span as Term,
      reason: (clauses.join(', and ') || 'a part of its data lies in a box') + ending,
      advice,
      related:
        steps.length > clauses.length + Number(!!generalised) || allSteps
          ? numbered(allSteps ? steps : steps.slice(0, MOST_STEPS))
          : [],
    };
  }

  private isArgumentOf(fn: Term, argument: Term): boolean {
    const parent = this.parents.get(fn);
    return parent?.kind === 'apply' && parent.argument === argument;
  }

  private term(node: Term): string {
    return describeTerm(this.owners.get(node) as Item, node);
  }

  /** Its message is a clause. */
  private label(link: Link): Label {
    const at = (span: Term, message: string): Label => ({
      anchor: this.owners.get(span) as Item,
      span,
      message,
    });
    const variable = (binder: Term): string => quote((binder as Lambda | Let).binder.name);
    switch (link.kind) {
      case 'contraction':
        return at(link.node, `${variable(link.node)} is used ${times(link.uses)}, which needs it in a box`);
      case 'scope':
        return at(
          link.node,
          `${this.term(link.node)} lies at least as deep as the binder of ${variable(link.binder)}`,
        );
      case 'generalised':
        return at(link.node, `the quantified type of ${this.term(link.node)} fixes the depths inside it`);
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
    const name = ({ of, isPart }: Role): string =>
      (isPart ? 'a part of ' : '') + (of === 'result' ? 'its result' : of === 'itself' ? of : argument(of));
    const isPartial = [from, to].some(({ of }) => typeof of === 'number' && of >= given.length);
    const subject = this.term(isPartial ? call : node);
    const boxes = Math.abs(by) === 1 ? 'one box' : plural(Math.abs(by), 'box', 'boxes');
    if (from.isPart && to.isPart && from.of === to.of && by > 0)
      return at(call, `${subject} needs one part of ${name({ of: to.of })} ${boxes} deeper than another`);
    if (by < 0) return at(call, `${subject} allows ${name(from)} at most ${boxes} deeper than ${name(to)}`);
    const distance = by === 0 ? 'at least as deep as' : `${boxes} deeper than`;
    return at(
      call,
      `${subject} ${to.of === 'result' ? 'gives' : 'needs'} ${name(to)} ${distance} ${name(from)}`,
    );
  }
}
