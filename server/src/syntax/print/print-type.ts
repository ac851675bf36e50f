/** Breaks a long type by its structure: each argument on a line, with the arrows under one another. */
import { builders, printer } from 'prettier/doc';
import { remember } from '../../base/collections';
import { elided, factored } from '../../term/abridge';
import {
  type ArrowType,
  type Bangs,
  partsOf,
  printBangs,
  printType,
  type Type,
  withBinders,
} from '../../term/type';

const { align, group, join, line } = builders;

function layOut(type: Type<Bangs>, isDomain: boolean): builders.Doc {
  if (type.kind === 'variable') return printType(type);
  if (type.kind === 'quantified') return layOut(withBinders(type), isDomain);
  const bangs = printBangs(type.bangs);
  const whole =
    type.kind === 'arrow'
      ? layOutArrows(type)
      : [`${type.sign}${type.variables.join(' ')}. `, layOut(type.body, false)];
  return bangs || isDomain ? [bangs, '(', align(Math.min(bangs.length + 1, 4), whole), ')'] : whole;
}

function layOutArrows({ from, to }: ArrowType<Bangs>): builders.Doc {
  const parts = [layOut(from, true)];
  let rest = to;
  for (; rest.kind === 'arrow' && !printBangs(rest.bangs); rest = rest.to)
    parts.push(['⊸ ', align(2, layOut(rest.from, true))]);
  parts.push(['⊸ ', align(2, layOut(rest, false))]);
  return group(join(line, parts));
}

/** `lead`, such as `name :`, and then the type. */
export function printTypeWithin(lead: string, type: Type<Bangs>, width: number): string {
  const doc = group([lead, align(lead.search(/\S/) + 2, [line, layOut(type, false)])]);
  return printer.printDocToString(doc, { printWidth: width, tabWidth: 2, useTabs: false }).formatted;
}

/**
 * `subject : type` in at most `room` characters and `mostLines` lines: large parts that repeat get names, and the
 * innermost give way to `…`. Where an argument on each line would take too many lines, the text runs on.
 */
export function printShortType(
  subject: string,
  whole: Type<Bangs>,
  room: number,
  width: number,
  mostLines = Infinity,
): string {
  const { type: main, locals } =
    printType(whole).length > width ? factored(whole) : { type: whole, locals: [] };
  const isLimited = mostLines < Infinity;
  for (let each = room; ; each = Math.floor(each * 0.85)) {
    const shown = new Map([[`${subject} :`, elided(main, each)]]);
    // Few lines would not hold the main type, if each named part were as long.
    const roomOfLocal = isLimited ? each >> 1 : each;
    for (const part of shown.values()) {
      const names = new Set(partsOf(part).map((inner) => inner.kind === 'variable' && inner.name));
      for (const [name, local] of locals)
        if (names.has(name)) remember(shown, `  ${name} =`, () => elided(local, roomOfLocal));
    }
    const [first, ...rest] = Array.from(shown, ([lead, part]) => printTypeWithin(lead, part, width));
    const tall = [first, ...(rest.length > 0 ? ['where', ...rest.sort()] : [])].join('\n');
    const lines = tall.split('\n');
    const fits = !isLimited || (lines.length <= mostLines && lines.every(({ length }) => length <= width));
    const text = fits ? tall : wrapped(piecesOf(shown), width, mostLines);
    if (text !== undefined && text.length <= room) return text;
    if (each === 0) return text ?? tall;
  }
}

/** A line may begin with it. `nesting` counts the brackets that are open there. */
interface Piece {
  readonly text: string;
  readonly nesting: number;
}

/** Those of `subject : type where A = type, B = type`, cut before each arrow and each name. */
function piecesOf(shown: ReadonlyMap<string, Type<Bangs>>): Piece[] {
  const [main, ...locals] = Array.from(shown, ([lead, type]) => `${lead.trim()} ${printType(type)}`);
  const clauses = locals
    .sort()
    .map((local, index) => `${index === 0 ? 'where ' : ''}${local}${index < locals.length - 1 ? ',' : ''}`);
  return [main, ...clauses].flatMap((clause) => {
    let open = 0;
    return clause.split(/ (?=⊸)/).map((text, index) => {
      const nesting = index === 0 ? -1 : open;
      open += text.split('(').length - text.split(')').length;
      return { text, nesting };
    });
  });
}

const INDENT = '  ';

/** Each line ends inside as few brackets as the number of lines allows. None if the pieces do not fit. */
function wrapped(pieces: readonly Piece[], width: number, mostLines: number): string | undefined {
  const lineOf = (start: number, end: number): string =>
    (start > 0 ? INDENT : '') +
    pieces
      .slice(start, end)
      .map(({ text }) => text)
      .join(' ');
  const furthestEnd = (start: number): number => {
    let end = start;
    while (end < pieces.length && lineOf(start, end + 1).length <= width) end++;
    return end;
  };
  const fits = (start: number, count: number): boolean =>
    start === pieces.length || (count > 0 && fits(furthestEnd(start), count - 1));
  if (!fits(0, mostLines)) return undefined;

  const lines: string[] = [];
  for (let start = 0; start < pieces.length;) {
    let end = furthestEnd(start);
    if (end < pieces.length)
      for (let earlier = end - 1; earlier > start && fits(earlier, mostLines - lines.length - 1); earlier--)
        if (pieces[earlier].nesting < pieces[end].nesting) end = earlier;
    lines.push(lineOf(start, end));
    start = end;
  }
  return lines.join('\n');
}
