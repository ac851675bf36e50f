/** Words the verdicts of the flow analysis, in the user's names and places. */
import { capitalised, listOf, plural, quote } from '../base/text';
import type { CopiedVariable, FlowVerdict, PlacedHazard, Site } from '../certify/flow-cache';
import { METHODS } from '../certify/languages';
import type { WrongRun } from '../certify/run-verdict';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { Numeral } from '../term/numeral';
import type { Target } from '../term/runtimes';
import type { Label } from './diagnostic';
import { storyOfRepairs } from './repairs';
import { folded, MOST_STEPS, numbered, quoteExcerpt, type Story, toldApart } from './wording';

type Doubt = Extract<FlowVerdict, { kind: 'undecided' }>;

class Sites {
  private readonly used: readonly Item[];

  constructor(private readonly item: Item) {
    this.used = item.transitiveDependencies();
  }

  label(site: Site, message: string): Label {
    return { anchor: this.used[site.definition], span: site, message: capitalised(message) };
  }

  text(site: Site): string {
    const owner = this.used[site.definition];
    return toldApart(owner, site, quoteExcerpt(owner, site));
  }

  /** Such as "`n` in `sub`". */
  placed(site: Site): string {
    const owner = this.used[site.definition];
    const text = this.text(site) + (owner === this.item ? '' : ` in ${quote(owner.name ?? '')}`);
    return site.inNumeral ? `${quote(site.inNumeral)} in ${text}` : text;
  }

  /** Such as "`f` in the second `two`". */
  inUse(site: CopiedVariable): string {
    const use = site.inNumeral === undefined && site.uses.at(-1);
    return use ? `${this.text(site)} in ${this.text(use)}` : this.placed(site);
  }

  /** The way from the item's own text to the definition or numeral that has the site. */
  way({ uses, definition }: CopiedVariable, relative = 'which'): string {
    const names = uses.map((use) => this.text(use));
    const owner = definition === 0 ? 'this term' : quote(this.used[definition].name ?? '');
    if (names.length < 2) return names.at(0) ?? owner;
    const between = names.length > 5 ? [names[1], 'others'] : names.slice(1, -1);
    const through = between.length > 0 ? `, through ${listOf(between)},` : '';
    return `${names[0]} leads${through} to ${names[names.length - 1]}, ${relative}`;
  }
}

const keyOf = ({ definition, start, end, inNumeral }: Site): string =>
  `${definition} ${start} ${end} ${inNumeral}`;

/** Two copies of one definition are known by the first uses that they do not have in common. */
function rivalsIn({ copier, capturer }: PlacedHazard): [Site, Site] {
  const fork = capturer.uses.findIndex((use, index) => keyOf(use) !== keyOf(copier.uses[index] ?? copier));
  return [(fork < 0 ? undefined : copier.uses.at(fork)) ?? copier, fork < 0 ? capturer : capturer.uses[fork]];
}

/** In one sentence. */
export function summariseHazard(item: Item, hazard: PlacedHazard): string {
  const sites = new Sites(item);
  const { copier, isOneFan } = hazard;
  if (isOneFan && copier.uses.length > 1)
    return `${capitalised(sites.way(copier, 'where'))} the value of ${copier.inNumeral ? quote(copier.inNumeral) : sites.text(copier)} can be copied inside its own copy.`;
  if (isOneFan) return `The value of ${sites.placed(copier)} can be copied inside its own copy.`;
  const [first, second] = rivalsIn(hazard)
    .sort((a, b) => a.definition - b.definition || a.start - b.start)
    .map((site) => sites.placed(site));
  return `${capitalised(first)} and ${second} copy with one label, and can meet.`;
}

function cureFor(item: Item, isOneFan: boolean, target: Target): string {
  if (target === 'one-label') return 'Use a runtime that gives each variable a label of its own.';
  if (!isOneFan)
    return 'Write the term of one of the two out in full, here or under a new name, so that it has labels of its own.';
  const usesNumeral = (used: Item): boolean =>
    used.names.some((name) => used.resolve(name) instanceof Numeral);
  if (obstaclesOf(item).recursion && item.transitiveDependencies().some(usesNumeral))
    return "Try the numerals of `std/scott`, which suit recursion. Church's copy the function that they repeat, and Scott's do not.";
  return target === 'hvm-source'
    ? 'Try writing the call out, with the whole term of that value at each use: all uses of a definition or a numeral have the same labels.'
    : 'Try writing the call out, so that each use of that value has a copy of its own.';
}

function describeCopying(sites: Sites, { copier, value }: PlacedHazard): string {
  const shared = value && sites.text(value);
  if (copier.inNumeral !== undefined)
    return `copies ${shared ? `${shared}, ` : ''}the function that it repeats`;
  return shared
    ? `binds ${sites.text(copier)} to ${shared}, and copies it`
    : `copies the value of ${sites.text(copier)}`;
}

function describeClash(sites: Sites, hazard: PlacedHazard, call: Site | undefined): string {
  const { copier, opened, isOneFan } = hazard;
  const by = call ? `, by the call ${sites.text(call)},` : '';
  if (!isOneFan)
    return `While that value is being copied, a part of it${by} reaches ${sites.placed(rivalsIn(hazard)[1])}, which copies it with the same label.`;
  return opened && keyOf(opened) === keyOf(copier)
    ? `That value holds the very function that copies it, directly or in a variable, so${by} the function comes to copy itself.`
    : `While that value is being copied, a part of it${by} comes back to ${sites.placed(copier)}, and is copied again.`;
}

export function storyOfHazard(item: Item, hazard: PlacedHazard, target: Target, allSteps: boolean): Story {
  const sites = new Sites(item);
  const { copier, capturer, opened, isOneFan } = hazard;
  const calls = [...new Map(hazard.calls.map((call) => [keyOf(call), call])).values()];
  const call = calls.findLast(({ definition, inNumeral }) => definition === 0 && inNumeral === undefined);
  const copying = describeCopying(sites, hazard);
  const clash = describeClash(sites, hazard, call);
  const reason = `${capitalised(sites.way(copier))} ${copying}. ${clash} The runtime can take the two copyings for one.`;

  const shown = allSteps || calls.length <= MOST_STEPS - 3 ? calls : [calls[0], calls[calls.length - 1]];
  const after =
    shown.length < calls.length ? `after ${plural(calls.length - shown.length, 'more call')}, ` : '';
  const opening = (site: Site): string =>
    `the copying opens a λ of that value. Its variable, ${sites.placed(site)}, is now marked as being copied.`;
  const steps = numbered([
    sites.label(copier, `${sites.inUse(copier)} has several uses, so its value is copied.`),
    ...(opened ? [sites.label(opened, opening(opened))] : []),
    ...shown.map((site, index) =>
      sites.label(site, `${index > 0 ? after : ''}${sites.text(site)} passes the marked variable on.`),
    ),
    sites.label(
      capturer,
      `the marked variable arrives in ${sites.inUse(capturer)}, which copies it ${isOneFan ? 'again' : 'with the same label'}.`,
    ),
  ]);
  // A repair may change any definition, so no step is folded away as that of a library.
  if (METHODS[item.document.language.name].hasRepairs)
    return { reason, ...storyOfRepairs(item, hazard), related: steps };
  return { reason, advice: cureFor(item, isOneFan, target), related: allSteps ? steps : folded(item, steps) };
}

export function whyUndecided(item: Item, { reason, suspect, wasRun }: Doubt): string {
  const goal = suspect
    ? `it could clear the copying of ${new Sites(item).placed(suspect)}`
    : 'it had an answer';
  return (
    reason ??
    `The flow analysis ran out of its budget before ${goal}.${wasRun ? ' A run did not settle it either.' : ''}`
  );
}

export function storyOfDoubt(item: Item, doubt: Doubt): Story {
  const related = doubt.suspect
    ? [new Sites(item).label(doubt.suspect, 'this is the variable that is copied.')]
    : [];
  return { reason: whyUndecided(item, doubt), related };
}

export function describeWrongRun({ expected, actual }: WrongRun): string {
  const output = 'output' in actual ? `HVM4 prints ${quote(actual.output)}.` : actual.failure;
  return `A run goes wrong. ${output} The right result is ${quote(expected)}.`;
}

export function storyOfWrongRun(item: Item, run: WrongRun, target: Target): Story {
  return { reason: describeWrongRun(run), advice: cureFor(item, true, target), related: [] };
}
