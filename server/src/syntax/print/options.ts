/** Apart from the layout, since the published types reach these options and must not need Prettier's. */
import type { Term } from '../../term/term';
import type { Comment } from '../tokens';
import type { Dialect } from '../dialects/dialect';

export interface PrintOptions {
  readonly lambda?: string;
  readonly dialect?: Dialect;
  /** Each goes before the first subterm that starts after it. */
  readonly comments?: readonly Comment[];
  /** The default prints one line. */
  readonly width?: number;
  /** The indentation of the line on which the text starts. */
  readonly margin?: number;
  /** These subterms stand between `MARKS`. */
  readonly marked?: ReadonlySet<Term>;
}
