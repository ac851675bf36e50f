import assert from 'node:assert/strict';
import { analyseForHvm } from '../../server/src/certify/safety';
import { open } from '../support/editor';
import { ALIASES } from '../support/quantified';
import { APPENDIX, COURSE, textAt } from '../support/source';

const hover = (marked) => open(marked, {}, { markdown: false }).ask('hover')?.contents.value.split('\n\n');

describe('hover', () => {
  it('on a definition has its types, constraints, values, boxes and depth', () => {
    assert.deepEqual(hover('t‸wo = λf x. f (f x)'), [
      'two : !(a ⊸ a) ⊸ !a ⊸ !a',
      'General type, where m + n ≥ 1:',
      'two : !ᵐ⁺ⁿ(a ⊸ a) ⊸ !ᵐ(!ⁿa ⊸ !ⁿa)',
      'Solved by m = 0, n = 1, with 1 box, greatest depth 1.',
    ]);
  });

  it('has the basis', () =>
    assert.equal(hover('‸t = f (f x)')[0], 't : !a\nf : !(a ⊸ a)  -- basis\nx : !a  -- basis'));
  it('tells a hole from the basis', () =>
    assert.equal(hover('‸t = ?h x')[0], 't : a\n?h : b ⊸ a  -- hole\nx : b  -- basis'));
  it('follows a signature, on either name', () => {
    for (const text of ['‸t : !(b ⊸ b)\nt = λx. x', 't : !(b ⊸ b)\n‸t = λx. x']) {
      assert.deepEqual(hover(text), [
        't : !(b ⊸ b)',
        'General type:',
        't : !ᵐ(a ⊸ a)',
        'Solved by m = 1, with 1 box, greatest depth 1.',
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

  it('on a use keeps a long type to four lines', () => {
    const [type, place] = hover(COURSE.replace('n pred m', 'n ‸pred m'));
    assert.ok(type.split('\n').length <= 4 && !type.includes('…'), type);
    assert.equal(place, 'Its type at this use, at box depth 0.');
  });

  it('on a door has the type inside the box', () =>
    assert.deepEqual(hover('t f = !(g 0)[f/‸g]')[1], 'At box depth 1. Used once.'));

  it('gives simple types inside a term that has no EAL type', () => {
    assert.deepEqual(hover(`t ‸u y = u y (${APPENDIX})`), [
      'u : a → a → b',
      'This is only its shape, as far as that is known: the whole term has a simple type but no EAL type. Used once.',
    ]);
    assert.match(hover('‸loop x = loop x').at(-1), /It uses recursion/);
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

describe('the hover of a definition', () => {
  const SIGNED =
    ALIASES +
    COURSE.replace('\nadd m', '\nadd : Nat ⊸ !Nat ⊸ !Nat$&').replace('\npred n', '\npred : Nat ⊸ !!Nat$&');
  const hoversIn = (text) => {
    const { ask, document } = open(text, {}, { markdown: false });
    const definitions = document.items.filter(({ kind }) => kind === 'definition');
    return new Map(
      definitions.map(({ name, start }) => [
        name,
        ask('hover', { position: document.lines.position(start) }).contents.value.split('\n\n'),
      ]),
    );
  };
  /** Up to the count of boxes. */
  const summaryOf = (blocks) => blocks.slice(0, 1 + blocks.findIndex((block) => /\bbox(es)?\b/.test(block)));
  const assertShort = (blocks) => {
    const summary = summaryOf(blocks);
    const code = summary.filter((_, index) => index % 2 === 0).flatMap((block) => block.split('\n'));
    assert.match(summary[1], /^General type/);
    assert.ok(code.length <= 6 && code.every((line) => line.length <= 74), summary.join('\n'));
  };

  for (const [title, text] of [
    ['the course', COURSE],
    ['the course with signatures', SIGNED],
  ])
    it(`leads with both types, on six lines, and the counts, in ${title}`, () => {
      const typed = [...hoversIn(text)].filter(([name]) => name !== 'Y' && name !== 'fact');
      assert.equal(typed.length, 21);
      for (const [name, blocks] of typed) {
        assert.ok(blocks[0].startsWith(`${name} :`));
        assertShort(blocks);
        assert.doesNotMatch(blocks.join(), /Lamping|HVM/);
        if (name !== 'eq') assert.doesNotMatch(blocks.join(), /…|too many/);
      }
    });

  it('runs a long type on, and breaks it inside few brackets', () =>
    assert.deepEqual(hoversIn(COURSE).get('pred')[2].split('\n'), [
      'pred : ((!ᵐ(‹false› ⊸ (a ⊸ b) ⊸ c ⊸ a)',
      '  ⊸ (!ᵐ((a ⊸ b) ⊸ c ⊸ a) ⊸ (!ᵐ(a ⊸ b) ⊸ !ᵐc ⊸ !ᵐb) ⊸ d) ⊸ d)',
      '  ⊸ ((‹0› ⊸ ‹0› ⊸ e) ⊸ e) ⊸ ‹true› ⊸ f) ⊸ f',
    ]));

  it('keeps the unknowns in a general type that it cuts short', () =>
    assert.match(hoversIn(COURSE).get('eq')[2], /^(?=.*…)(?=.*ᵐ)(?=.*ⁿ)(?=.*ᵖ)/s));

  it('stays short with a long name, many arguments, free variables or a long use of an alias', () => {
    const many = Array.from({ length: 80 }, (_, index) => `x${index}`).join(' ');
    assertShort(hover(`‸${'long'.repeat(30)} f ${many} = f (f (x0 x1))`));
    assertShort(hover(`‸t f ${many} = f (f (p (q (r (s ${many})))))`));
    assertShort(hover(`${ALIASES}just : a ⊸ Maybe a\njust x j n = j x\n‸t = just (λf ${many}. f (f x0))`));
  });

  it('has the comment after the counts', () =>
    assert.deepEqual(hoversIn(COURSE).get('succ').slice(3), [
      'Solved by m = 1, with 1 box, greatest depth 1.',
      "Church's numerals.",
    ]));
});

describe('safety in a hover', () => {
  const judged = (text) => {
    const { ask, document } = open(text, {}, { markdown: false });
    analyseForHvm(document.items.at(-1));
    return ask('hover').contents.value.split('\n\n');
  };

  it('is left out for a term that is safe', () => assert.doesNotMatch(judged('‸λx. x').join(), /safe/));

  it('follows the counts of a term that is not safe somewhere', () => {
    const [counts, safety] = judged('two f x = f (f x)\n‸λg. two two').slice(3);
    assert.match(counts, /^Solved by/);
    assert.match(safety, /is safe for Lamping.*, but not for HVM/);
  });

  it('is given for a definition without a type, unless the file requires nothing', () => {
    const text = '‸bad = (λn. n n) 2';
    assert.match(hover(text)[1], /‘bad’ is not safe for Lamping/);
    assert.doesNotMatch(hover(`-- require: nothing\n${text}`).join(), /Lamping|HVM/);
  });
});
