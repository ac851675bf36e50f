import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/base/lines';
import { grammarOf } from '../../server/src/syntax/parse/semantics';
import { STANDARD } from '../../server/src/syntax/dialects/standard';
import { tokenize } from '../../server/src/syntax/tokens';
import { isLeaf } from '../../server/src/term/term';
import { bindersOf, subterms } from '../../server/src/term/walk';
import { edit } from '../support/random';
import { parse } from '../support/source';

const TOKENS = [
  'x',
  'ab',
  'é',
  '2',
  '_',
  'let',
  'in',
  'λ',
  '\\',
  '.',
  '->',
  '-o',
  '(',
  ')',
  '!(',
  '[',
  ']',
  ']_{',
  '}',
  '/',
  '=',
  ',',
  ';',
  ' ',
  '\n',
  '--',
  '#',
  '{-',
  '-}',
  '-',
  '{',
  '+',
  '<',
  '|',
  '?',
  'o',
  '^',
  '//',
];
const SEEDS = [
  'λf. [!(g h)[a/g, b/h]]_{f=a,b}',
  'let a = x; b y = y in a {- c -} b -- d\n e',
  '!(g)[f/g]_ \\x->x',
];

describe('the scanner', () => {
  it('finds the comments and the names that the grammar finds, in whole texts', () => {
    const change = fc.record({
      at: fc.nat(),
      remove: fc.nat(1),
      insert: fc.array(fc.constantFrom(...TOKENS), { maxLength: 3 }).map((tokens) => tokens.join('')),
    });
    let accepted = 0;
    const agrees = (seed, changes) => {
      const text = changes.reduce(edit, seed);
      const tokens = tokenize(text, STANDARD);
      if (tokens[0]?.start !== 0 || tokens[0].kind === 'comment') return;
      const blanks = tokens
        .filter(({ kind }) => kind === 'comment')
        .map((token) => ({ ...token, text: ' '.repeat(token.end - token.start) }));
      const matches = (candidate) => grammarOf(STANDARD.grammar).match(candidate, 'Term').succeeded();
      const isAccepted = matches(text);
      assert.equal(matches(applyEdits(text, blanks)), isAccepted, text);
      if (!isAccepted) return;
      accepted++;
      const inTree = subterms(parse(text)).flatMap((term) => (isLeaf(term) ? [term] : bindersOf(term)));
      const names = tokens.filter(({ kind }) => kind === 'name');
      for (const { start, end } of inTree)
        assert.ok(
          names.some((name) => name.start === start && name.end === end),
          text,
        );
    };
    fc.assert(fc.property(fc.constantFrom(...SEEDS), fc.array(change, { maxLength: 3 }), agrees), {
      numRuns: 5000,
    });
    assert.ok(accepted > 500);
  });
});
