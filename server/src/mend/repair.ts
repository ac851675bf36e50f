/** A repair of a program in HVM4's language is a set of steps of two kinds. */
import { remember } from '../base/collections';
import { type Edit, lineBreakOf, sharedEnds } from '../base/lines';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { type Call, callsLeadingTo, copyForCalls } from './copy-definition';
import { passIntoBranches } from './pass-into-branches';

/**
 * It is plain data, so that another worker may have found it. `owner` has the cloned variable, and is an index into the
 * transitive dependencies of the root.
 */
export type RepairStep =
  | { readonly kind: 'pass'; readonly owner: number; readonly variable: string }
  /** `call` is an index into the calls that lead to the owner. */
  | { readonly kind: 'copy'; readonly owner: number; readonly call: number };

export interface Change {
  /** They count from the start of the file. */
  readonly edits: Edit[];
  /** By the name of each copy, the definition that it is made of. */
  readonly originals: ReadonlyMap<string, Item>;
}

export function callsOf(root: Item, steps: readonly RepairStep[]): Call[] {
  const used = root.transitiveDependencies();
  const leading = new Map<number, Call[]>();
  return steps.flatMap((step) =>
    step.kind === 'copy'
      ? remember(leading, step.owner, () => callsLeadingTo(root, used[step.owner]))[step.call]
      : [],
  );
}

/** All the steps of a repair edit one file. */
export function fileOf(root: Item, step: RepairStep): Document {
  return (callsOf(root, [step]).at(0)?.user ?? root.transitiveDependencies()[step.owner]).document;
}

/** The variables are passed first, so that the copies have them passed too. */
export function changeFor(root: Item, steps: readonly RepairStep[]): Change {
  const used = root.transitiveDependencies();
  const drafts = new Map<Item, Item>();
  const draftOf = (item: Item): Item => drafts.get(item) ?? item;
  for (const step of steps)
    if (step.kind === 'pass')
      drafts.set(used[step.owner], passIntoBranches(root, draftOf(used[step.owner]), step.variable));

  const calls = callsOf(root, steps);
  const texts = new Map(Array.from(drafts, ([item, { text }]) => [item, text]));
  const originals = new Map<string, Item>();
  const insertions: Edit[] = [];
  for (const { original, name, text, call } of copyForCalls(root, calls, draftOf)) {
    if (!call) texts.set(original, text);
    else {
      originals.set(name, original);
      insertions.push(insertionAfter(original.document === call.user.document ? original : call.user, text));
    }
  }
  return {
    edits: [...[...texts].flatMap(([item, text]) => replacement(item, text)), ...insertions],
    originals,
  };
}

function replacement({ start, end, text: old }: Item, text: string): Edit[] {
  const { prefix, suffix } = sharedEnds(old, text);
  const changed = text.slice(prefix, text.length - suffix);
  return text === old ? [] : [{ start: start + prefix, end: end - suffix, text: changed }];
}

/** On lines of its own, below the item and any comment beside it. */
function insertionAfter({ document, text: own, end }: Item, definition: string): Edit {
  const lineBreak = lineBreakOf(document.text);
  const [rest] = /^[ \t]*(\/\/[^\r\n]*)?(?=[\r\n]|$)|/.exec(document.text.slice(end)) as RegExpExecArray;
  const gap = lineBreak.repeat(own.includes('\n') ? 2 : 1);
  const at = end + rest.length;
  return { start: at, end: at, text: gap + definition.replace(/\r?\n/g, lineBreak) };
}
