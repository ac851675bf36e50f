/** Runs Ohm, and reads its concrete tree. */
import { type Binder, binder } from '../../term/term';
import type { GrammarName } from '../dialects/dialect';
import { nameAt } from '../tokens';
import { grammarOf } from './grammar';
import type { Node } from './ohm-internals';
import { type Excerpt, HOLE, type Region } from './regions';

/** A rule's node, and its place in the item. Ohm's public wrappers around its nodes cost as much again as the match. */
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

/** Or else the offset in the item at which it fails. */
export function matchExcerpt(grammar: GrammarName, excerpt: Excerpt, rule: string): Match | number {
  const result = grammarOf(grammar).match(excerpt.text, rule);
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
