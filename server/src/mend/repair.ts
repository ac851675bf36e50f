/** The two repairs of a hazard in HVM4's language. */
import type { Edit } from '../base/lines';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { type Call, callsLeadingTo, copyForCalls } from './copy-definition';
import { passIntoBranches } from './pass-into-branches';

/** It is plain data, so that another worker may have found it. It is about the variable whose fan is the hazard. */
export type Repair =
  | { readonly kind: 'pass' }
  /** Indices into the calls that lead to the variable. */
  | { readonly kind: 'copy'; readonly calls: readonly number[] };

/** A cloned variable in a run of `root`: the definition that has it, and the place of its binder there. */
export interface Clone {
  readonly root: Item;
  readonly owner: Item;
  readonly start: number;
}

export function callsOf({ root, owner }: Clone, indices: readonly number[]): Call[] {
  const all = callsLeadingTo(root, owner);
  return indices.map((index) => all[index]);
}

/** The edits count from the start of the file. */
export function changeFor(clone: Clone, repair: Repair): { document: Document; edits: Edit[] } {
  const { root, owner } = clone;
  if (repair.kind === 'copy') {
    const calls = callsOf(clone, repair.calls);
    return { document: calls[0].user.document, edits: copyForCalls(root, calls) };
  }
  const edits = passIntoBranches(root, owner, clone.start).map(({ start, end, text }) => ({
    start: owner.start + start,
    end: owner.start + end,
    text,
  }));
  return { document: owner.document, edits };
}
