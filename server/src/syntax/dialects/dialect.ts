/** One way to write a file. All of them give the same items and terms. */
import type { Requirement } from '../../term/runtimes';
import type { Lexicon, TokenKind } from '../scanner';

/** For a front end, which loads no grammar. */
export const DIALECT_NAMES = ['standard', 'paper', 'letters', 'lamb', 'elsa', 'hvm4'];

/** Those in grammar/. */
export type GrammarName = 'Lam' | 'Paper' | 'Letters' | 'Lamb' | 'Elsa' | 'Hvm4';

export interface Dialect extends Lexicon {
  /** As in the comment `-- syntax: paper`. */
  readonly name: string;
  readonly grammar: GrammarName;
  /** A λ takes the smallest term after it, instead of reaching as far right as it can. */
  readonly hasShortLambdas?: boolean;
  /** Applications are written `f(a, b)`. */
  readonly hasCalls?: boolean;
  readonly hasLet: boolean;
  /** `letrec` is a keyword. */
  readonly hasLetrec?: boolean;
  /** How a function is printed, whatever signs the user wrote. */
  readonly lambda?: { readonly sign: string; readonly arrow: string };
  /** No name is defined twice, and a definition uses only those above it. */
  readonly hasElsaRules?: boolean;
  /** What stands between the variables of nested λs, which are written with this sign. */
  readonly betweenBinders: (sign: string) => string;
  /** The definition that is run if a file has no bare term. */
  readonly main: string;
  /** For a token that cannot stand where it does: what the user may have meant. */
  readonly advice?: Partial<Record<TokenKind, string>>;
  /** Of its files, unless they or the user say otherwise. */
  readonly requirement?: Requirement;
  /** Whether a text is in this dialect without saying so. That may hold only of texts that are errors in the standard one. */
  readonly claims?: (text: string) => boolean;
}
