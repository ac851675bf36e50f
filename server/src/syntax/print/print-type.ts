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

/** `subject : type` in at most `room` characters: large parts that repeat get names, and the innermost give way to `…`. */
export function printShortType(subject: string, whole: Type<Bangs>, room: number, width: number): string {
  const { type: main, locals } =
    printType(whole).length > width ? factored(whole) : { type: whole, locals: [] };
  for (let each = room; ; each = Math.floor(each * 0.85)) {
    const shown = new Map([[`${subject} :`, elided(main, each)]]);
    for (const part of shown.values()) {
      const names = new Set(partsOf(part).map((inner) => inner.kind === 'variable' && inner.name));
      for (const [name, local] of locals)
        if (names.has(name)) remember(shown, `  ${name} =`, () => elided(local, each));
    }
    const [first, ...rest] = Array.from(shown, ([lead, part]) => printTypeWithin(lead, part, width));
    const text = [first, ...(rest.length > 0 ? ['where', ...rest.sort()] : [])].join('\n');
    if (text.length <= room || each === 0) return text;
  }
}
