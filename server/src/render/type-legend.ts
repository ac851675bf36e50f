/** Short names for the large parts of the types in one figure. Unlike in a hover, nothing is left out. */
import { remember } from '../base/collections';
import {
  type Bangs,
  mapSides,
  namesIn,
  printBangs,
  printType,
  sidesOf,
  type Type,
  withoutBangs,
} from '../term/type';

type Shown = Type<Bangs>;

/** A line of the legend. The operands of `name` are the variables in `type` that are bound around it. */
export interface LegendEntry {
  readonly name: Shown;
  readonly type: Shown;
}

/** A part of a type, with the variables that are bound around it. */
interface Part {
  readonly type: Shown;
  readonly bound: readonly string[];
}

/** In characters. */
const [LONGEST_ENTRY, SHORTEST_PART, SHORTEST_ALIAS] = [48, 9, 20];

/** `D` would pass for the name of a part of a derivation, and `I` and `O` for digits. */
const LETTERS = 'ABCEFGHJKLMNPQRSTUVWXYZ';

const lengthOf = (type: Shown): number => printType(type).length;
const boundIn = ({ type, bound }: Part): readonly string[] =>
  type.kind === 'binder' ? [...bound, ...type.variables] : bound;

function parametersOf({ type, bound }: Part): string[] {
  if (bound.length === 0) return [];
  const names = namesIn(type);
  return [...new Set(bound)].filter((name) => names.has(name));
}

const texts = new WeakMap<Shown, string>();

/** Parts with one key get one name. */
function keyOf(part: Part): string {
  const text = texts.get(part.type) ?? printType(withoutBangs(part.type));
  texts.set(part.type, text);
  return parametersOf(part).reduce((key, name) => `${key},${name}`, text);
}

/** `!(A ⊸ B) ⊸ C ⊸ !D` has the operands `!(A ⊸ B)`, `C` and `!D`, and the results `C ⊸ !D` and `!D`. */
function spineOf(part: Part): { operands: Part[]; results: Part[] } {
  const sides = sidesOf(part.type).map((type) => ({ type, bound: boundIn(part) }));
  if (part.type.kind === 'variable') return { operands: sides, results: [] };
  const result = sides[sides.length - 1];
  const rest = printBangs(result.type.bangs) ? { operands: [result], results: [] } : spineOf(result);
  if (part.type.kind === 'binder') return rest;
  return { operands: [sides[0], ...rest.operands], results: [result, ...rest.results] };
}

export class TypeLegend {
  private readonly chosen = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly shown: Part[] = [];
  private readonly taken: ReadonlySet<string>;
  private letters = 0;

  /**
   * Each of `types` is to print in `room` characters. Each of `repeated` stands in many places, so it gets a
   * name as a whole if it needs most of that. None has the kind `quantified`: `withAliases` spells those.
   */
  constructor(types: readonly Shown[], room: number, repeated: readonly Shown[] = []) {
    this.taken = new Set([...types, ...repeated].flatMap((type) => [...namesIn(type)]));
    // The short ones come first, since their names may be all that the long ones need.
    const distinct = (all: readonly Shown[]): Part[] =>
      [...new Map(all.map((type) => [printType(type), type]))]
        .sort(([a], [b]) => a.length - b.length)
        .map(([, type]) => ({ type, bound: [] }));
    for (const part of distinct(repeated)) if (this.lengthNow(part) > room * 0.6) this.choose(part);
    for (const part of distinct(types)) {
      const excess = (): number => this.lengthNow(part) - room;
      this.fit(part, excess);
      if (excess() > 0) this.choose(part);
    }
  }

  /** The type as the figure shows it. Names are given in the order of their first use. */
  abbreviated(type: Shown): Shown {
    return this.substitute({ type, bound: [] }, this.nameOf);
  }

  /** For the names that `abbreviated` has used, and those in their types. */
  entries(): LegendEntry[] {
    const entries: LegendEntry[] = [];
    for (const part of this.shown)
      entries.push({ name: this.substitute(part, this.nameOf), type: this.inside(part, this.nameOf) });
    return entries;
  }

  private readonly nameOf = (part: Part): string =>
    remember(this.names, keyOf(part), () => {
      this.shown.push({ ...part, type: withoutBangs(part.type) });
      for (;;) {
        const round = Math.floor(this.letters / LETTERS.length);
        const name = LETTERS[this.letters++ % LETTERS.length] + (round || '');
        if (!this.taken.has(name)) return name;
      }
    });

  private substitute(part: Part, nameOf: (part: Part) => string): Shown {
    if (sidesOf(part.type).length === 0 || !this.chosen.has(keyOf(part))) return this.inside(part, nameOf);
    const operands = parametersOf(part).map((name): Shown => ({ kind: 'variable', bangs: 0, name }));
    return { kind: 'variable', bangs: part.type.bangs, name: nameOf(part), operands };
  }

  private inside(part: Part, nameOf: (part: Part) => string): Shown {
    return mapSides(part.type, (type) => this.substitute({ type, bound: boundIn(part) }, nameOf));
  }

  private lengthNow(part: Part): number {
    return lengthOf(this.substitute(part, () => 'A'));
  }

  /** A name is not worth the look at the legend if it saves little, least of all in the place of an alias. */
  private choose(part: Part): void {
    const bare = { ...part, type: withoutBangs(part.type) };
    if (sidesOf(part.type).length === 0 || this.chosen.has(keyOf(part))) return;
    const length = (): number => lengthOf(this.inside(bare, () => 'A'));
    this.fit(bare, () => length() - LONGEST_ENTRY);
    if (length() >= (part.type.kind === 'variable' ? SHORTEST_ALIAS : SHORTEST_PART))
      this.chosen.add(keyOf(part));
  }

  /** Names the longest operands, since the result of a function is seldom a thing of its own. */
  private fit(whole: Part, excess: () => number): void {
    if (excess() <= 0) return;
    const { operands, results } = spineOf(whole);
    const lengths = new Map(operands.map((part) => [part, this.lengthNow(part)]));
    for (const [part] of [...lengths].sort(([, a], [, b]) => b - a)) if (excess() > 0) this.choose(part);
    // A long row of short operands is cut as late as possible.
    for (const part of results.toReversed()) {
      const over = excess();
      if (over <= 0) return;
      if (this.lengthNow(part) > Math.min(over, LONGEST_ENTRY * 0.8)) this.choose(part);
    }
  }
}
