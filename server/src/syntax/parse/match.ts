/** Runs Ohm, and reads its concrete tree. */
import * as ohm from 'ohm-js';
import recipes from '../../../../grammar/recipes.json';
import { remember } from '../../base/collections';
import { type Binder, binder } from '../../term/term';
import type { GrammarName } from '../dialects/dialect';
import { nameAt } from '../tokens';
import { type Excerpt, HOLE, type Region } from './regions';

/**
 * Ohm's own nodes. Its public wrappers around them cost as much again as the match, so they are
 * read directly, here and nowhere else; package.json pins Ohm's version for that reason.
 * A child's offset counts from its rule's start, also inside an iteration.
 */
interface Node {
  /** None for a terminal or an iteration. */
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children: readonly Node[];
  readonly childOffsets: readonly number[];
}

/** A rule's node, and its place in the item. */
export class Match {
  constructor(
    private readonly node: Node,
    private readonly offset: number,
    private readonly excerpt: Excerpt,
  ) {}

  /** None for a terminal. */
  get rule(): string | undefined {
    return this.node.ruleName;
  }

  get start(): number {
    return this.excerpt.inItem(this.offset);
  }

  get end(): number {
    return this.excerpt.inItem(this.offset + this.node.matchLength);
  }

  /** The region that this stands for, if it is a hole. */
  get hole(): Region | undefined {
    return this.excerpt.text[this.offset] === HOLE && this.node.matchLength === 1
      ? this.excerpt.holeAt(this.offset)
      : undefined;
  }

  /** Of its last token, for a rule that ends in a gap. */
  get tokensEnd(): number {
    return this.excerpt.inItem(this.offset + (this.node.childOffsets.at(-1) as number));
  }

  /** For a rule that is a choice: the alternative that matched. */
  get chosen(): Match {
    return new Match(this.node.children[0], this.offset + this.node.childOffsets[0], this.excerpt);
  }

  /** The children that are matches of a rule, those under `*`, `+` and `?` included. */
  all(rule: string, { children = [], childOffsets }: Node = this.node, found: Match[] = []): Match[] {
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const { ruleName } = child;
      if (ruleName === rule) found.push(new Match(child, this.offset + childOffsets[index], this.excerpt));
      else if (!ruleName) this.all(rule, child, found);
    }
    return found;
  }

  /** A child that may be missing. */
  any(rule: string): Match | undefined {
    return this.all(rule).at(0);
  }

  /** A child that the grammar does not let be missing. */
  the(rule: string): Match {
    return this.all(rule)[0];
  }
}

/** Ohm's own state of a match. */
interface State {
  maybeSkipSpacesBefore: () => void;
}

/** Before each expression Ohm works out whether to skip spaces, at a fifth of its time. Our rules are all lexical. */
function skipNoSpaces(state: State): void {
  state.maybeSkipSpacesBefore = skipNothing;
}

function skipNothing(): void {}

/** Ohm exports this for its compiled grammars, and leaves it out of its types. */
const { makeRecipe } = ohm as unknown as { makeRecipe: (recipe: string) => ohm.Grammar };

const grammars = new Map<GrammarName, ohm.Grammar>();

export function grammarOf(name: GrammarName): ohm.Grammar {
  return remember(grammars, name, () =>
    Object.assign(makeRecipe(recipes[name]), { _matchStateInitializer: skipNoSpaces }),
  );
}

/** Or else the offset in the item at which it fails. */
export function matchExcerpt(grammar: GrammarName, excerpt: Excerpt, rule: string): Match | number {
  const result = grammarOf(grammar).match(excerpt.text, rule) as ohm.MatchResult & { _cst: Node };
  return result.failed()
    ? excerpt.inItem(result.getRightmostFailurePosition())
    : new Match(result._cst, 0, excerpt);
}

export function readName({ start, tokensEnd: end }: Match, text: string): Binder {
  return binder(nameAt(text, start, end), { start, end });
}

export function countBangs(bangs: readonly Match[], text: string): number {
  const count = (bang: Match): number =>
    Number(/^!\^\{?(\d+)/.exec(text.slice(bang.start, bang.end))?.[1] ?? 1);
  return bangs.reduce((sum, bang) => sum + count(bang), 0);
}
