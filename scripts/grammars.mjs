// Compiles the grammars to Ohm's recipes, since reading a grammar takes Ohm longer than all the rest of a start.
import { readFileSync, writeFileSync } from 'node:fs';
import { grammars } from 'ohm-js';

export function compileGrammars() {
  const recipes = ['lam', 'hvm4']
    .flatMap((file) => Object.values(grammars(readFileSync(`grammar/${file}.ohm`, 'utf8'))))
    .map((grammar) => [grammar.name, grammar.toRecipe()]);
  writeFileSync('grammar/recipes.json', JSON.stringify(Object.fromEntries(recipes)));
}
