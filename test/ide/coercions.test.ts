import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { applyEdits } from '../../server/src/base/lines';
import { dataStoryOf } from '../../server/src/diagnostics/data-story';
import { coercionEdits } from '../../server/src/edits/coercion';
import { typeOfSignature } from '../../server/src/model/types/aliases';
import { interpretationOf } from '../../server/src/model/types/check';
import { coercionPlanOf } from '../../server/src/model/types/coercions';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { numeralValue } from '../../server/src/term/numeral';
import { offers, open, SHIPPED } from '../support/editor';
import { lam, lamJson } from '../support/program';
import { LIBRARY, numericTerms } from '../support/quantified';
import { casesIn, diagnosticsOf, parse } from '../support/source';

const fixes = (marked, files) => offers(marked, /^(Pass|In .*, pass) /, files);
const adviceFor = (text) => lamJson(['check', '-'], { input: text.replace('‸', '') }).diagnostics[0].advice;
const TYPED = 'import "std/typed/church"\n';
const MAX = 'max : Nat ⊸ Nat ⊸ Nat\n‸max m n = add (sub m n) n';
const MENDED = 'max : !!Nat ⊸ !Nat ⊸ !!Nat\nmax m n = add (sub m n) (liftNat n)';
const OWN = `succ n f x = f (n f x)
pred : Nat ⊸ Nat
pred n f x = n (λg h. h (g f)) (λ_. x) (λx. x)
add : Nat ⊸ Nat ⊸ Nat
add m n f x = m f (n f x)
sub : !Nat ⊸ Nat ⊸ !Nat
sub m n = n pred m
`;

describe('the quick fix with coercions', () => {
  it('mends the term and its signature, from either of them', () => {
    for (const marked of [MAX, `‸${MAX.replace('‸', '')}`]) {
      const [{ title, text, problems, kind, isPreferred }] = fixes(TYPED + marked);
      assert.equal(
        title,
        'Pass the second ‘n’ through ‘liftNat’, and change the signature to ‘!!Nat ⊸ !Nat ⊸ !!Nat’',
      );
      assert.deepEqual([text, problems, kind, isPreferred], [TYPED + MENDED, [], 'quickfix', true]);
    }
  });

  it('keeps a signature that then holds, and the layout of the term', () => {
    const text = (use) =>
      `${TYPED}max : !!!Nat ⊸ !Nat ⊸ !!!Nat\nmax m n =\n  add (sub  m n) -- more\n  ${use}`;
    const [{ title, text: mended }] = fixes(text('‸n'));
    assert.deepEqual([title, mended], ['Pass the second ‘n’ through ‘liftNat’', text('(liftNat n)')]);
  });

  it('needs no signature', () => {
    const [{ text, document, problems }] = fixes(`${TYPED}‸max m n = add (sub m n) n`);
    assert.deepEqual([text, problems], [`${TYPED}max m n = add (sub m n) (liftNat n)`, []]);
    assert.ok(interpretationOf(document.terms[0]).elaboration);
  });

  it('takes truth values, and a whole call where that saves a coercion', () => {
    const mended = (text) =>
      fixes(TYPED + text)[0]
        .text.split('\n')
        .at(-1);
    assert.equal(
      mended('t : Bool ⊸ Bool\n‸t b = isZero (b 0 1) b false'),
      't b = isZero (b 0 1) (liftBool b) false',
    );
    assert.equal(
      mended('t : Nat ⊸ Nat\n‸t n = add (mul n n) (pow 2 n)'),
      't n = add (liftNat (mul n n)) (pow 2 n)',
    );
  });

  it('is offered at a call that fails for a definition without an error of its own', () => {
    const text = `${TYPED}min m n = sub m (sub m n)\n‸min 2 5`;
    const [{ title, problems, isPreferred }] = fixes(text);
    assert.deepEqual(
      [title, problems, isPreferred],
      ['In ‘min’, pass the first ‘m’ through ‘liftNat’', [], true],
    );
    assert.match(adviceFor(text), /^In `min`, pass the first `m` through `liftNat`/);
  });

  it('adds the import if it is missing', () => {
    const [{ text, problems }] = fixes(`import "std/types"\n${OWN}${MAX}`);
    assert.deepEqual([text, problems], [`import "std/types"\n${TYPED}${OWN}${MENDED}`, []]);
  });

  const COPY = 'liftNat : Nat ⊸ !Nat\nliftNat n = n (λn f x. f (n f x)) (λf x. x)\n';
  for (const [why, head, tail, files] of [
    ['make a name ambiguous', 'import "std/types"\nimport "std/scott"\n', ''],
    ['bind a free variable', 'import "std/types"\n', '\nopen = length'],
    [
      'make a name of an importer ambiguous',
      'import "std/types"\n',
      '',
      { 'file:///user.lam': 'import "test.lam"\nimport "std/scott"' },
    ],
  ])
    it(`copies the coercion where the import would ${why}`, () => {
      const [{ text, problems }] = fixes(head + OWN + MAX + tail, files);
      assert.equal(text, head + COPY + OWN + MENDED + tail);
      assert.deepEqual(problems, tail ? ['free-variable'] : []);
    });

  for (const [why, text] of [
    ['the name has another term', `liftNat : Nat ⊸ !Nat\nliftNat n = n succ 1\n${MAX}`],
    ['a variable has the name', 'max : Nat ⊸ Nat ⊸ Nat\n‸max liftNat n = add (sub liftNat n) n'],
    ['it has several signatures', `max : !Nat ⊸ Nat ⊸ Nat\n${MAX}`],
    ['the function is not elementary', 'tower : Nat ⊸ Nat\n‸tower n = n (pow 2) 1'],
    ['the shapes clash', 't : Nat ⊸ Bool\n‸t n = succ n'],
    ['the term has its type', `‸${MENDED}`],
  ])
    it(`is not offered if ${why}`, () => assert.deepEqual(fixes(TYPED + text), []));

  it('keeps the copy apart from an indented term', () => {
    const [{ problems, document }] = fixes(`import "std/types"\nimport "std/scott"\n  succ 2\n${OWN}${MAX}`);
    assert.deepEqual([problems, document.terms[1].text], [[], 'succ 2']);
  });

  it('is not offered if even a copy would change what a name means', () => {
    const text = `import "std/types"\nimport "std/scott"\n${OWN}${MAX}`;
    assert.deepEqual(fixes(`${text}\nother = liftNat 2`), []);
    assert.deepEqual(fixes(text, { 'file:///user.lam': `import "test.lam"\n${TYPED}liftNat 2` }), []);
  });

  it('is not offered in a dialect that cannot spell it', () => {
    const letters = `-- syntax: letters\nimport "std/types"\nExp : Nat ⊸ !Nat\nExp = λn.n 2
Add : Nat ⊸ Nat ⊸ Nat\nAdd = λmnfx.mf(nfx)\nT : Nat ⊸ Nat\n‸T = λn.Add (Exp n) n`;
    assert.deepEqual(fixes(letters), []);
  });

  it('mends every case that coercions can, with no more of them', () => {
    for (const { name, shape, term, lifts } of casesIn('polymorphic').filter(({ lifts }) => lifts)) {
      const [fix] = fixes(`${LIBRARY}${name} : ${shape}\n‸${name} = ${term}`);
      assert.deepEqual(fix?.problems, [], name);
      assert.ok(fix.text.slice(LIBRARY.length).match(/lift/g).length <= lifts, name);
    }
  });

  it('keeps the value, and finds one coercion whenever trying each variable does', () => {
    const { document } = open(LIBRARY, {}, {}, { files: SHIPPED });
    const itemOf = (body) => {
      document.update(`${LIBRARY}t : Nat ⊸ Nat ⊸ Nat\nt m n = ${body}`);
      return document.terms.at(-1);
    };
    const valueOf = (item) =>
      withinLimits(() =>
        numeralValue(normaliseLazily(item.linked(parse('add 0 (t 2 3)')), { steps: 50_000 }).term),
      );
    const isCured = (item) => !dataStoryOf(item, typeOfSignature(item.signatures[0]));
    let mended = 0;
    fc.assert(
      fc.property(numericTerms(['m', 'n']), (body) => {
        if (isCured(itemOf(body))) return;
        const uses = [...body.matchAll(/\b[mn]\b/g)];
        const oneIsEnough = uses.some(({ index }) =>
          isCured(itemOf(`${body.slice(0, index)}(liftNat ${body[index]})${body.slice(index + 1)}`)),
        );
        const item = itemOf(body);
        const plan = coercionPlanOf(item);
        if (oneIsEnough) assert.equal(plan?.coercions.size, 1, body);
        if (!plan) return;
        const [before, text] = [valueOf(item), applyEdits(document.text, coercionEdits(plan))];
        document.update(text);
        assert.deepEqual(diagnosticsOf(document), [], body);
        const after = valueOf(document.terms.at(-1));
        if (before !== undefined && after !== undefined) assert.equal(after, before, body);
        mended++;
      }),
      { numRuns: Number(process.env.RUNS ?? 150) },
    );
    assert.ok(mended >= 20, `${mended} were mended`);
  });
});

describe('the advice on the command line', () => {
  const PASS = 'Pass the second `n` through `liftNat`, which gives the same value one box deeper. ';
  const THEN = 'Then `max m n = add (sub m n) (liftNat n)` has the type `!!Nat ⊸ !Nat ⊸ !!Nat`.';

  it('names the coercions', () => assert.equal(adviceFor(TYPED + MAX), PASS + THEN));

  it('says where to get them', () => {
    assert.equal(
      adviceFor(`import "std/types"\n${OWN}${MAX}`),
      `${PASS}${THEN} Import "std/typed/church" to get \`liftNat\`.`,
    );
    assert.match(
      adviceFor(`import "std/types"\nimport "std/scott"\n${OWN}${MAX}`),
      / From "std\/typed\/church", copy `liftNat`\.$/,
    );
  });

  it('speaks of no coercion for a value that is no data', () =>
    assert.doesNotMatch(
      lam(['check', '--with', 'std/typed/church', '-e', 'h : List a -> List a; h l = cons l l']).stdout,
      /coercion/,
    ));
});
