/** Breaks a long type by its structure: each argument on a line, with the arrows under one another. */

import { builders, printer } from 'prettier/doc';
import { type Bangs, printBangs, printType, type Type } from '../term/type';

const { align, group, join, line } = builders;

function layOut(type: Type<Bangs>, isDomain: boolean): builders.Doc {
  if (type.kind === 'variable') return printType(type);
  const bangs = printBangs(type.bangs);
  const parts = [layOut(type.from, true)];
  let rest = type.to;
  for (; rest.kind === 'arrow' && !rest.self && !printBangs(rest.bangs); rest = rest.to)
    parts.push(['⊸ ', align(2, layOut(rest.from, true))]);
  parts.push(['⊸ ', align(2, layOut(rest, false))]);
  const chain = group([type.self ? `μ${type.self}. ` : '', join(line, parts)]);
  return bangs || isDomain ? [bangs, '(', align(Math.min(bangs.length + 1, 4), chain), ')'] : chain;
}

/** `lead`, such as `name :`, and then the type. */
export function printTypeWithin(lead: string, type: Type<Bangs>, width: number): string {
  const doc = group([lead, align(lead.search(/\S/) + 2, [line, layOut(type, false)])]);
  return printer.printDocToString(doc, { printWidth: width, tabWidth: 2, useTabs: false }).formatted;
}
