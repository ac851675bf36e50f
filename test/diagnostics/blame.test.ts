import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { inferByReference } from '../../server/src/infer/reference';
import { paste } from '../../server/src/term/paste';
import { lamJson } from '../support/program';
import { COURSE, diagnose, last, verdicts } from '../support/source';

describe("the item's own variable", () => {
  const ARITHMETIC = 'add m n f x = m f (n f x)\nmul m n f = m (n f)\n';
  const DOUBLES = ['double n = add n n', 'double n f x = n f (n f x)', 'double = mul 2'];
  const POLY = 'poly n = add (mul n n) (exp n)';
  const library = (double = DOUBLES[0]) => `${ARITHMETIC}${double}\nexp n = n double 1\n`;
  const errorOf = (text) => diagnose(text).findLast(({ code }) => /^(not-eal|untypeable)$/.test(code));

  it('is underlined and named first, with the uses that clash', () =>
    assert.deepEqual(diagnose(library() + POLY), [
      {
        code: 'untypeable',
        severity: 'error',
        at: 'poly ‹n› = add (mul n n) (exp n)',
        message: [
          '`poly` has no EAL type and no simple type.',
          '`n` is used 3 times, and all its uses share one type. But no single type suits its uses in `mul n n` and `exp n`: a value that `add` copies would have to lie deeper than itself.',
          'Take a separate parameter for each use of `n`, so that each has a type of its own. For a number, a signature with the `Nat` of `std/typed/church` may help too.',
        ].join('\n'),
        related: [
          ['poly ‹n› = add (mul n n) (exp n)', '1. `n` is used 3 times, and all its uses share one type.'],
          ['poly n = add (mul ‹n› n) (exp n)', '2. `n` has that type here, in `mul n n`.'],
          ['poly n = add (mul n ‹n›) (exp n)', '3. `n` must have the same type here, in `mul n n`.'],
          ['poly n = add (mul n n) (exp ‹n›)', '4. `n` must have the same type here, in `exp n`.'],
          [
            '‹add› m n f x = m f (n f x)',
            'The other steps lie inside `add`. To see them, choose Show every step.',
          ],
        ],
      },
    ]));

  it('comes with advice that works', () => {
    assert.equal(verdicts(`${library()}poly a b c = add (mul a b) (exp c)`).at(-1), 'eal');
    const typed = 'import "std/typed/church"\nexp : Nat ⊸ !Nat\nexp n = pow 2 n\npoly : !Nat ⊸ !!Nat\n';
    const poly = 'poly n = add (liftNat (mul n n)) (exp n)';
    assert.deepEqual(lamJson(['check', '-e', typed + poly]).diagnostics, []);
  });

  const blamed = [
    ...DOUBLES.map((double) => [library(double), 'poly ‹n› = add (mul n n) (exp n)']),
    [COURSE, 'poly ‹n› = add (mul n n) (exp 2 n)'],
    [COURSE, 'gap ‹n› = sub (mul n n) n'],
    [COURSE, 'both m ‹n› = pair (pair m m) (sub (mul n n) n)'],
    // Each use is the head of its call, so no step of the cycle is at the variable.
    [library(), 'λ‹n›. add (mul n n) (n double 1)'],
    [library(), 'λk. let ‹m› = k in add (mul m m) (exp m)'],
    [library(), 'add (mul ‹k› k) (exp k)'],
    ['', '(λ‹g›. g g) 3'],
    ['', '2 (λ‹k›. k k) 2'],
    ['nest n = n (λy. n (λz. y))\n', 'nest (λ‹x›. x (x (λi. i)))'],
  ];
  blamed.forEach(([definitions, marked], index) =>
    it(`${index + 1}. ${marked}`, () => {
      const name = /‹(.*)›/.exec(marked)[1];
      const { at, message, related } = errorOf(definitions + marked.replace(/[‹›]/g, ''));
      assert.deepEqual([at, related[0][0]], [marked, marked]);
      assert.match(message, new RegExp(`^.*\n\`${name}\` is used `));
    }),
  );

  it('is not blamed for a failure that its sharing does not cause', () => {
    for (const term of ['λn. pair (pair n n) (sub 5 2)', '(λn. sub n n) 2', '(λn. pair n (sub 5 n)) 2']) {
      const { at, message } = errorOf(COURSE + term);
      assert.match(at, /‹sub›/);
      assert.match(
        message,
        /^This term has no EAL type and no simple type\.\n.*applies one shared `pred` twice/,
      );
    }
  });

  it('starts the story of a type that contains itself', () => {
    const { at, message, related } = diagnose(COURSE).find((found) => found.at.startsWith('eq m n'));
    assert.deepEqual(
      [at, related[0][0]],
      ['eq m n = and (leq m n) (‹leq n m›)', 'eq ‹m› n = and (leq m n) (leq n m)'],
    );
    assert.match(message, /^`eq` needs a recursive type\.\n`m` is used twice.*`leq m n` and `leq n m` need/);
  });

  it('starts every step, the JSON and the diagram', async () => {
    const text = library() + POLY;
    const [{ range, related }] = (await runCommand('check', text, { allSteps: true })).diagnostics;
    assert.deepEqual([range.start, related[0].range], [{ line: 4, character: 5 }, range]);
    assert.match(related[4].message, /^5\. `f` is used twice/);
    assert.match(related.at(-1).message, /That leads back to step 5,/);
    const { output } = await runCommand('export', text, { to: 'svg', name: 'poly' });
    assert.match(output, />1\. ‘n’ is used 3 times/);
  });

  it('starts the story whenever a parameter for each use would give a type', () => {
    const { body } = fc.letrec((tie) => ({
      body: fc.oneof(
        { maxDepth: 3, depthSize: 'xlarge' },
        { weight: 2, arbitrary: fc.constantFrom('n', 'n', 'n', '2') },
        {
          weight: 2,
          arbitrary: fc
            .tuple(fc.constantFrom('exp', 'double'), tie('body'))
            .map((all) => `(${all.join(' ')})`),
        },
        {
          weight: 4,
          arbitrary: fc
            .tuple(fc.constantFrom('add', 'mul', 'n', ''), tie('body'), tie('body'))
            .map((all) => `(${all.join(' ')})`),
        },
      ),
    }));
    const libraries = fc.constantFrom(
      ...DOUBLES.map(library),
      `${COURSE.split('pred n')[0]}double = mul 2\n`,
    );
    // The plain version of the inference is the judge, on the term with its definitions pasted in.
    const hasDepths = (text) => /^(eal|stratified)$/.test(inferByReference(paste(last(text).item)).verdict);
    let stories = 0;
    fc.assert(
      fc.property(libraries, body, (definitions, term) => {
        const parameters = [];
        const apart = term.replace(/\bn\b/g, () => `n${parameters.push(`n${parameters.length + 1}`)}`);
        const text = `${definitions}it n = ${term}`;
        if (hasDepths(text)) return;
        const { at, message, related } = errorOf(text);
        if (hasDepths(`${definitions}it ${parameters.join(' ')} = ${apart}`)) {
          stories++;
          assert.deepEqual([at, related[0][0]], [`it ‹n› = ${term}`, at]);
          assert.match(message, /^`it` has no EAL type.*\n`n` is used /);
        }
        // The uses that it marks fail without the others.
        const marked = related.flatMap(([place, label]) =>
          / type here, in /.test(label) ? place.indexOf('‹') - 'it n = '.length : [],
        );
        if (marked.length === 0 || marked.length >= 3) return;
        const kept = term.replace(/\bn\b/g, (use, offset) =>
          marked.includes(offset) ? use : `free${offset}`,
        );
        assert.ok(!hasDepths(`${definitions}it n = ${kept}`), kept);
      }),
      { numRuns: 400 },
    );
    assert.ok(stories > 20, `only ${stories}`);
  });
});
