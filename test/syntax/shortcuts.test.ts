import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { grammars } from 'ohm-js';
import { grammarOf, TOKENS } from '../../server/src/syntax/parse/grammar';
import { hvm4Programs } from '../support/hvm4-programs';
import { edit, edits } from '../support/random';

const PLAIN = Object.assign(
  {},
  ...['lam', 'hvm4'].map((file) => grammars(readFileSync(`grammar/${file}.ohm`, 'utf8'))),
);

const SEEDS = {
  Lam: [
    "f-g é' = λx y → letter in-1 (x <+> 𝑥) {- a {- b -} -} | let i = 𝜆z z in i -- c\n\u00A0is?",
    'f = [!^2(g h)[a/g, \\q -> q/h]]_{z=a,b} # c',
  ],
  Paper: ['f = λx.λy.(x y) // c\n a == b'],
  Lamb: ['@f = λx.λy.x(y, @g) {- c -}'],
  Letters: ["F = \\xy'.x(é 12 Two-b) + ; c"],
  Hvm4: ['@f = λ&x. !y&L = x₀ <= 12; λ{#A: 3n+y₁; \'c\': [a$_, "s"]; _: &L{1, ↑*}} // c\n'],
};

/** The tree down to its tokens, with the place of the gap in each name. */
function outline({ ruleName, matchLength, children = [], childOffsets }) {
  if (TOKENS.has(ruleName)) return [ruleName, matchLength, ruleName === 'name' && childOffsets.at(-1)];
  return [ruleName, matchLength, childOffsets, children.map(outline)];
}

describe('a grammar with shortcuts', () => {
  it('gives the tree, or the place of the failure, that Ohm gives without them', () => {
    const seeds = fc.oneof(
      {
        weight: 5,
        arbitrary: fc.constantFrom(
          ...Object.entries(SEEDS).flatMap(([name, texts]) => texts.map((text) => [name, text])),
        ),
      },
      { weight: 1, arbitrary: hvm4Programs.map((text) => ['Hvm4', text.trim().split('\n').at(-1)]) },
    );
    const seen = { matched: 0, failed: 0 };
    fc.assert(
      fc.property(seeds, fc.array(edits, { maxLength: 2 }), ([name, seed], changes) => {
        const text = changes.reduce(edit, seed);
        const [ours, plain] = [grammarOf(name), PLAIN[name]].map((grammar) => {
          const result = grammar.match(text, 'definition');
          return result.failed() ? result.getRightmostFailurePosition() : outline(result._cst);
        });
        assert.equal(JSON.stringify(ours), JSON.stringify(plain));
        seen[typeof plain === 'number' ? 'failed' : 'matched']++;
      }),
      { numRuns: Number(process.env.RUNS ?? 600) },
    );
    assert.ok(seen.matched > 150 && seen.failed > 100, JSON.stringify(seen));
  });

  it('tries no rule again and again, however deep an unfinished item nests', () => {
    const OPENINGS = {
      Lam: ['(', 'λx y. ', '!(a)[', '[', 'let a = ', 'a | '],
      Paper: ['λx.', 'λx y.'],
      Lamb: ['a(', 'a(b, '],
      Hvm4: [
        '(',
        'f(',
        'λx,y. ',
        'λ{',
        'λ{0: ',
        '!f = λx. ',
        '!x&(',
        '&(',
        '&L{',
        '↑',
        '[',
        '#A{',
        '1n+',
        '^(',
      ],
    };
    for (const [name, openings] of Object.entries(OPENINGS))
      for (const opening of openings) {
        // Twice the work at each level would never end.
        const text = `${name === 'Hvm4' ? '@' : ''}f = ${opening.repeat(60)}`;
        assert.equal(
          grammarOf(name).match(text, 'definition').getRightmostFailurePosition(),
          text.length,
          opening,
        );
      }
  });
});
