import assert from 'node:assert/strict';
import { open } from '../support/editor';

/** The text with ‹› around each of the ranges that a feature gives. */
function marked(text, feature, params = {}) {
  const { ask, apply } = open(text);
  const ranges = [ask(feature, params) ?? []].flat().map(({ range }) => range);
  return apply(
    ranges.flatMap(({ start, end }) => [
      { range: { start, end: start }, newText: '‹' },
      { range: { start: end, end }, newText: '›' },
    ]),
  );
}

function renamed(text, newName) {
  const { ask, apply } = open(text);
  return apply(ask('rename', { newName }));
}

describe('navigation', () => {
  it('goes to the binder that is in scope', () =>
    assert.equal(marked('λx. λx. ‸x', 'definition'), 'λx. λ‹x›. x'));
  it('goes to the nearest definition above', () =>
    assert.equal(marked('a = 1\na = 2\n‸a\na = 3', 'definition'), 'a = 1\n‹a› = 2\na\na = 3'));
  it('goes to a door and to a copy', () => {
    assert.equal(marked('λf. !(‸f)[f/f]', 'definition'), 'λf. !(f)[f/‹f›]');
    assert.equal(marked('λf. [a ‸b]_{f=a,b}', 'definition'), 'λf. [a b]_{f=a,‹b›}');
  });
  it('goes nowhere from a free variable', () => assert.equal(marked('‸y', 'definition'), 'y'));

  it('finds references, signatures included, with or without the declaration', () => {
    const text = 'a : b\n‸a = 1\nc = a (λa. a) a';
    assert.equal(
      marked(text, 'references', { context: { includeDeclaration: true } }),
      '‹a› : b\n‹a› = 1\nc = ‹a› (λa. a) ‹a›',
    );
    assert.equal(
      marked(text, 'references', { context: { includeDeclaration: false } }),
      '‹a› : b\na = 1\nc = ‹a› (λa. a) ‹a›',
    );
  });

  it('highlights inside a term that has no type', () =>
    assert.equal(marked('r ‸x = r x x', 'documentHighlight'), 'r ‹x› = r ‹x› ‹x›'));
  it('counts UTF-16 units', () =>
    assert.deepEqual(open('λ𝔹. ‸𝔹').ask('definition').range, {
      start: { line: 0, character: 1 },
      end: { line: 0, character: 3 },
    }));
});

describe('rename', () => {
  it('renames a variable, and leaves its namesakes', () =>
    assert.equal(renamed('λ‸x. x (λx. x)', 'y'), 'λy. y (λx. x)'));
  it('renames a door apart from its value', () =>
    assert.equal(renamed('λf. !(‸f)[f/f]', 'g'), 'λf. !(g)[f/g]'));
  it('renames a definition with its signature and uses', () =>
    assert.equal(renamed('a : b\na = 1\nlet c = ‸a in a', 'one'), 'one : b\none = 1\nlet c = one in one'));
  it('says why a name that may come from a failed import cannot be renamed', () =>
    assert.throws(
      () => renamed('import "missing.lam"\n‸add', 'plus'),
      /add. cannot be renamed.*Mend that import/s,
    ));
  it('renames a free variable in the whole file', () =>
    assert.equal(renamed('a = ‸y\nb = y', 'z'), 'a = z\nb = z'));
  it('allows a shadowing that captures nothing', () =>
    assert.equal(renamed('λx. x (λ‸y. y)', 'x'), 'λx. x (λx. x)'));

  const refusals = [
    ['λx ‸y. x y', 'x', /would capture/],
    ['λ‸x y. x y', 'y', /would capture/],
    ['a = 1\nλ‸x. x a', 'a', /would capture/],
    ['λf. let ‸k = f in k', 'f', /would capture/],
    ['‸a = 1\nλx. a', 'x', /would capture a variable in the item on line 2/],
    ['‸a = 1\nb = 2', 'b', /already defined/],
    ['‸a = 1\nb = y', 'y', /already stands for a free variable/],
    ['‸a = 1\nb = 2', '2', /already stands for a numeral/],
    ['‸a = 1\nb = (a', 'c', /does not parse/],
    ['‸a = 1\nb = c (', 'c', /does not parse/],
    ['λ‸x. x', 'in', /is not a name/],
    ['λ‸x. x', 'a b', /is not a name/],
  ];
  for (const [text, name, message] of refusals)
    it(`refuses ${name} in ${JSON.stringify(text)}`, () => assert.throws(() => renamed(text, name), message));
});

describe('completion', () => {
  const offers = (text) =>
    open(text)
      .ask('completion')
      .items.map(({ label, detail }) => (detail ? `${label} : ${detail}` : label));
  const ALWAYS = ['let', 'in', 'import', 'λ : lambda'];

  it('offers the names in scope with their types', () => {
    assert.deepEqual(offers('id x = x\n(λu. u) (λf. f ‸)'), ['f : a ⊸ b', 'id : a ⊸ a', ...ALWAYS]);
  });
  it('works in an item that is still being typed', () => {
    for (const text of [
      't = λfirst second. first (se‸',
      't = λfirst second. ‸',
      't first second =\n  ‸\nu = 1',
    ]) {
      assert.deepEqual(
        offers(text)
          .slice(0, 2)
          .map((entry) => entry.split(' ')[0]),
        ['first', 'second'],
        text,
      );
    }
  });
  it('offers no variable of the item above', () =>
    assert.deepEqual(offers('id x = x\n‸'), ['id : a ⊸ a', ...ALWAYS]));
  it('keeps out of the way of a new binder, and of comments', () => {
    for (const text of [
      'xs = 1\nt = \\‸',
      'xs = 1\nt = \\x‸',
      'xs = 1\nt = λf x‸. f',
      'xs = 1\nt = λf x‸\nu = 1',
      'xs = 1 -- x‸',
    ])
      assert.deepEqual(offers(text), [], text);
  });
  it('offers the arrow and the quantifier in a signature', () =>
    assert.deepEqual(offers('t : a ‸'), ['⊸ : lollipop', '∀ : forall']));
});
