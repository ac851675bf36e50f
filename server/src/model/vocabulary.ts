/** The names that a result can be written with, and the evidence for each where several fit. */
import { addTo, remember } from '../base/collections';
import { withinLimits } from '../base/limits';
import { query } from '../base/query';
import { normaliseLazily } from '../reduce/normalise';
import { isName } from '../syntax/tokens';
import { isNumeral } from '../term/numeral';
import { type TermPattern, patternsOf, shapeOf } from '../term/pattern';
import { spineOf, type Term } from '../term/term';
import { subterms } from '../term/walk';
import { visibleNames } from './imports/imports';
import type { Item } from './item';
import { isRunnable } from './obstacles';

const MOST_DEFINITIONS = 500;
const QUICK = { steps: 5_000, output: 5_000 };

/** The normal form of a definition that reaches a small one quickly. */
export const quickFormOf = query((item: Item) =>
  isRunnable(item) ? withinLimits(() => normaliseLazily(item, QUICK).term) : undefined,
);

/** Of the definitions that an item can name, but for itself. */
export function normalFormsAround(item: Item): { name: string; form: Term }[] {
  return visibleNames(item.document, 'definitions')
    .slice(0, MOST_DEFINITIONS)
    .flatMap((name) => {
      const definition = item.definitionOf(name);
      const form = definition && definition !== item ? quickFormOf(definition) : undefined;
      return form ? { name, form } : [];
    });
}

/** An argument of a definition: the second of `cons`, say. */
export interface ArgumentPosition {
  readonly fn: string;
  readonly index: number;
}

export interface Word extends TermPattern {
  readonly name: string;
}

/** For evidence, all numerals are one name. */
const kindOf = (name: string): string => (isNumeral(name) ? '0' : name);

export class Vocabulary {
  private readonly words = new Map<string, Word[]>();
  /** For each name that the item uses, directly or not: the rank of the nearest definition that has it. */
  private readonly distances = new Map<string, number>();
  /** For each function and name, the arguments of the function that start with the name. */
  private readonly places = new Map<string, Set<number>>();
  /** The name that the item consists of, if that stands for a computation. As a reading it would tell nothing. */
  private readonly evaluatedName: string | undefined;

  constructor(item: Item) {
    const { term } = item;
    const namesComputation =
      term.kind === 'name' && item.definitionOf(term.name)?.tree?.term.kind !== 'lambda';
    this.evaluatedName = namesComputation && !isNumeral(term.name) ? term.name : undefined;
    for (const { name, form } of normalFormsAround(item))
      for (const pattern of isName(name, item.document.dialect) ? patternsOf(form) : [])
        addTo(this.words, shapeOf(pattern.body), { ...pattern, name });
    item.transitiveDependencies().forEach((used, distance) => {
      for (const name of used.names) remember(this.distances, kindOf(name), () => distance);
      for (const call of used.tree ? subterms(used.term) : [])
        if (call.kind === 'apply') this.notePlace(call);
    });
  }

  private notePlace(call: Term): void {
    const { head, operands } = spineOf(call);
    const last = spineOf(operands[operands.length - 1]).head;
    if (head.kind === 'name' && last.kind === 'name')
      remember(this.places, `${head.name} ${kindOf(last.name)}`, () => new Set()).add(operands.length - 1);
  }

  /**
   * Those that may fit a term, with any others that do, the likeliest first. Evaluation keeps the names of variables, so
   * they tell best where a part has come from. Then comes its place, and then how near the item's own use of a name is.
   */
  candidatesFor(term: Term, place: ArgumentPosition | undefined, others: readonly Word[]): Word[] {
    const penalties = ({ name, unknowns, body }: Word): number[] => {
      const indices = place && this.places.get(`${place.fn} ${kindOf(name)}`);
      return [
        Number(unknowns.length > 0),
        Number(!haveSameBinders(body, term)),
        Number(name === this.evaluatedName),
        indices ? (indices.has(place.index) ? 0 : 2) : 1,
        this.distances.get(kindOf(name)) ?? Number.MAX_SAFE_INTEGER,
      ];
    };
    return [...(this.words.get(shapeOf(term)) ?? []), ...others]
      .map((word) => ({ word, rank: penalties(word) }))
      .sort((a, b) => a.rank.map((penalty, index) => penalty - b.rank[index]).find((sign) => sign !== 0) ?? 0)
      .map(({ word }) => word);
  }
}

function haveSameBinders(first: Term, second: Term): boolean {
  if (first.kind !== 'lambda' || second.kind !== 'lambda') return true;
  return first.binder.name === second.binder.name && haveSameBinders(first.body, second.body);
}
