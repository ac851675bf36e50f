/** Writes steps into a file: the next one of a block, or a whole block. */
import { type Edit, lineBreakOf } from '../base/lines';
import { blockOf, blocksIn, headerOf, isGap, lineBelow, linesOf } from '../model/blocks';
import { expectationsBelow } from '../model/expectations';
import type { Item } from '../model/item';
import { Folding } from '../reduce/beta/folding';
import { WrittenStep } from '../reduce/beta/judge';
import { nextRedex, redexesIn } from '../reduce/beta/strategies';
import { linesForRedex, type WrittenLine } from '../reduce/beta/written-form';
import { LINE_WIDTH, printAfter } from '../syntax/print/print';
import { isName } from '../syntax/tokens';
import { operatorOf, type StepKind } from '../term/step';
import { isLeaf, nameOf, type Term } from '../term/term';
import { bindersIn, subterms } from '../term/walk';
import { styleOf, usesPrimes } from './rewrite';

const INDENT = '  ';
const LIMITS_OF_CLOSING = { steps: 100_000 };

/** Where a block is to go on: the line before its first gap, or else its last. */
export function lastLineBeforeGap(block: Item): Item {
  return linesOf(block).find((line) => !lineBelow(line) || isGap(lineBelow(line) as Item)) as Item;
}

/** The step of normal order after this line. If one step leads to the term of a gap below, the gap gets its operator. */
export function writeNextStep(line: Item): Edit[] {
  const gap = lineBelow(line);
  const folding = new Folding(line.linked(line.term));
  const { start } = folding;
  const redex = gap || !folding.isNormal(start) ? nextRedex(start, 'normal', folding) : undefined;
  const kinds: StepKind[] = redex ? ['b', 'd', 'a'] : ['d', 'a', '*'];
  const step =
    gap?.tree && new WrittenStep([line.term, gap.term], (term) => line.linked(term), LIMITS_OF_CLOSING);
  const kind = step && kinds.find((each) => step.holds({ kind: each }));
  if (gap && kind) return [{ start: gap.start, end: gap.start + gap.head.end, text: operatorOf({ kind }) }];
  if (!redex) return [];
  const [next] = linesForRedex(start, redexesIn(start, folding).indexOf(redex), folding, usesPrimes(line));
  return canSpell(line, next.term, folding) ? [insertionBelow(line, [printLine(line, next)])] : [];
}

/** A block below the item, which takes these redexes one after another. */
export function writeBlock(item: Item, redexes: readonly number[]): Edit[] {
  const folding = new Folding(item.linked(item.term));
  const lines: WrittenLine[] = [];
  const lastTerm = (): Term => lines.at(-1)?.term ?? folding.start;
  for (const index of redexes) lines.push(...linesForRedex(lastTerm(), index, folding, usesPrimes(item)));
  if (!lines.every(({ term }) => canSpell(item, term, folding))) return [];
  const header = `${folding.isNormal(lastTerm()) ? 'eval' : 'conf'} ${freshBlockName(item)} :`;
  const first = printAfter(header, 'below', folding.start, { ...styleOf(item), width: LINE_WIDTH });
  const block = blockOf(item);
  const last = (block ? linesOf(block) : expectationsBelow(item)).at(-1) ?? item;
  return [insertionBelow(last, ['', first, ...lines.map((line) => printLine(item, line))])];
}

/** An imported definition may have names that this file cannot write, or that mean something else in it. */
function canSpell(item: Item, term: Term, folding: Folding): boolean {
  const leaves = subterms(term).filter(isLeaf);
  const isKnown = (leaf: Term): boolean =>
    leaf.kind !== 'name' || !folding.isFolded(leaf) || item.linked(leaf).resolve(leaf.name) !== undefined;
  const names = new Set([...leaves.map(nameOf), ...bindersIn(term).map(({ name }) => name)]);
  return leaves.every(isKnown) && [...names].every((name) => isName(name, item.document.dialect));
}

function freshBlockName({ document }: Item): string {
  const taken = new Set(blocksIn(document).map((block) => headerOf(block).name));
  let count = 1;
  while (taken.has(`steps${count}`)) count++;
  return `steps${count}`;
}

function printLine(item: Item, { kind, term }: WrittenLine): string {
  const options = { ...styleOf(item), width: LINE_WIDTH, margin: INDENT.length };
  return INDENT + printAfter(operatorOf({ kind }), 'beside', term, options);
}

/** After any comment on the item's last line. */
function insertionBelow({ document, end, rank }: Item, lines: readonly string[]): Edit {
  const { text, items } = document;
  const restOfLine = /[ \t;]*(?:(?:--|#|\/\/).*)?/y;
  restOfLine.lastIndex = end;
  restOfLine.test(text);
  const offset = Math.min(restOfLine.lastIndex, items.at(rank + 1)?.start ?? Infinity);
  const isMidLine = /[^\r\n]/.test(text.charAt(offset));
  const inserted = ['', ...lines, ...(isMidLine ? [''] : [])].join('\n');
  return { start: offset, end: offset, text: inserted.replaceAll('\n', lineBreakOf(text)) };
}
