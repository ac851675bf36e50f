/** A written reduction: an item such as `eval name : term`, and the steps below it. Each of these is a line of the block. */
import { query } from '../base/query';
import { type Header, headerIn, operatorIn } from '../syntax/blocks';
import { isOfBlock } from '../syntax/split/split';
import { ruleOf, type StepRule } from '../term/step';
import type { Document } from './document';
import type { Item } from './item';

export const blocksIn = query(({ items }: Document) => items.filter(({ kind }) => kind === 'block'));

export const headerOf = query(({ text, document }: Item): Header => headerIn(text, document.dialect));

/** A block has a name too, although no term can use it. */
export function declaredName(item: Item): string | undefined {
  return item.kind === 'block' ? headerOf(item).name : item.name;
}

/** None if the step has no real operator. */
export function ruleOfStep({ kind, text, document }: Item): StepRule | undefined {
  return kind === 'step' ? ruleOf(operatorIn(text, document.dialect)) : undefined;
}

export function isGap(item: Item): boolean {
  return ruleOfStep(item)?.kind === '?';
}

export function lineAbove({ rank, document: { items } }: Item): Item | undefined {
  return rank > 0 && isOfBlock(items[rank - 1].kind) ? items[rank - 1] : undefined;
}

export function lineBelow({ rank, document: { items } }: Item): Item | undefined {
  return items.at(rank + 1)?.kind === 'step' ? items[rank + 1] : undefined;
}

/** None for a step that has no block above it. */
export function blockOf(line: Item): Item | undefined {
  let first: Item | undefined = line;
  while (first?.kind === 'step') first = lineAbove(first);
  return first?.kind === 'block' ? first : undefined;
}

export function stepsOf(block: Item): Item[] {
  const steps: Item[] = [];
  for (let step = lineBelow(block); step; step = lineBelow(step)) steps.push(step);
  return steps;
}

export function linesOf(block: Item): Item[] {
  return [block, ...stepsOf(block)];
}
