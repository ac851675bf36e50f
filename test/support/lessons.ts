/** The lessons of the course, each with a solution, and with the fault that it has as it is handed out. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { parseLesson } from '../../client/course/lesson';

const HOLE = /hole/;

/** The fault, and what replaces the student's item. */
const ANSWERS = {
  '01-steps.lam': [HOLE, 'second = λx y. y'],
  '02-truth-values.lam': [HOLE, 'or p q = p true q'],
  '03-numerals.lam': [HOLE, 'add m n f x = m f (n f x)'],
  '04-strategies.lam': [HOLE, 'choose = λa b c. b'],
  '05-sharing.lam': [HOLE, 'doubled n f x = n 2 f x'],
  '06-fans.lam': [HOLE, 'thrice f x = f (f (f x))'],
  '07-going-wrong.lam': [/not safe for HVM-export/, '3 3'],
  '08-types.lam': [HOLE, 'compose f g x = f (g x)'],
  '09-copying.lam': [/does not have this type/, 'thrice : !(a ⊸ a) ⊸ !a ⊸ !a'],
  '10-boxes.lam': [/has no door/, 'applyBoxed f x = !(g y)[f/g, x/y]'],
  '11-no-type.lam': [/has no EAL type/, 'power m n = n m'],
  '12-oracle.lam': [/not safe for Lamping/, "sub m n = n pred' m"],
  '13-hvm.hvm4': [
    /not safe for HVM4/,
    '@total = λnext. λt. λ{ #Leaf: λn. λk. k(n); #Node: λl. λr. λk. @total(λa. @total(λb. k(a + b), r), l) }(t, next)',
  ],
  '14-data.lam': [/second. does not have this type/, 'type Pair a b = ∀c. (a ⊸ b ⊸ c) ⊸ c'],
  '15-growth.lam': [/triple. does not have this type/, 'triple n = mul 3 n'],
  '16-coercion.lam': [/max. does not have the type/, 'max m n = add (sub m n) (liftNat n)'],
};

export const withAnswer = ({ handout, start }, answer) =>
  handout.slice(0, start) + handout.slice(start).replace(/.*(\n[ }].*)*/, answer);

const names = readdirSync('examples/course');
assert.deepEqual(names, Object.keys(ANSWERS));

export const LESSONS = names.map((fileName) => {
  const source = readFileSync(`examples/course/${fileName}`, 'utf8');
  const lesson = parseLesson(fileName, source);
  const [fault, answer] = ANSWERS[fileName];
  return { ...lesson, source, fault, solution: withAnswer(lesson, answer) };
});
