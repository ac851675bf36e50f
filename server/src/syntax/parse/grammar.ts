/**
 * The grammars, with three shortcuts that more than halve Ohm's time. None of them changes what matches, the
 * nodes down to the tokens, or the place of a failure.
 */
import recipes from '../../../../grammar/recipes.json';
import { remember } from '../../base/collections';
import type { GrammarName } from '../dialects/dialect';
import { type Expression, type Grammar, makeRecipe, type State } from './ohm-internals';
import { FAILED, Recogniser } from './recogniser';

/** Nothing reads the nodes inside these rules. */
export const TOKENS: ReadonlySet<string> = new Set(['name', 'gap', 'lambda', 'operator', 'digits', 'end']);

const grammars = new Map<GrammarName, Grammar>();

export function grammarOf(name: GrammarName): Grammar {
  return remember(grammars, name, () => withShortcuts(makeRecipe(recipes[name])));
}

function withShortcuts(grammar: Grammar): Grammar {
  grammar._matchStateInitializer = skipNoSpaces;
  const recogniser = new Recogniser(grammar);
  const visit = (expression: Expression): void => {
    const { ruleName, terms, factors, expr } = expression;
    if (ruleName === undefined) return (terms ?? factors ?? (expr ? [expr] : [])).forEach(visit);
    const first = grammar.rules[ruleName].body.factors?.[0].obj;
    if (TOKENS.has(ruleName)) matchAsToken(expression, ruleName, recogniser);
    else if (first) lookFirstFor(expression, first);
  };
  for (let layer = grammar; !layer.isBuiltIn(); layer = layer.superGrammar)
    for (const { body } of Object.values(layer.rules)) visit(body);
  return grammar;
}

/** Before each expression Ohm works out whether to skip spaces. Our rules are all lexical. */
function skipNoSpaces(state: State): void {
  state.maybeSkipSpacesBefore = skipNothing;
}

function skipNothing(): void {}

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

/** Applying a rule costs far more than finding that its first terminal is not there. */
function lookFirstFor(application: Expression, terminal: string): void {
  const apply = application.eval.bind(application);
  application.eval = (state) => {
    const { source, pos } = state.inputStream;
    if (source.startsWith(terminal, pos)) return apply(state);
    state.processFailure(pos, application);
    return false;
  };
}
