import assert from 'node:assert/strict';
import { open } from '../support/editor';
import { APPENDIX, textAt } from '../support/source';

const hover = (marked) => open(marked, {}, { markdown: false }).ask('hover')?.contents.value.split('\n\n');

describe('hover', () => {
  it('on a definition has its types, constraints, values, boxes and depth', () => {
    assert.deepEqual(hover('t‸wo = λf x. f (f x)'), [
      'two : !(a ⊸ a) ⊸ !a ⊸ !a',
      '1 box, greatest depth 1. ‘two’ is safe for Lamping. For HVM, lam judges its calls.',
      'General type:',
      'two : !ᵐ⁺ⁿ(a ⊸ a) ⊸ !ᵐ(!ⁿa ⊸ !ⁿa)',
      'where m + n ≥ 1. Solved by m = 0, n = 1.',
    ]);
  });

  it('has the basis', () =>
    assert.equal(hover('‸t = f (f x)')[0], 't : !a\nf : !(a ⊸ a)  -- basis\nx : !a  -- basis'));
  it('follows a signature, on either name', () => {
    for (const text of ['‸t : !(b ⊸ b)\nt = λx. x', 't : !(b ⊸ b)\n‸t = λx. x']) {
      assert.deepEqual(hover(text).slice(0, 2), [
        't : !(b ⊸ b)',
        '1 box, greatest depth 1. ‘t’ is safe for Lamping. For HVM, lam judges its calls.',
      ]);
    }
  });

  it('on a binder has its type and how often it is used', () => {
    assert.deepEqual(hover('t = λ‸f x. f (f x)'), [
      'f : !(a ⊸ a)',
      'At box depth 0. Used twice, so it is copied.',
    ]);
    assert.deepEqual(hover('t ‸x y = y'), ['x : a', 'At box depth 0. Never used.']);
  });

  it('on a variable has its type inside and outside the box', () => {
    assert.deepEqual(hover('t = λf x. f (f ‸x)'), [
      'x : a',
      'At box depth 1. Used once.',
      'Where it is bound, at depth 0:',
      'x : !a',
    ]);
  });

  it('on a λ and on an application has its type and depth', () => {
    assert.deepEqual(hover('t = 2 (‸λy. y)'), ['λy. y : a ⊸ a', 'At box depth 1.']);
    assert.deepEqual(hover('t = λf x. f ‸(f x)'), ['f (f x) : a', 'At box depth 1.']);
  });

  it('on a use has the type at this use', () => {
    assert.deepEqual(hover('id x = x\nt = 2 ‸id'), ['id : a ⊸ a', 'Its type at this use, at box depth 1.']);
    assert.deepEqual(hover('id x = x\nt = ‸id 2'), [
      'id : ‹2› ⊸ !(a ⊸ a) ⊸ !a ⊸ !a',
      'Its type at this use, at box depth 0.',
      'On its own:',
      'id : a ⊸ a',
    ]);
  });

  it('on a door has the type inside the box', () =>
    assert.deepEqual(hover('t f = !(g 0)[f/‸g]')[1], 'At box depth 1. Used once.'));

  it('gives simple types inside a term that has no EAL type', () => {
    assert.deepEqual(hover(`t ‸u y = u y (${APPENDIX})`), [
      'u : a → a → b',
      'This is only its shape, as far as that is known: the whole term has a simple type but no EAL type. Used once.',
    ]);
    assert.match(hover('‸loop x = loop x')[1], /It uses recursion/);
  });

  it('gives nothing in a comment or a broken item', () => {
    for (const text of ['-- ‸a\nt = x', 't = (‸x', '‸']) assert.equal(hover(text), undefined);
  });

  it('keeps the text of the file inside code blocks, and marks what it describes', () => {
    const { ask, document } = open("t = λ__x__'. ‸__x__'");
    const { contents, range } = ask('hover');
    assert.deepEqual([contents.kind, textAt(document, range)], ['markdown', "__x__'"]);
    assert.doesNotMatch(contents.value.replace(/```lam\n.*?\n```/gs, ''), /__x/);
  });
});
