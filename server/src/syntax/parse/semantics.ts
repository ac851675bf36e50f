/** Matches the regions of an item with Ohm, and runs semantic actions on them. */
import { type ActionDict, type Grammar, makeRecipe, type Node, type Semantics } from 'ohm-js';
import recipes from '../../../../grammar/recipes.json';
import { remember } from '../../base/collections';
import type { Span } from '../../base/span';
import { type Binder, binder } from '../../term/term';
import type { Dialect, GrammarName } from '../dialects/dialect';
import { withoutLetrec } from '../dialects/letrec';
import { nameAt } from '../tokens';
import type { Parsed } from './parsed';
import { Excerpt, type Region } from './regions';

declare module 'ohm-js' {
  /** Ohm's own generated bundles load their grammars with this, but its types leave it out. */
  export function makeRecipe(recipe: string): Grammar;
}

const grammars = new Map<GrammarName, Grammar>();

export function grammarOf(name: GrammarName): Grammar {
  return remember(grammars, name, () => makeRecipe(recipes[name]));
}

/** The parse of one item. */
interface Parse {
  readonly text: string;
  readonly dialect: Dialect;
  /** What the actions made of each region. */
  readonly values: Map<Region, unknown>;
  /** See `perItem`. */
  readonly states: Map<() => unknown, unknown>;
  /** Of the region that the actions are running on. */
  readonly excerpt: Excerpt;
}

/** Actions never pause, so they run for only one at a time. */
let current: Parse;

export type Operation<Value> = (node: Node) => Value;

/** The semantic actions for a grammar, and for those that extend it. */
export class Parser {
  private readonly operations = new Map<string, ActionDict<unknown>>();
  private readonly semantics = new Map<GrammarName, Semantics>();

  /**
   * The value of a region comes from the operation that is named as its rule is, and that of the whole item
   * from `Item`. The same operation finds that value again at the region's placeholder.
   */
  operation<Value>(name: string, actions: ActionDict<Value>): Operation<Value> {
    this.operations.set(name, { _terminal: valueOfPlaceholder, ...actions });
    return (node) => (node[name] as () => Value)();
  }

  /** An operation that joins the values of the members of a list. */
  list<Member>(name: string, actions: ActionDict<Member[]>): Operation<Member[]> {
    const members: Operation<Member[]> = this.operation(name, {
      _iter: (...children) => children.flatMap(members),
      NonemptyListOf: (first, _separators, rest) => [...members(first), ...members(rest)],
      ...actions,
    });
    return members;
  }

  /** Gives the offset of the first syntax error, if there is one. */
  *parse(text: string, dialect: Dialect, regions: readonly Region[]): Generator<void, Parsed | number> {
    const matched = withoutLetrec(text, dialect);
    const values = new Map<Region, unknown>();
    const states = new Map<() => unknown, unknown>();
    const whole = regions[regions.length - 1];
    let failure = Infinity;
    for (const region of regions) {
      if (region.start > failure) continue;
      const excerpt = new Excerpt(matched, region);
      const match = grammarOf(dialect.grammar).match(excerpt.text, region.rule);
      if (match.failed()) {
        const offset = excerpt.inItem(match.getRightmostFailurePosition());
        failure = Math.min(failure, offset === region.end ? region.next : offset);
      } else if (failure === Infinity) {
        current = { text, dialect, values, states, excerpt };
        const root = this.semanticsOf(dialect.grammar)(match) as Record<string, () => unknown>;
        values.set(region, root[region === whole ? 'Item' : region.rule]());
      }
      if (region !== whole) yield;
    }
    const result = failure === Infinity ? (values.get(whole) as Parsed) : failure;
    // Or else `current` would keep them until the next parse.
    values.clear();
    states.clear();
    return result;
  }

  private semanticsOf(name: GrammarName): Semantics {
    return remember(this.semantics, name, () => {
      const semantics = grammarOf(name).createSemantics();
      for (const [operation, actions] of this.operations) semantics.addOperation(operation, actions);
      return semantics;
    });
  }
}

function valueOfPlaceholder(this: Node): unknown {
  return current.values.get(current.excerpt.regionAt(this.source.startIdx));
}

/** State that the actions share among all regions of one item. */
export function perItem<State>(create: () => State): () => State {
  return () => remember(current.states, create, create) as State;
}

export function currentDialect(): Dialect {
  return current.dialect;
}

/** In the item, from the start of one node to the end of another. */
export function spanOf(first: Node, last = first): Span {
  const { excerpt } = current;
  return { start: excerpt.inItem(first.source.startIdx), end: excerpt.inItem(last.source.endIdx) };
}

/** As the item has it, without placeholders. */
export function textOf(node: Node): string {
  const { start, end } = spanOf(node);
  return current.text.slice(start, end);
}

export function binderOf(name: Node): Binder {
  const span = spanOf(name);
  return binder(nameAt(current.text, span.start, span.end), span);
}

/** What the parse of an import gives. `path` has its quotes. */
export function importOf(path: Node): Parsed & { kind: 'import' } {
  return { kind: 'import', span: spanOf(path), path: textOf(path).slice(1, -1) };
}
