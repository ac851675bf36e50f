/** A code action before it is fitted to a client. */
import { LimitError } from '../../base/limits';
import type { Edit } from '../../base/lines';
import type { Finding } from '../../diagnostics/diagnostic';

export interface Action {
  readonly title: string;
  readonly kind: string;
  /** None of them means that there turned out to be nothing to do. */
  readonly edits?: () => readonly Edit[];
  /** The work of `edits` grows with the file, not with the item. */
  readonly isFileWide?: boolean;
  /** A command of the server, which is run on the item. */
  readonly command?: string;
  readonly fixes?: readonly Finding[];
  readonly isPreferred?: boolean;
}

/** An edit that would pass a limit is not offered. */
export function withinLimits(edits: Action['edits']): readonly Edit[] {
  try {
    return edits?.() ?? [];
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}
