/** The lessons of the course, each with a solution, and with the fault that it has as it is handed out. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { parseLesson } from '../../client/course/lesson';

const HOLE = /hole/;

/** The fault, what replaces the student's item, and the laziest wrong answers with what each is told. */
const ANSWERS = {
  '01-steps.lam': [
    HOLE,
    'second = λx y. y',
    { 'second = λx. x': /The value is/, 'second a b = a': /The value is/ },
  ],
  '02-truth-values.lam': [
    HOLE,
    'or p q = p true q',
    { 'or p q = true': /or false false/, 'or p q = p': /or false true/ },
  ],
  '03-numerals.lam': [
    HOLE,
    'add m n f x = m f (n f x)',
    {
      'add m n = 5': /add 0 4/,
      'add m n = m (λa. n (λb. 5) 3) 4': /add 7 6/,
      'import "std/church"': /no definition named .add./,
    },
  ],
  '04-strategies.lam': [
    HOLE,
    'choose = λa b c. b',
    { 'choose a b c = 2': /omega 5/, 'choose a b c = b succ 0\nsucc n f x = f (n f x)': /omega v/ },
  ],
  '05-sharing.lam': [
    HOLE,
    'doubled n f x = n 2 f x',
    { 'doubled n = 8': /doubled 0/, 'doubled n = n (λx. 8) 1': /doubled 1/ },
  ],
  '06-fans.lam': [
    HOLE,
    'thrice f x = f (f (f x))',
    { 'thrice = 3': /forbids numerals/, 'thrice = twice': /The value is/ },
  ],
  '07-going-wrong.lam': [
    /not safe for HVM-export/,
    '3 3',
    { '27': /reduces to 3 3/, '(λn. n) 27': /reduces to 3 3/, '(λm. m m) 3': /not safe/ },
  ],
  '08-types.lam': [
    HOLE,
    'compose f g x = f (g x)',
    {
      'compose f g x = x': /does not have this type/,
      'compose = compose': /refers to itself/,
      'compose f g x = y': /not defined/,
    },
  ],
  '09-copying.lam': [
    /does not have this type/,
    'thrice : !(a ⊸ a) ⊸ !a ⊸ !a',
    { '': /no signature for .thrice./, 'thrice : a': /does not have this type/, 'thrice : ?': HOLE },
  ],
  '10-boxes.lam': [
    /has no door/,
    'applyBoxed f x = !(g y)[f/g, x/y]',
    {
      'applyBoxed f x = f x': /boxes written out/,
      'applyBoxed f x = x': /does not have this type/,
      'applyBoxed = 1': /cannot use .1./,
      'applyBoxed = h\nh f x = f x': /cannot use .h./,
    },
  ],
  '11-no-type.lam': [
    /has no EAL type/,
    'power m n = n m',
    { 'power m n = 8': /power 3 2/, 'power m n = m n': /power 2 3/ },
  ],
  '12-oracle.lam': [
    /not safe for Lamping/,
    "sub m n = n pred' m",
    { 'sub m n = 3': /sub 4 3/, "sub m n = pred' m": /sub 5 2/ },
  ],
  '13-hvm.hvm4': [
    /not safe for HVM4/,
    '@total = λnext. λt. λ{ #Leaf: λn. λk. k(n); #Node: λl. λr. λk. @total(λa. @total(λb. k(a + b), r), l) }(t, next)',
    {
      '@total = λnext. λt. 6': /must give .4., but it gives .6./,
      '@total = λnext. λ{ #Leaf: λn. n; #Node: λl. λr. @total(0, l) + @total(0, r) }': /must give .70./,
    },
  ],
  '14-data.lam': [
    /second. does not have this type/,
    'type Pair a b = ∀c. (a ⊸ b ⊸ c) ⊸ c',
    {
      'type Pair a b = a': /defines a function named .type./,
      'type Pair a b = ∀c. c': /.pair. does not have/,
      'type Pair a b = ∀c. c ⊸ c': /.pair. does not have/,
      'type Pair a b = (a ⊸ b ⊸ b) ⊸ b': /.first. does not have/,
      'type Pair a b = (a ⊸ b ⊸ c) ⊸ c': /.c. is no parameter/,
      'import "std/types"': /no alias named .Pair./,
    },
  ],
  '15-growth.lam': [
    /triple. does not have this type/,
    'triple n = mul 3 n',
    {
      'triple n = 6': /triple 5/,
      'triple n = n': /triple 2/,
      'triple n = n (add 3) 0': /does not have this type/,
    },
  ],
  '16-coercion.lam': [
    /max. does not have the type/,
    'max m n = add (sub m n) (liftNat n)',
    {
      'max m n = 5': /max 4 1/,
      'max m n = m': /max 2 5/,
      'max m n = liftNat n': /max 4 1/,
      'max m n = add (sub m (liftNat n)) n': /does not have the type/,
    },
  ],
};

/** What replaces the gap, in a lesson that has one. */
const STEPS = {
  '01-steps.lam': '=b> (λy. a) b\n  =b>',
  '02-truth-values.lam': '=d> (λt f. f) a b\n  =b> (λf. f) b\n  =b>',
};

export const withAnswer = ({ handout, start, fileName }, answer, steps = STEPS[fileName]) =>
  handout.slice(0, start) +
  handout
    .slice(start)
    .replace(/.*(\n[ }].*)*/, answer)
    .replace(/=\?>(?= )/, steps);

const names = readdirSync('examples/course');
assert.deepEqual(names, Object.keys(ANSWERS));

export const LESSONS = names.map((fileName) => {
  const source = readFileSync(`examples/course/${fileName}`, 'utf8');
  const lesson = parseLesson(fileName, source, readFileSync(`client/course/tests/${fileName}`, 'utf8'));
  const [fault, answer, lazy] = ANSWERS[fileName];
  return { ...lesson, source, fault, answer, lazy, solution: withAnswer(lesson, answer) };
});
