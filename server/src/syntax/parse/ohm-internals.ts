/** What lam uses of Ohm beyond its declared types. package.json pins Ohm's version for that reason. */
import * as ohm from 'ohm-js';

/** A child's offset counts from its rule's start, also inside an iteration. */
export interface Node {
  /** None for a terminal or an iteration. */
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children: readonly Node[];
  readonly childOffsets: readonly number[];
}

/** Of one match. */
export interface State {
  readonly inputStream: { readonly source: string; pos: number };
  /** The starts of the rules that are being matched. */
  readonly _posStack: number[];
  eval(expression: Expression): boolean;
  numBindings(): number;
  truncateBindings(count: number): void;
  pushBinding(node: Node, start: number): void;
  processFailure(offset: number, expression: Expression): void;
}

/** A part of a rule. Which of these fields it has depends on its class. */
export interface Expression {
  readonly terms?: readonly Expression[];
  readonly factors?: readonly Expression[];
  readonly expr?: Expression;
  readonly ruleName?: string;
  /** The text of a terminal. */
  readonly obj?: string;
  readonly from?: string;
  readonly to?: string;
  readonly pattern?: RegExp;
  readonly minNumMatches?: number;
  readonly maxNumMatches?: number;
  eval(state: State): boolean;
  /** For the application of a rule: matches its body, and makes its node. */
  evalOnce(body: Expression, state: State): Node | false;
}

export interface Grammar {
  readonly rules: Readonly<Record<string, { readonly body: Expression }>>;
  readonly superGrammar: Grammar;
  isBuiltIn(): boolean;
  match(text: string, rule: string): ohm.MatchResult & { readonly _cst: Node };
  _matchStateInitializer?: (state: State) => void;
}

export const { makeRecipe, pexprs } = ohm as unknown as {
  makeRecipe: (recipe: string) => Grammar;
  pexprs: Record<'any' | 'end', Expression> & Record<'Not' | 'Lookahead', new () => object>;
};
