/**
 * The grammars, with shortcuts that save about two thirds of Ohm's time. None of them changes what matches, the
 * nodes down to the tokens, or the place of a failure.
 */
import recipes from '../../../../grammar/recipes.json';
import { remember } from '../../base/collections';
import type { GrammarName } from '../dialects/dialect';
import { type Expression, type Grammar, makeRecipe, type State } from './ohm-internals';
import { FAILED, Recogniser } from './recogniser';

/** Nothing reads the nodes inside these rules. */
export const TOKENS: ReadonlySet<string> = new Set([
  'name',
  'gap',
  'lambda',
  'operator',
  'digits',
  'any',
  'end',
]);
/** No other rule that can nest is tried twice at one place, so with these memoised a match stays linear. */
const MEMOISED: ReadonlySet<string> = new Set(['term', 'type']);

const grammars = new Map<GrammarName, Grammar>();

export function grammarOf(name: GrammarName): Grammar {
  return remember(grammars, name, () => withShortcuts(makeRecipe(recipes[name])));
}

function withShortcuts(grammar: Grammar): Grammar {
  grammar._matchStateInitializer = (state) => (state.eval = evaluate);
  const recogniser = new Recogniser(grammar);
  const visit = (expression: Expression): void => {
    const { ruleName, terms, factors, expr } = expression;
    if (ruleName === undefined) return (terms ?? factors ?? (expr ? [expr] : [])).forEach(visit);
    if (TOKENS.has(ruleName)) matchAsToken(expression, ruleName, recogniser);
    else if (!MEMOISED.has(ruleName)) applyWithoutMemo(expression, grammar.rules[ruleName].body);
  };
  for (let layer = grammar; !layer.isBuiltIn(); layer = layer.superGrammar)
    for (const { body } of Object.values(layer.rules)) visit(body);
  return grammar;
}

/** Ohm's own also traces, collects what it expected, and skips spaces. Our rules are all lexical. */
function evaluate(this: State, expression: Expression): boolean {
  const start = this.inputStream.pos;
  const bindings = this.numBindings();
  if (expression.eval(this)) return true;
  this.inputStream.pos = start;
  this.truncateBindings(bindings);
  return false;
}

/** Ohm would make a node for each character. This makes one, whose last child's offset is that of its gap. */
function matchAsToken(application: Expression, ruleName: string, recogniser: Recogniser): void {
  const rule = recogniser.rule(ruleName);
  application.eval = (state) => {
    const { inputStream } = state;
    const start = inputStream.pos;
    const end = recogniser.run(rule, inputStream.source, start);
    state.processFailure(recogniser.failure, application);
    if (end === FAILED) return false;
    const childOffsets = [recogniser.gapStart - start];
    state.pushBinding({ ruleName, matchLength: end - start, children: NO_CHILDREN, childOffsets }, start);
    inputStream.pos = end;
    return true;
  };
}

const NO_CHILDREN = [] as const;

/** Most such applications end at once, since the rule's first terminal is not there. */
function applyWithoutMemo(application: Expression, body: Expression): void {
  const first = body.factors?.[0].obj;
  application.eval = (state) => {
    const { source, pos: start } = state.inputStream;
    if (first !== undefined && !source.startsWith(first, start)) {
      state.processFailure(start, application);
      return false;
    }
    state._posStack.push(start);
    const node = application.evalOnce(body, state);
    state._posStack.pop();
    if (node) state.pushBinding(node, start);
    return node !== false;
  };
}
