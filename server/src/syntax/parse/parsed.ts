/** What the parse of an item gives, in any dialect. */
import type { Abandonment } from '../../base/abandon';
import type { Span } from '../../base/span';
import type { Binder, Name, Term, Variable } from '../../term/term';
import type { Type, TypeSpans } from '../../term/type';
import type { SyntaxFault } from './syntax-error';

export type Parsed =
  | ({ readonly kind: 'term' } & TermTree)
  | ({ readonly kind: 'type' } & TypeTree)
  | { readonly kind: 'import'; readonly path: string; readonly span: Span }
  | ({ readonly kind: 'broken' } & SyntaxFault)
  | ({ readonly kind: 'abandoned' } & Abandonment);

export interface TermTree {
  readonly term: Term;
  /** Every occurrence of a name that the item does not bind, in source order. */
  readonly names: readonly Name[];
  /** It has a box or a contraction, so it is checked as written. */
  readonly isNeal: boolean;
  /** It has an `A | B`, so it stands for many terms. */
  readonly hasChoice: boolean;
  /** It is no λ-term: it has something that only HVM4's language has. */
  readonly hasData: boolean;
  /** The first variable that a `let` uses in its own value. */
  readonly selfReference: Variable | undefined;
  /** In HVM4's language: where it has syntax that only some versions read. */
  readonly versionedForms?: readonly VersionedForm[];
}

export interface VersionedForm extends Span {
  readonly form:
    'guarded reduction' | 'long name' | 'unscoped λ' | 'dup with two names' | 'form of superposition';
}

export interface TypeTree {
  readonly type: Type;
  readonly spans: ReadonlyMap<Type, TypeSpans>;
  /** Of an alias. */
  readonly parameters: readonly Binder[];
}
