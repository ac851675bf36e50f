// Compiles the grammars to Ohm's recipes. Each stays a string, so that only the dialect in use costs any time.
import { readFileSync, writeFileSync } from 'node:fs';
import { grammars } from 'ohm-js';

/** Ohm needs a grammar's text only for messages that lam never shows. */
const withoutText = (key, value) => (key === 'source' || key === 'sourceInterval' ? undefined : value);

export function compileGrammars() {
  const recipes = ['lam', 'hvm4']
    .flatMap((file) => Object.values(grammars(readFileSync(`grammar/${file}.ohm`, 'utf8'))))
    .map((grammar) => [grammar.name, JSON.stringify(JSON.parse(grammar.toRecipe()), withoutText)]);
  writeFileSync('grammar/recipes.json', JSON.stringify(Object.fromEntries(recipes)));
}
