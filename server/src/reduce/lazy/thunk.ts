/** What the lazy evaluator holds. */
import type { Form } from '../../term/data';
import type { Linked } from '../../term/paste';
import type { Binder, Lambda, Leaf, Term } from '../../term/term';

export interface Environment {
  readonly source: Linked;
  readonly binder?: Binder;
  readonly thunk?: Thunk;
  readonly outer?: Environment;
}

export type Value =
  | { readonly kind: 'closure'; readonly fn: Lambda; readonly environment: Environment }
  | { readonly kind: 'head'; readonly leaf: () => Leaf; readonly isBound: boolean }
  | { readonly kind: 'data'; readonly form: Form; readonly parts: readonly Thunk[] }
  | { readonly kind: 'stuck'; readonly fn: Value; readonly argument: Thunk };

/** It gives up its environment when it is entered, so one without an environment or a value is being evaluated. */
export interface Thunk {
  readonly term?: Term;
  environment: Environment | undefined;
  value: Value | undefined;
}

export function evaluated(value: Value): Thunk {
  return { term: undefined, environment: undefined, value };
}
