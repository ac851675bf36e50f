/**
 * What a path through a sharing graph has to remember, to find its way out of the fans that it has entered.
 * A context has an entry for each level. On the way from an auxiliary port to the principal one, a fan pushes its
 * branch on the entry at its level, a croissant inserts an empty entry there, and a bracket joins that entry and the
 * next into one. The other way undoes it.
 */
import { remember } from '../../base/collections';
import { formatCount } from '../../base/text';
import { NoNormalForm } from '../budget';

/** Equal entries have one number, so that they compare in constant time. The empty one is 0. */
type ContextEntry = number;

/** The entries that are not empty, by rising level. Levels run into the millions, and most of them have none. */
export type PathContext = { readonly level: number; readonly entry: ContextEntry }[];

const MOST_ENTRIES = 5_000_000;

/** The operations change a context in place. */
export class Contexts {
  /** By twice an entry, plus a branch: the entry with that branch pushed on it. */
  private readonly pushed: ContextEntry[] = [0, 0];
  private readonly joined = new Map<string, ContextEntry>();
  /** By entry: its index in `pushed`, or what a bracket has joined, with levels that count from the bracket's. */
  private readonly parts: (number | PathContext)[] = [[]];

  push(context: PathContext, level: number, branch: number): void {
    const key = 2 * entryAt(context, level) + branch;
    setEntry(context, level, (this.pushed[key] ||= this.add(key)));
  }

  /** Gives the branch. */
  pop(context: PathContext, level: number): number {
    const key = this.parts[entryAt(context, level)];
    if (typeof key !== 'number') throw new Error('Read-back met a fan that no other fan matches.');
    setEntry(context, level, key >> 1);
    return key & 1;
  }

  enterMark(context: PathContext, level: number, offset: number): void {
    const above = context.splice(indexOf(context, level));
    const group = moved(above.splice(0, indexOf(above, level + offset + 1)), -level);
    if (group.length > 0) {
      const key = group.map((part) => `${part.level}:${part.entry}`).join();
      context.push({ level, entry: remember(this.joined, key, () => this.add(group)) });
    }
    for (const part of moved(above, -offset)) context.push(part);
  }

  leaveMark(context: PathContext, level: number, offset: number): void {
    const group = this.parts[entryAt(context, level)];
    if (typeof group === 'number') throw new Error('Read-back met a mark that no other mark matches.');
    const above = context.splice(indexOf(context, level));
    above.splice(0, indexOf(above, level + Math.max(1, -offset)));
    for (const part of [...moved(group, level), ...moved(above, offset)]) context.push(part);
  }

  private add(parts: number | PathContext): ContextEntry {
    if (this.parts.length > MOST_ENTRIES)
      throw new NoNormalForm(
        `${formatCount(MOST_ENTRIES)} paths through the sharing graph`,
        'the result is too large to read back',
      );
    this.pushed.push(0, 0);
    return this.parts.push(parts) - 1;
  }
}

export function forgetFrom(context: PathContext, level: number): void {
  while (context.length > 0 && context[context.length - 1].level >= level) context.pop();
}

export function agreeBelow(first: PathContext, second: PathContext, level: number): boolean {
  const count = indexOf(first, level);
  if (count !== indexOf(second, level)) return false;
  for (let index = count - 1; index >= 0; index--)
    if (first[index].entry !== second[index].entry || first[index].level !== second[index].level)
      return false;
  return true;
}

/** How many entries lie below a level. */
function indexOf(context: PathContext, level: number): number {
  let index = context.length;
  while (index > 0 && context[index - 1].level >= level) index--;
  return index;
}

function entryAt(context: PathContext, level: number): ContextEntry {
  const index = indexOf(context, level);
  return index < context.length && context[index].level === level ? context[index].entry : 0;
}

function setEntry(context: PathContext, level: number, entry: ContextEntry): void {
  const index = indexOf(context, level);
  const isThere = index < context.length && context[index].level === level;
  if (entry === 0 && index === context.length - 1) context.pop();
  else if (entry === 0) context.splice(index, 1);
  else if (isThere || index === context.length) context[index] = { level, entry };
  else context.splice(index, 0, { level, entry });
}

function moved(context: PathContext, by: number): PathContext {
  return context.map(({ level, entry }) => ({ level: level + by, entry }));
}
