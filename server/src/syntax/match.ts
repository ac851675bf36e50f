/** Reads Ohm's concrete tree. */

import type { MatchResult } from 'ohm-js';
import { type Binder, binder } from '../term/term';
import { type Excerpt, HOLE, type Region } from './regions';
import { nameAt } from './tokens';

/**
 * Ohm's own nodes. Its public wrappers around them cost as much again as the match, so they are
 * read directly, here and nowhere else; package.json pins Ohm's version for that reason.
 * A child's offset counts from its rule's start, also inside an iteration.
 */
interface Node {
  readonly ruleName: string;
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

  child(index: number): Match {
    return new Match(this.node.children[index], this.offset + this.node.childOffsets[index], this.excerpt);
  }

  /** The matches of a child under `*`, `+` or `?`. */
  each(index: number): Match[] {
    const { children, childOffsets } = this.node.children[index];
    return children.map(
      (child, position) => new Match(child, this.offset + childOffsets[position], this.excerpt),
    );
  }
}

export function rootOf(match: MatchResult, excerpt: Excerpt): Match {
  return new Match((match as MatchResult & { _cst: Node })._cst, 0, excerpt);
}

export function readName(name: Match, text: string): Binder {
  const { start, end } = name.child(0);
  return binder(nameAt(text, start, end), { start, end });
}

export function countBangs(bangs: readonly Match[], text: string): number {
  const count = (bang: Match): number =>
    Number(/^!\^\{?(\d+)/.exec(text.slice(bang.start, bang.end))?.[1] ?? 1);
  return bangs.reduce((sum, bang) => sum + count(bang), 0);
}
