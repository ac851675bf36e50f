import { remember } from '../../base/collections';
import { shorten } from '../../base/text';
import type { TypedVariable, Typing } from '../../infer/typing';
import { aliasesAround } from '../../model/aliases';
import type { Item } from '../../model/document';
import { fact } from '../../model/memo';
import { provisionalTypingOf } from '../../model/provisional';
import { ownTypeOf, shapesOf, typingOf } from '../../model/solution';
import { printTypeWithin } from '../../syntax/print-type';
import { elided, factored, type Nickname, renamed, withAliases, withNicknames } from '../../term/abridge';
import type { Referent } from '../../term/term';
import { type Alias, type Bangs, partsOf, printType, type Type, typeVariableNamer } from '../../term/type';

/** The types that the editor shows for an item and inside it, short enough to read. */

const WIDTH = 68;
const MOST_NICKNAMES = 40;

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
    this.aliases = hasDepths ? aliasesAround(item) : [];
    this.nicknames = hasDepths ? nicknamesIn(item, typing) : [];
    // The first letters go to the variables that the item's own type still shows.
    this.rename =
      item.signatures.length > 0
        ? (same) => same
        : typeVariableNamer(new Set(this.aliases.map(({ name }) => name)));
    this.named(typing.type);
  }

  static of(item: Item): Types | undefined {
    const typed = Types.withDepths(item);
    const shapes = typed ? undefined : shapesOf(item);
    return typed ?? (shapes && new Types(item, shapes, false));
  }

  static withDepths(item: Item): Types | undefined {
    const typing = item.tree && (typingOf(item) ?? provisionalTypingOf(item));
    return typing && new Types(item, typing, true);
  }

  private named<B extends Bangs>(type: Type<B>): Type<B> {
    const folded =
      typeof type.bangs === 'number' ? (withAliases(type as Type, this.aliases) as Type<B>) : type;
    return renamed(withNicknames(folded, this.nicknames), this.rename);
  }

  private spelt(text: string): string {
    return this.hasDepths ? text : text.replaceAll('⊸', '→');
  }

  /** On one line, in at most `room` characters. */
  line(type: Type, room: number): string {
    return shorten(this.spelt(printType(elided(this.named(type), room))), room);
  }

  /** `subject : type` on as many lines as it takes, in at most `room` characters. */
  block(subject: string, type: Type<Bangs>, room: number): string {
    const whole = this.named(type);
    const { type: main, locals } =
      printType(whole).length > WIDTH ? factored(whole) : { type: whole, locals: [] };
    for (let each = room; ; each = Math.floor(each * 0.85)) {
      const shown = new Map([[`${subject} :`, elided(main, each)]]);
      for (const part of shown.values()) {
        const names = new Set(partsOf(part).map((inner) => inner.kind === 'variable' && inner.name));
        for (const [name, local] of locals)
          if (names.has(name)) remember(shown, `  ${name} =`, () => elided(local, each));
      }
      const [first, ...rest] = Array.from(shown, ([lead, part]) => printTypeWithin(lead, part, WIDTH));
      const text = this.spelt([first, ...(rest.length > 0 ? ['where', ...rest.sort()] : [])].join('\n'));
      if (text.length <= room || each === 0) return text;
    }
  }

  /** Where it is bound. */
  ofVariable(referent: Referent): Type {
    const variable = this.typing.variable(referent) as TypedVariable;
    return variable.typeAt(variable.depth);
  }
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
export const briefTypeOf = fact((item: Item): string | undefined => {
  const types = Types.withDepths(item);
  const lastLine = item.text.length - item.text.lastIndexOf('\n');
  return types?.line(
    types.typing.type,
    Math.max(SHORTEST_HINT, Math.min(LONGEST_HINT, WIDEST_LINE - lastLine)) - ': '.length,
  );
});
