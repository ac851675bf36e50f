import assert from 'node:assert/strict';
import { FEATURES } from '../../server/src/service/features';
import { offers, open, SHIPPED } from '../support/editor';
import { lam, lamJson, lamProcess } from '../support/program';
import { LIBRARY } from '../support/quantified';
import { COURSE } from '../support/source';

const IMPORT = 'import "std/types"\n';
const choices = (marked, files) => offers(marked, /^Add a signature/, files);
const typesOffered = (marked) => choices(marked).map(({ title }) => /‘(.*)’/.exec(title)[1]);
const inCourse = (name) => COURSE.replace(new RegExp(`^${name} `, 'm'), '‸$&');
const signed = (text, files) => offers(text, /^Add signatures to the whole file/, files)[0];
const signaturesIn = (text) => text.split('\n').filter((line) => line.includes(' : '));

describe('Add a signature', () => {
  it('offers the shapes of the library that a definition has, with their `!`s', () => {
    assert.deepEqual(typesOffered(inCourse('not')), ['Bool ⊸ Bool', 'List a ⊸ !Bool']);
    assert.deepEqual(typesOffered(inCourse('pred')), ['Nat ⊸ !!Nat']);
    assert.equal(typesOffered('‸two f x = f (f x)')[0], 'Nat');
    assert.deepEqual(typesOffered(inCourse('sub')), []);
  });

  it('puts first the shape that goes with its name, or else with its term', () => {
    assert.deepEqual(typesOffered('‸nil a b = b').slice(0, 3), ['List a', 'Bool', 'Bool ⊸ Bool ⊸ Bool']);
    assert.equal(typesOffered('‸false a b = b')[0], 'Bool');
    assert.equal(typesOffered('‸first p = p (λx y. x)')[0], 'Pair a b ⊸ a');
  });

  it('writes a signature that holds, and the import of its aliases', () => {
    for (const name of ['true', 'and', 'pair', 'add', 'nil']) {
      const text = COURSE.slice(0, COURSE.indexOf('exp m n')) + 'nil n c = n';
      const all = choices(text.replace(new RegExp(`^${name} `, 'm'), '‸$&'));
      assert.notDeepEqual(all, []);
      for (const { title, problems } of all) assert.ok(!problems.includes('signature'), title);
    }
    assert.equal(choices('‸two = \\f x. f (f x)')[0].text, `${IMPORT}two : Nat\ntwo = \\f x. f (f x)`);
    assert.equal(choices('‸id x = x')[0].text, 'id : a ⊸ a\nid x = x');
  });

  it('takes boxes as they are written', () => {
    assert.equal(typesOffered('‸two f = [!(λx. g (h x))[f1/g, f2/h]]_{f=f1,f2}')[0], 'Nat');
    assert.ok(!typesOffered('‸two f x = [!(g (h y))[f1/g, f2/h, x/y]]_{f=f1,f2}').includes('Nat'));
  });

  it('gives a type to a definition that has none without it', () => {
    const fib = '‸fib n = fst (n (λp. p (λa b. pair b (add a b))) (pair 0 1))\nfib 5';
    const [{ title, problems }] = choices(LIBRARY + fib);
    assert.deepEqual([title, problems], ['Add a signature: ‘Nat ⊸ !!Nat’', []]);
  });

  it('uses the aliases of the file, and imports none that would be in the way', () => {
    const count = 'type Count = ∀b. !(b ⊸ b) ⊸ !(b ⊸ b)\n';
    assert.equal(choices(`${count}‸two f x = f (f x)`)[0].text, `${count}two : Count\ntwo f x = f (f x)`);
    const scott = 'import "std/typed/scott"\n';
    assert.equal(choices(`${scott}‸two f x = f (f x)`)[0].text, `${scott}two : Numeral\ntwo f x = f (f x)`);
    assert.match(choices(`${scott}‸nil c n = n`)[0].text, /^import \S+\nnil : ∀b\. !\(a ⊸ b ⊸ b\)/);
    for (const head of ['type Nat a = a ⊸ a ⊸ a\n', 'i : List ⊸ List\ni x = x\n']) {
      const [{ text, problems }] = choices(`${head}‸two f x = f (f x)`);
      assert.deepEqual([text, problems], [`${head}two : ∀a. !(a ⊸ a) ⊸ !(a ⊸ a)\ntwo f x = f (f x)`, []]);
    }
  });

  it('outlives an edit of the library', () => {
    const [path, text] = ['std/typed/church.lam', SHIPPED['std/typed/church.lam']];
    for (const edited of [`${text}double n = add n n`, text.replace('not : Bool ⊸ Bool', 'not : Bool ⊸')])
      assert.match(choices(inCourse('pred'), { [path]: edited })[0].title, /Nat ⊸ !!Nat/);
    assert.match(choices('‸two f x = f (f x)', { 'std/types.lam': 'type Nat = ∀' })[0].title, /∀a/);
  });

  it('offers nothing for a term that is huge without its definitions, until they have signatures', () => {
    const doublings = Array.from({ length: 12 }, (_, k) => `d${k + 1} x = d${k} (d${k} x)`);
    const text = ['d0 n f x = f (n f x)', ...doublings, '‸big n = d12 n'].join('\n');
    assert.deepEqual(typesOffered(text), []);
    assert.equal(signaturesIn(signed(text).text).at(-1), 'big : Nat ⊸ Nat');
  });

  it('offers nothing for what would fit any shape', () => {
    for (const text of ['‸t = ?', '‸t x = g x', '‸t x = t x', 'w = (λx. x x) (λx. x x)\n‸t = w'])
      assert.deepEqual(typesOffered(text), [], text);
  });
});

describe('the hover of a definition', () => {
  const hoverAt = (marked) => {
    const editor = open(marked, {}, { showsResults: true }, { files: SHIPPED });
    const { contents, links } = editor.ask('hover');
    return { ...editor, text: contents.value, links };
  };

  it('shows the first choice if its hint is cut, and links to the action', () => {
    const { text, links, context, apply } = hoverAt(inCourse('pred'));
    const [{ title, offset, arguments: args }] = links;
    assert.equal(title, 'Add this signature');
    assert.match(text.slice(0, offset), /Solved by.*\n\nWith a signature, it has the type `Nat ⊸ !!Nat`\.$/);
    assert.equal(
      apply(FEATURES['codeAction/resolve'](context, args[0]).edit),
      IMPORT + COURSE.replace('pred n =', 'pred : Nat ⊸ !!Nat\n$&'),
    );
  });

  it('shows it too if the hint needs the names of other types, or the type is recursive', () => {
    assert.match(hoverAt(inCourse('add')).text, /With a signature, it has the type `Nat ⊸ !Nat ⊸ !Nat`/);
    assert.match(hoverAt(inCourse('and')).text, /With a signature, it has the type `!Bool ⊸ !Bool ⊸ !Bool`/);
  });

  it('says why a definition is left without one', () =>
    assert.match(
      hoverAt(signed(COURSE).text.replace('sub m n =', '‸$&')).text,
      /No `!`s give it the signature `Nat ⊸ Nat ⊸ Nat`, since `pred` gives its result 2 boxes deeper/,
    ));

  it('offers none beside a type that is short, or to a file without types', () => {
    for (const marked of [inCourse('not'), `-- require: nothing\n${inCourse('pred')}`])
      assert.doesNotMatch(hoverAt(marked).text, /signature/);
  });

  it('says how a function on numerals grows', () =>
    assert.match(
      hoverAt(signed(COURSE).text.replace('pred n =', '‸$&')).text,
      /Solved by.*\n\nAs `n` grows, the result is at most a tower of 2 exponentials/,
    ));
});

describe('Add signatures to the whole file', () => {
  it('takes the first choices in a first course', () =>
    assert.deepEqual(signaturesIn(signed(COURSE).text), [
      'true : Bool',
      'false : Bool',
      'not : Bool ⊸ Bool',
      'and : !Bool ⊸ !Bool ⊸ !Bool',
      'or : !Bool ⊸ !Bool ⊸ !Bool',
      'pair : a ⊸ b ⊸ Pair a b',
      'fst : Pair a b ⊸ a',
      'snd : Pair a b ⊸ b',
      'succ : Nat ⊸ Nat',
      'add : Nat ⊸ !Nat ⊸ !Nat',
      'mul : Nat ⊸ Nat ⊸ !Nat',
      'pred : Nat ⊸ !!Nat',
      'isZero : Nat ⊸ !Bool',
    ]));

  it('finds the signatures of the library again, in whichever order it is written', () => {
    const library = SHIPPED['std/typed/church.lam'];
    const definitions = library.split('\n').filter((line) => line.includes(' = ') && !line.startsWith('--'));
    for (const lines of [definitions, definitions.toReversed()]) {
      const { text, problems } = signed(lines.join('\n'));
      // `liftBool` also has a type without its `!`.
      const alike = (all) =>
        all
          .map((line) => line.replace(/\b[abc]\b/g, 'a'))
          .filter((line) => !/^(--|liftBool)/.test(line))
          .sort();
      assert.deepEqual([alike(signaturesIn(text)), problems], [alike(signaturesIn(library)), []]);
    }
  });

  it('takes an only choice, and leaves the others to the user', () => {
    const lines = ['triple n = mul 3 n', 'doubled n f = n (λx. f (f x))', 'selfPower n = n n'];
    assert.deepEqual(signaturesIn(signed(['import "std/typed/church"', ...lines].join('\n')).text), [
      'triple : Nat ⊸ Nat',
    ]);
  });

  it('takes a term with one parameter for a function, although it is a numeral too', () =>
    assert.deepEqual(signaturesIn(signed('import "std/church"\nsquare n = mul n n').text), [
      'square : !Nat ⊸ !Nat',
    ]));

  it('tells definitions with one term apart by their variables', () => {
    const lines = ['zero f x = x', 'no a b = b', 'times m n s = m (n s)', 'after f g x = f (g x)'];
    assert.deepEqual(signaturesIn(signed(lines.join('\n')).text), [
      'zero : Nat',
      'no : Bool',
      'times : Nat ⊸ Nat ⊸ Nat',
      'after : (b ⊸ c) ⊸ (a ⊸ b) ⊸ a ⊸ c',
    ]);
  });

  it('leaves out a signature that would bring a hidden error to light', () => {
    const f = 'import "std/church"\ntwo f x = f (f x)\nf n = n succ (pow (pred 2) (pred n))';
    assert.equal(signaturesIn(signed(f).text).length, 2);
    assert.deepEqual(signaturesIn(signed(`${f}\ng x = x (f x) f`).text), ['two : Nat']);
  });

  it('keeps type variables apart from aliases', () =>
    assert.deepEqual(signaturesIn(signed('type a = ∀x. x ⊸ x ⊸ x\nid x = x').text), ['id : b ⊸ b']));

  it('keeps a line whole that starts with a comment', () =>
    assert.deepEqual(signed('{- syntax: standard -} two f x = f (f x)').problems, []));

  it('is not offered again', () => assert.equal(signed(signed(COURSE).text), undefined));

  it('keeps the line breaks, and the bindings of a `let`', () => {
    assert.equal(
      signed('two f x = f (f x)\r\n').text,
      'import "std/types"\r\ntwo : Nat\r\ntwo f x = f (f x)\r\n',
    );
    const { text, problems } = signed('let two = \\f x. f (f x);\n    not = \\b t f. b f t\nin two not');
    assert.deepEqual([text.match(/\w+ : [\w -]+/g), problems], [['two : Nat', 'not : Bool -o Bool'], []]);
  });
});

describe('lam annotate --signatures', () => {
  const annotate = (input, ...flags) => lam(['annotate', '--signatures', ...flags, '-'], { input });

  it('writes what the action does, and adds no error', () => {
    const { stdout, status } = annotate(COURSE);
    assert.deepEqual([stdout, status], [signed(COURSE).text, 0]);
    const errors = (input) =>
      lamJson(['check', '-'], { input }).diagnostics.filter(({ severity }) => severity === 'error');
    assert.equal(errors(stdout).length, errors(COURSE).length);
    assert.match(
      errors(stdout).find(({ range }) => stdout.split('\n')[range.start.line] === 'sub 5 2').reason,
      /^In `sub`, `pred` gives its result 2 boxes deeper than its argument, so `n` cannot repeat it\./,
    );
  });

  it('leaves a false signature as it is', () => {
    const input = 'k : a ⊸ a ⊸ !a\nk x y = x\ntwo f x = f (f x)\n';
    const { stdout } = lamProcess(['annotate', '--signatures', '-'], { input });
    assert.equal(stdout, IMPORT + input.replace('two', 'two : Nat\ntwo'));
  });

  it('takes --name and --ascii, and not --inline', () => {
    assert.deepEqual(signaturesIn(annotate(COURSE, '--name', 'not', '--ascii').stdout), [
      'not : Bool -o Bool',
    ]);
    assert.match(annotate(COURSE, '--name', 'exp').stderr, /`exp` gets no signature/);
    assert.match(annotate(COURSE, '--inline').stderr, /goes without --inline/);
  });
});
