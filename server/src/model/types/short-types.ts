/** The types that editors and terminals show for an item and inside it, short enough to read. */
import { query } from '../../base/query';
import { plural, shorten } from '../../base/text';
import type { TypedVariable, Typing } from '../../infer/index';
import { printShortType } from '../../syntax/print/print-type';
import { elided, type Nickname, renamed, withNicknames } from '../../term/abridge';
import { type Alias, withAliases } from '../../term/aliases';
import type { Referent } from '../../term/term';
import {
  type Bangs,
  ELLIPSIS,
  partsOf,
  printType,
  sidesOf,
  type Type,
  typeVariableNamer,
} from '../../term/type';
import type { Item } from '../item';
import { aliasesAround } from './aliases';
import { provisionalTypingOf } from './provisional';
import { ownTypeOf, shapesOf, signedShapesOf, typingOf } from './solution';

/** The characters of code that a line of a hover holds, in VS Code and in the playground. */
export const HOVER_WIDTH = 74;
const MOST_NICKNAMES = 40;

export interface BriefType {
  readonly text: string;
  readonly isWhole: boolean;
}

export class Types {
  private readonly nicknames: readonly Nickname[];
  private readonly aliases: readonly Alias[];
  private readonly rename: (old: string) => string;

  private constructor(
    item: Item,
    readonly typing: Typing,
    /** If not, the types have no `!`, and are only as much as is known of their shapes. */
    readonly hasDepths: boolean,
  ) {
    this.aliases = aliasesAround(item).filter(({ body }) => hasDepths || body.kind === 'quantified');
    this.nicknames = hasDepths && !typing.hasQuantifiers ? nicknamesIn(item, typing) : [];
    // The first letters go to the variables that the item's own type still shows.
    this.rename =
      item.signatures.length > 0
        ? (same) => same
        : typeVariableNamer(new Set(this.aliases.map(({ name }) => name)));
    this.named(typing.type);
  }

  static of(item: Item): Types | undefined {
    const signed = signedShapesOf(item);
    const typed = signed ? undefined : Types.withDepths(item);
    const shapes = signed ?? (typed ? undefined : shapesOf(item));
    return typed ?? (shapes && new Types(item, shapes, false));
  }

  static withDepths(item: Item): Types | undefined {
    const typing = item.tree && (typingOf(item) ?? provisionalTypingOf(item));
    return typing && new Types(item, typing, true);
  }

  private named(type: Type<Bangs>): Type<Bangs> {
    return renamed(withNicknames(withAliases(type, this.aliases), this.nicknames), this.rename);
  }

  private spelt(text: string): string {
    return this.hasDepths ? text : text.replaceAll('⊸', '→');
  }

  /** On one line, in at most `room` characters. */
  line(type: Type, room: number): string {
    return shorten(this.spelt(printType(elided(this.named(type), room))), room);
  }

  /** `subject : type` on as many lines as it takes, in at most `room` characters. */
  block(subject: string, type: Type<Bangs>, room: number, width: number): string {
    return this.spelt(printShortType(subject, this.named(type), room, width));
  }

  /** `subject : type` on at most this many lines of a hover. */
  lines(subject: string, type: Type<Bangs>, count: number): string {
    return this.spelt(printShortType(subject, this.named(type), count * HOVER_WIDTH, HOVER_WIDTH, count));
  }

  /** For a hint. None if it would leave out over half of the type, or have `…` for over a quarter of its names. */
  hint(type: Type, room: number): BriefType | undefined {
    const whole = this.named(type);
    const shown = elided(whole, room);
    const parts = partsOf(shown);
    const leaves = parts.filter((part) => sidesOf(part).length === 0).length;
    const gaps = parts.filter((part) => part.kind === 'variable' && part.name === ELLIPSIS).length;
    if (2 * (parts.length - gaps) < partsOf(whole).length || 4 * gaps > leaves) return undefined;
    const text = this.spelt(printType(shown));
    return { text: shorten(text, room), isWhole: gaps === 0 && text.length <= room };
  }

  /** The hint of the item's own type, or else the count of its boxes. */
  brief(room: number): BriefType {
    const hint = this.hint(this.typing.type, room);
    if (hint) return hint;
    const { boxes } = this.typing.countBoxes();
    const count = boxes > 0 ? plural(boxes, 'box', 'boxes') : 'no boxes of its own';
    return { text: `a long type · ${count}`, isWhole: false };
  }

  /** Where it is bound. */
  ofVariable(referent: Referent): Type {
    const variable = this.typing.variable(referent) as TypedVariable;
    return variable.typeAt(variable.depth);
  }
}

/** For output that is not abbreviated. Written out, a quantified type is no easier for a program to read than for a person. */
export function fullNamerFor(item: Item, typing: Typing): (type: Type<Bangs>) => Type<Bangs> {
  return typing.hasQuantifiers ? aliasNamerFor(item) : (type) => type;
}

/** Shows each alias that the item can use by its name. */
export function aliasNamerFor(item: Item): (type: Type<Bangs>) => Type<Bangs> {
  const aliases = aliasesAround(item);
  return (type) => withAliases(type, aliases);
}

/** The types of the item's uses of definitions and numerals, and then those of the definitions behind them. */
function nicknamesIn(item: Item, typing: Typing): Nickname[] {
  if (partsOf(typing.type).length < 7) return [];
  const uses = (item.tree?.names ?? []).filter(({ name }) => !item.isFree(name)).slice(0, MOST_NICKNAMES);
  const behind = new Set(item.targets);
  for (const used of behind)
    for (const target of behind.size < MOST_NICKNAMES ? (used?.targets ?? []) : []) behind.add(target);
  return [
    ...uses.map((use) => ({ name: use.name, type: typing.typeAt(use), isExact: true })),
    ...[...behind].slice(0, MOST_NICKNAMES).flatMap((used) => {
      const type = used !== item && used && ownTypeOf(used);
      return type && used.name ? [{ name: used.name, type, isExact: false }] : [];
    }),
  ];
}

export const LONGEST_HINT = 60;
/** After a long line a hint is shorter, so that it stays on the screen. */
const [SHORTEST_HINT, WIDEST_LINE] = [40, 96];

/** For a hint, or an entry of a list. */
export const briefTypeOf = query((item: Item) => {
  const lastLine = item.text.length - item.text.lastIndexOf('\n');
  const room = Math.max(SHORTEST_HINT, Math.min(LONGEST_HINT, WIDEST_LINE - lastLine));
  return Types.withDepths(item)?.brief(room - ': '.length);
});
