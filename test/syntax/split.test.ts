import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { STANDARD } from '../../server/src/syntax/dialects/standard';
import { resplit } from '../../server/src/syntax/split/resplit';
import { split } from '../../server/src/syntax/split/split';
import { edit, edits } from '../support/random';
import { diagnose, ROOT, verdicts } from '../support/source';

const items = (text) => split(text, STANDARD).map(({ start, end }) => text.slice(start, end));

describe('splitting a file into items', () => {
  const examples = {
    'a semicolon, and the first column': ['a = x; b = y\nc d\n  e', ['a = x', 'b = y', 'c d\n  e']],
    'an open bracket': ['a = (x\ny)\nz', ['a = (x\ny)', 'z']],
    'a trailing = or binder': ['a =\nx\n\\y.\ny\n\\z\nz', ['a =\nx', '\\y.\ny', '\\z\nz']],
    'a let without its body': ['a = let\nb = x;\nc = y\nin\nc\nd', ['a = let\nb = x;\nc = y\nin\nc', 'd']],
    'a signature over two lines': ['a : x -o\ny\na = z', ['a : x -o\ny', 'a = z']],
    'a bracket that is never closed, before definitions': ['a = (x\nb = y)\nc', ['a = (x', 'b = y)', 'c']],
    'a bracket that is never closed, before bare terms': ['(x\ny\n(z)', ['(x', 'y', '(z)']],
    'a let that is never closed': ['a = let b = x;\nc = y;\nd', ['a = let b = x', 'c = y', 'd']],
    'a program without its in': ['let\n  a = x;\n  b = y;\nb', ['a = x', 'b = y', 'b']],
    'a broken binding of an inner let': [
      '\\y. let\na = (x;\nb = x\nin b\nc = z',
      ['\\y. let\na = (x;\nb = x\nin b', 'c = z'],
    ],
    'a comment that is never closed': ['a = x {- oh\nb = y', ['a = x {- oh', 'b = y']],
    'a program, whose body runs on': [
      'let a = x; b = y in\na\nb\nc = z',
      ['a = x', 'b = y', 'a\nb', 'c = z'],
    ],
    'nested outermost lets': ['let a = x in let b = y in b; c', ['a = x', 'b = y', 'b', 'c']],
    'bindings without semicolons': ['let a = x\n    b = y\nin b', ['a = x', 'b = y', 'b']],
    'a let in parentheses, which shares': ['(let a = x in a)', ['(let a = x in a)']],
    'an indented file': ['  a = x\n  b = y', ['a = x', 'b = y']],
    'comments between the lines of an item': [
      'a = x\n-- c\n  y -- d\n{- e -} b = z',
      ['a = x\n-- c\n  y', 'b = z'],
    ],
    'a contraction over two lines': ['a = [p q]_{f\n  x=p,q}', ['a = [p q]_{f\n  x=p,q}']],
    'CR and CRLF': ['a\rb\r\nc', ['a', 'b', 'c']],
  };
  for (const [name, [text, expected]] of Object.entries(examples))
    it(name, () => assert.deepEqual(items(text), expected));
});

describe('the dialects', () => {
  const folder = join(ROOT, 'test/cases/dialects');
  const stated = {
    'elsa.lam': ['eal', 'eal'],
    'equations.lam': Array(7).fill('eal'),
    'filter.lam': ['eal'],
    'lines.lam': ['eal', 'stratified', 'untypeable'],
  };
  for (const name of readdirSync(folder)) {
    it(`${name} has the verdicts in its comments`, () => {
      const text = readFileSync(join(folder, name), 'utf8');
      const comments = [...text.matchAll(/\S +-- ([a-z-]+)/g)].map((match) => match[1]);
      assert.deepEqual(verdicts(text), stated[name] ?? comments);
    });
  }

  it('names C macros once', () => {
    const [only, ...rest] = diagnose('#define PAIR(a,b) \\p p a b\nx = PAIR(y,z)\nw = PAIR(z,y)');
    assert.deepEqual([only.code, rest], ['dialect', []]);
    assert.match(only.message, /C preprocessor/);
  });

  it('takes a comment that starts with #define for a comment', () => {
    assert.deepEqual(diagnose('#define id as \\x. x\nid = \\x. x\nid id'), []);
    assert.deepEqual(diagnose('{-\n#include <x>\n-}\na = 1'), []);
  });

  it('lets a single @ cost only its item', () => {
    assert.deepEqual(verdicts('a = λx. x\n@b = a\nc = a'), ['eal', 'invalid', 'eal']);
  });
});

describe('splitting around an edit', () => {
  it('gives the same pieces as splitting the whole file', () => {
    const lines = [
      'a = x',
      'b y = (x y)',
      'c : t',
      '  d = x;',
      'e =',
      '(x',
      'y)',
      'f x',
      'let',
      'let g = x;',
      'in',
      'in x',
      'h = let k = x in k',
      'i\n  = x',
      '{- c',
      '-- -}',
      'j = (x\ny)',
      '',
      'a = x; b = y',
    ];
    const files = fc
      .array(fc.oneof(fc.constantFrom(...lines), fc.constantFrom(...lines.slice(0, 4))), {
        minLength: 6,
        maxLength: 14,
      })
      .map((chosen) => chosen.join('\n'));
    const changes = fc.oneof(
      edits,
      fc.record({
        at: fc.nat(),
        remove: fc.nat(12),
        insert: fc.constantFrom(...lines.map((line) => `\n${line}\n`)),
      }),
    );
    let partial = 0;
    const agrees = (before, change) => {
      const [old, after] = [split(before, STANDARD), edit(before, change)];
      const { from, to, pieces, shift } = resplit(before, after, old, STANDARD);
      partial += Number(to - from < old.length);
      const moved = old
        .slice(to)
        .map((piece) => ({ ...piece, start: piece.start + shift, end: piece.end + shift }));
      assert.deepEqual([...old.slice(0, from), ...pieces, ...moved], split(after, STANDARD));
    };
    fc.assert(fc.property(files, changes, agrees), { numRuns: 20_000 });
    assert.ok(partial > 2000, `only ${partial} edits were split in part`);
  });
});
