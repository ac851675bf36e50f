/** Tells why an item has no type. If the cycle passes through a variable that the item uses twice, the story starts there. */
import type { Span } from '../base/span';
import { capitalised, listOf, quote, shorten, times } from '../base/text';
import { Typing } from '../infer/index';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { interpretationOf, meaningOf, outcomeOf } from '../model/types/check';
import { printTerm } from '../syntax/print/print';
import { withAliases } from '../term/aliases';
import { type Leaf, type Name, nameOf, referentOf, spineOf, type Term } from '../term/term';
import { hasQuantifier, partsOf, printType, typeVariableNamer } from '../term/type';
import { parentsIn, subterms } from '../term/walk';
import { type Blame, blameDepths, blameRecursiveType, type SharedVariable } from './blame';
import { CycleWording, type WordedStep } from './cycle-wording';
import { dataStoryOf, whyUnquantified } from './data-story';
import { definedHere, type Finding, finding, type Label } from './diagnostic';
import { findSharedValue, type SharedValue } from './shared-value';
import { folded, identifyTerm, MOST_STEPS, numbered, type Story, subjectOf, toldApart } from './wording';

/** The reason has no capital yet, since it may stand inside a sentence. */
interface CycleStory extends Story {
  readonly reason: string;
  readonly span: Span;
}

/** It names Scott's numerals, since a recursive call would share one of Church's, and need it at a new depth in each round. */
const CURE_FOR_RECURSION =
  'let the definition use its own name, and take its numbers from `std/scott`, as in `sum n = n (λp. add n (sum p)) zero`';

const MOST_QUOTED_USES = 3;

/** How a story starts at a variable whose uses clash. */
interface Opening {
  readonly span: Span;
  readonly sentence: string;
  /** Such as "its uses in `f n` and `g n`". */
  readonly uses: string;
  /** The variable, and then each of those uses. */
  readonly labels: readonly Label[];
}

function openingAt(item: Item, { uses, clashing }: SharedVariable): Opening {
  const [first] = uses;
  const span = first.kind === 'variable' ? first.binder : first;
  const name = first.kind === 'variable' ? toldApart(item, span, quote(nameOf(first))) : quote(first.name);
  const parents = parentsIn(item.term);
  const callAround = (use: Leaf): string => {
    let call = parents.get(use) as Term;
    for (
      let outer = parents.get(call);
      outer?.kind === 'apply' && outer.fn === call;
      outer = parents.get(call)
    )
      call = outer;
    return identifyTerm(item, call);
  };
  const calls = clashing.map(callAround);
  const distinct = [...new Set(calls)];
  const sentence = `${name} is used ${times(uses.length)}, and all its uses share one type.`;
  const labels = clashing.map((use, index) => ({
    anchor: item,
    span: use,
    message: `${capitalised(name)} ${index === 0 ? 'has that' : 'must have the same'} type here, in ${calls[index]}.`,
  }));
  return {
    span,
    sentence,
    uses: distinct.length > MOST_QUOTED_USES ? 'all those uses' : `its uses in ${listOf(distinct)}`,
    labels: [{ anchor: item, span, message: capitalised(sentence) }, ...labels],
  };
}

function printed(item: Item, term: Term): string {
  return quote(shorten(printTerm(term, { dialect: item.document.dialect, lambda: item.lambdaSign }), 44));
}

function wordSharedValue(item: Item, { call, through, sharer, parameter, value, uses }: SharedValue): string {
  const subject =
    identifyTerm(item, call) +
    (through && through !== call ? ` comes to ${printed(item, through)}, which` : '');
  const { head } = spineOf(sharer);
  const conflict =
    head.kind === 'name' && !item.definitionOf(head.name)
      ? `applies one shared ${printed(item, value)} ${times(uses)}. Each round needs its argument at a different box depth`
      : `shares one ${printed(item, value)} ${uses === 2 ? 'between the two' : `among the ${uses}`} uses of ${quote(parameter.name)}. They need it at different box depths`;
  return `${subject} ${conflict}, and a shared value can have only one.`;
}

function adviceFor(
  { expansion: { item }, steps }: Blame,
  variable?: SharedVariable,
  shared?: SharedValue,
): string {
  // People often write a `let` where they mean a definition.
  const use = (variable?.uses ?? shared?.ownUses)?.[0];
  if (use && subterms(item.term).some((node) => node.kind === 'let' && node.binder === referentOf(use)))
    return `The \`let\` shares ${quote(nameOf(use))}, so all its uses have one type. Make it a definition, or inline it, and each has its own.`;
  if (shared)
    return `Inline ${identifyTerm(item, shared.call)}, until each use has its own copy of ${printed(item, shared.value)}.`;
  if (use)
    return `Take a separate parameter for each use of ${quote(nameOf(use))}, so that each has a type of its own. For a number, a signature with the \`Nat\` of \`std/typed/church\` may help too.`;
  const otherwise =
    'look for a function that one variable shares between several uses, and write it out at each of them.';
  return steps[0].kind === 'contraction' && steps.slice(1).every((step) => step.kind === 'flow')
    ? `If this is meant as recursion, ${CURE_FOR_RECURSION}. Otherwise ${otherwise}`
    : capitalised(otherwise);
}

function storyOfCycle(item: Item, allSteps: boolean): CycleStory {
  const { elaboration, shape } = interpretationOf(item);
  const told = elaboration && dataStoryOf(item, shape, allSteps);
  if (!told) return storyOfArrows(item, allSteps);
  return { span: told.span, reason: told.reason, advice: told.advice, related: told.related };
}

/** If no variable of the item is to blame, the story is of the item's own call of a definition or a numeral. */
function storyOfArrows(item: Item, allSteps: boolean): CycleStory {
  const blame = blameDepths(item);
  const { expansion, steps } = blame;
  const wording = new CycleWording(blame);
  const need = wording.step(steps[0]) as WordedStep;
  const home = expansion.itemOf(need.node);
  const startsAtOwn = home === item && need.step.kind === 'contraction';
  const shared = item.tree?.isNeal ? undefined : findSharedValue(item);
  // A call may share a value through a variable of the item, although a cycle needs just one of its uses.
  const ownUses = startsAtOwn ? undefined : shared?.ownUses;
  const variable = blame.variable ?? (ownUses && { uses: ownUses, clashing: ownUses });
  const opening = variable && openingAt(item, variable);
  const advice = adviceFor(blame, variable, shared);

  const lead = opening?.labels.slice(0, allSteps ? Infinity : MOST_STEPS - 1) ?? [];
  const told = wording.steps(allSteps ? Infinity : MOST_STEPS - lead.length);
  const end = ` That leads back to step ${lead.length + 1}, whose box would lie inside itself.`;
  const places = told.map(({ node, span, clause }, index) => ({
    ...(span === node ? expansion.placeOf(node) : { anchor: expansion.itemOf(node), span }),
    message: capitalised(clause) + (allSteps && index === told.length - 1 ? end : ''),
  }));
  const labels = numbered([...lead, ...places]);
  const isOwn = steps.every(({ kind, node }) => kind !== 'use' && expansion.itemOf(node) === item);
  const sharing = isOwn ? undefined : shared;
  const inner = sharing?.through && item.definitionOf((spineOf(sharing.through).head as Name).name);
  const related = allSteps ? labels : folded(item, labels, inner, startsAtOwn ? 1 : lead.length);
  const conflict = sharing && wordSharedValue(item, sharing);

  if (opening) {
    const copier = home === item ? wording.term(need.node) : quote(home.name ?? '');
    const clash = `But no single type suits ${opening.uses}: a value that ${copier} copies would have to lie deeper than itself.`;
    return {
      span: opening.span,
      reason: `${opening.sentence} ${clash}`,
      advice,
      related,
    };
  }
  if (startsAtOwn) {
    const reason = `${need.clause} ${conflict ? `But ${conflict}` : wording.obstacle()}`;
    return { span: need.span, reason, advice, related };
  }
  const span = expansion.anchorOf(need.node);
  if (conflict) return { span, reason: conflict, advice, related };
  const name = identifyTerm(item, span);
  const isInside = home === item.targetOf((span as Name).name);
  const place =
    home === item ? '' : isInside ? `inside ${name}, ` : `${name} leads to ${quote(home.name ?? '')}, where `;
  return { span, reason: `${place}${need.clause} ${wording.obstacle()}`, advice, related };
}

/** The item itself, or the nearest definition that it uses, if either has no type. */
export function untypedIn(item: Item): Item | undefined {
  return item.transitiveDependencies().find((used) => used.isTerm && outcomeOf(used).kind === 'untyped');
}

/** For any item without a type. One that uses a definition without a type gets that definition's story. */
export function storyOfMissingType(item: Item, allSteps = false): Story {
  const cause = untypedIn(item);
  if (!cause) {
    const reason =
      'No box depths fit it: each use of a recursive definition, in its own body, needs the same depths.';
    const advice =
      'Try the numerals and lists of `std/scott`, which suit recursion. The flow analysis for HVM often clears a program on them.';
    return { reason, advice, related: [] };
  }
  const { reason, advice, related } = storyOfCycle(cause, allSteps);
  if (cause === item) return { reason: capitalised(reason), advice, related };
  const name = quote(cause.name ?? '');
  return {
    reason: `It depends on ${name}, which has no type: ${reason}`,
    advice: `Mend ${name} first. ${advice}`,
    related: allSteps ? related : [definedHere(cause)],
  };
}

/** For an item that is `untyped`. */
export function wordDepths(item: Item, allSteps = false): Finding {
  const code = outcomeOf(item).verdict as 'not-eal' | 'untypeable';
  const { span, reason, advice, related } = storyOfCycle(item, allSteps);
  const headline = `${subjectOf(item)} has no EAL type${code === 'untypeable' ? ' and no simple type' : ''}.`;
  return finding(code, item, span, { headline, reason: capitalised(reason), advice, related });
}

/** It blames the application that makes a type contain itself, or the use of a definition that has such a type inside. */
export function wordRecursiveType(item: Item): Finding {
  const fallback = whyUnquantified(item);
  if (fallback)
    return finding('stratified', item, item.head, {
      headline: `${subjectOf(item)} has no type with quantifiers, and without them needs a recursive one.`,
      reason: capitalised(fallback.reason),
      advice: fallback.advice,
      related: [{ anchor: fallback.anchor, span: fallback.span, message: 'The types fail here.' }],
    });
  const blame = blameRecursiveType(item);
  const wording = new CycleWording(blame);
  const opening = blame.variable && openingAt(item, blame.variable);
  const say = (cause: Term | undefined, related: readonly Label[], detail = ''): Finding => {
    const subject = opening
      ? `${opening.sentence} Together, ${opening.uses} need`
      : `${cause ? wording.term(cause) : 'this'} needs`;
    const isAround = (use: Span): boolean => !!cause && cause.start <= use.start && use.end <= cause.end;
    const span = opening && !blame.variable?.clashing.some(isAround) ? opening.span : cause;
    return finding('stratified', item, span ?? item.head, {
      headline: `${subjectOf(item)} needs a recursive type.`,
      reason: `${capitalised(subject)} a type that contains itself${detail}. EAL has no such types.`,
      advice: 'If safety is all that you need, put `-- require: safety` at the top of the file.',
      related: opening ? [opening.labels[0], ...related] : related,
    });
  };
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
    return worded ? [{ anchor: item, span: step.node, message: capitalised(call ?? worded.clause) }] : [];
  });
  const type = Typing.shapes(blame.expansion.inference).typeAt(closing.node, typeVariableNamer());
  const isRecursive = partsOf(type).some(({ kind }) => kind === 'binder');
  const shown = printType(hasQuantifier(type) ? withAliases(type, aliasesAround(item)) : type);
  const detail =
    isRecursive && shown.length <= 60 ? `: ${wording.term(closing.node)} would be ${quote(shown)}` : '';
  return say(closing.parent?.kind === 'apply' ? closing.parent : closing.node, related, detail);
}
