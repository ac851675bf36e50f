/** Reads Ohm's concrete tree. */

import type { MatchResult } from 'ohm-js';
import { type Binder, binder } from '../term/term';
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

/** A rule's node, and where it starts in the item. */
export class Match {
  constructor(
    private readonly node: Node,
    readonly start: number,
  ) {}

  get rule(): string {
    return this.node.ruleName;
  }

  get end(): number {
    return this.start + this.node.matchLength;
  }

  child(index: number): Match {
    return new Match(this.node.children[index], this.start + this.node.childOffsets[index]);
  }

  /** The matches of a child under `*`, `+` or `?`. */
  each(index: number): Match[] {
    const { children, childOffsets } = this.node.children[index];
    return children.map((child, position) => new Match(child, this.start + childOffsets[position]));
  }
}

export function rootOf(match: MatchResult): Match {
  return new Match((match as MatchResult & { _cst: Node })._cst, 0);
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
