import assert from 'node:assert/strict';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from '../../server/src/ide/common/protocol';
import { open } from '../support/editor';
import { textAt } from '../support/source';

describe('inlay hints', () => {
  const hinted = (text, settings) => {
    const { ask, apply, whole } = open(text, settings);
    return apply(
      ask('inlayHint', { range: whole }).map(({ position, label, paddingLeft }) => ({
        range: { start: position, end: position },
        newText: (paddingLeft ? ' ' : '') + label,
      })),
    );
  };

  it('show the type of each certified item that has no signature', () => {
    assert.equal(
      hinted('id x = x -- c\nk : a ⊸ b ⊸ a\nk x y = x\nbad = (λn. n n) 2\nid'),
      'id x = x : a ⊸ a -- c\nk : a ⊸ b ⊸ a\nk x y = x\nbad = (λn. n n) 2\nid : a ⊸ a',
    );
  });
  it('show boxes in place, and the terms that enter by a door', () => {
    const settings = { typeHints: false, boxHints: true };
    assert.equal(hinted('2 2 2', settings), '2 !⟦2⟧ !!⟦2⟧');
    assert.equal(hinted('λn f x. f (n f x)', settings), 'λn f x. !⟦f (↑⟦n f x⟧)⟧');
    assert.equal(hinted('2 !(2)', settings), '2 !(2)');
  });
  it('can be turned off', () => assert.equal(hinted('2 2', { typeHints: false }), '2 2'));
});

describe('semantic tokens', () => {
  it('tell apart definitions, numerals, and free, unused, linear and copied variables', () => {
    const { ask, document } = open('t : a\nt f x u =\n  f (f x) y t 2');
    const { data } = ask('semanticTokens/full', { range: undefined });
    const tokens = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      const [down, right, length, type, bits] = data.slice(index, index + 5);
      [line, column] = [line + down, down === 0 ? column + right : right];
      tokens.push(
        [
          document.lines.line(line).slice(column, column + length),
          TOKEN_TYPES[type],
          ...TOKEN_MODIFIERS.filter((_, bit) => bits & (1 << bit)),
        ].join(' '),
      );
    }
    assert.deepEqual(tokens, [
      't function',
      'a typeParameter',
      't function declaration',
      'f parameter declaration copied',
      'x parameter declaration linear',
      'u parameter declaration unused',
      'f parameter copied',
      'f parameter copied',
      'x parameter linear',
      'y variable free',
      't function',
      '2 number',
    ]);
  });
});

describe('structure', () => {
  it('has an outline, with broken items too', () =>
    assert.deepEqual(
      open('a : b\na = (\nlet c = 1 in c\n  c')
        .ask('documentSymbol')
        .map(({ name }) => name),
      ['a', 'c', 'c c'],
    ));

  it('folds items, subterms and comments', () => {
    const folds = open('-- a\n-- b\nt =\n  f (λx.\n    x)\n    y\n\n-- c\nu = 1').ask('foldingRange');
    assert.deepEqual(
      folds.map(({ startLine, endLine, kind }) => [startLine, endLine, kind]),
      [
        [0, 1, 'comment'],
        [2, 5, undefined],
        [3, 5, undefined],
      ],
    );
  });

  it('selects by subterm', () => {
    const { ask, document } = open('t = λf x. f (f x) x');
    const texts = [];
    for (
      let [selection] = ask('selectionRange', { positions: [{ line: 0, character: 15 }] });
      selection;
      selection = selection.parent
    )
      texts.push(textAt(document, selection.range));
    assert.deepEqual(texts, [
      'x',
      'f x',
      'f (f x)',
      'f (f x) x',
      'x. f (f x) x',
      'λf x. f (f x) x',
      't = λf x. f (f x) x',
    ]);
  });

  it('puts a lens on each bare term', () =>
    assert.deepEqual(
      open('a = 1\na\n\n2')
        .ask('codeLens')
        .map(({ range, command }) => [range.start.line, command.title]),
      [
        [1, 'Evaluate'],
        [1, 'Safe for Lamping · checking HVM…'],
        [3, 'Evaluate'],
        [3, 'Safe for Lamping · checking HVM…'],
      ],
    ));
});

describe('formatting', () => {
  const after = (text, feature) => {
    const { ask, apply } = open(text);
    return apply(ask(feature));
  };

  it('lays out the items that parse, and leaves the others', () => {
    assert.equal(after('a=λx.(x)', 'formatting'), 'a = λx. x\n');
    assert.equal(after('a=λx.(x\nb=λy.(y)', 'formatting'), 'a=λx.(x\nb = λy. y\n');
  });
});
