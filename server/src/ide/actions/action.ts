/** A code action before it is checked, and fitted to a client. */
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import type { Finding } from '../../diagnostics/diagnostic';
import type { Guarantee } from '../../edits/vet';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import type { Term } from '../../term/term';
import type { Abilities } from '../common/context';

export interface Action {
  readonly title: string;
  readonly kind: string;
  /** None of them means that there turned out to be nothing to do. */
  readonly edits?: () => readonly Edit[];
  /** The file that they change, if that need not be the one at hand. */
  readonly document?: Document;
  /** The edits stand each in one item, and one that would do harm is left out. Otherwise the title tells of the harm. */
  readonly skipsRegressions?: boolean;
  /** `same`, unless it says otherwise. If the meaning is `new`, a new diagnostic is no reason to hold it back. */
  readonly meaning?: Guarantee;
  /** The work of `edits` grows with the file, not with the item. */
  readonly isFileWide?: boolean;
  /** A command of the server, which is run on the item. */
  readonly command?: string;
  readonly options?: object;
  readonly fixes?: readonly Finding[];
  readonly isPreferred?: boolean;
}

export const QUICK_FIX = 'quickfix';

/** Where actions are asked for. This happens at every move of the cursor, so anything costly belongs in `edits`. */
export interface ActionContext {
  readonly item: Item;
  readonly abilities: Abilities;
  /** In the item. */
  readonly selection: Span;
  /** The subterms around the selection, from the root inwards. */
  readonly path: readonly Term[];
  /** For the stepper: which of the redexes each of its steps takes. */
  readonly redexes?: readonly number[];
}

export type ActionProvider = (context: ActionContext) => Action[];
