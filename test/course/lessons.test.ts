import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { startOfLastTerm, whatIsLost } from '../../client/playground/handout';
import { withSolver } from '../../server/src/base/solver';
import { runCommand } from '../../server/src/commands/commands';
import { runJob } from '../../server/src/service/jobs';
import { open } from '../support/editor';
import { LESSONS, withAnswer } from '../support/lessons';

const files = Object.fromEntries(
  ['std/types.lam', 'std/typed/church.lam'].map((path) => [path, readFileSync(`server/${path}`, 'utf8')]),
);

/** What is still to do, as the playground tells it, or nothing for a solution. */
async function grade(lesson, text) {
  const lost = whatIsLost(lesson, text);
  if (lost) return lost;
  const { context, document } = open(text, {}, {}, { uri: `file:///${lesson.fileName}`, files });
  const position = document.lines.position(startOfLastTerm(lesson, text));
  const graded = await withSolver(() =>
    runJob('grade', context, position, { valueOfMain: lesson.valueOfMain }),
  );
  return graded.isSolved ? undefined : graded.text;
}

describe('the course', () => {
  for (const lesson of LESSONS)
    it(`fails as it is handed out, and passes when it is solved: ${lesson.title}`, async () => {
      assert.match(await grade(lesson, lesson.handout), lesson.fault);
      assert.equal(await grade(lesson, lesson.solution), undefined);
      // As a file, with its prose, it is the same exercise.
      assert.match(await grade(lesson, lesson.source), lesson.fault);
      assert.equal(await grade(lesson, lesson.source.replace(lesson.handout, lesson.solution)), undefined);
    });

  const named = (name) => LESSONS.find(({ fileName }) => fileName.includes(name));

  it('refuses a wrong answer, and one with a hole that is never needed', async () => {
    const lesson = named('truth');
    assert.match(
      await grade(lesson, lesson.handout.replace('= ?', '= p')),
      /^The check of .or false true. fails\. The value is .false., and not .true./,
    );
    assert.match(await grade(lesson, lesson.handout.replace('= ?', '= true (p true q) ?')), /hole/);
  });

  it('says what is wrong with the likely mistakes, in words that stand alone', async () => {
    const gradeWith = (name, answer) => grade(named(name), withAnswer(named(name), answer));
    assert.match(
      await gradeWith('steps', 'second = λa b. a'),
      /The value is .λx\. x., and not .λx y\. x.\.$/,
    );
    assert.match(await gradeWith('strategies', 'choose = λa b c. a'), /fails\. .*loops.* no normal form/);
    assert.match(await gradeWith('oracle', 'sub m n = 3'), /^The check of .sub 4 3. fails/);
    assert.match(await gradeWith('hvm', '@total = λa. λb. 7'), /must give .6., but it gives .7./);
    const swapped =
      '@total = λ{ #Leaf: λn. λk. k(n); #Node: λl. λr. λk. @total(λa. @total(λb. k(a + b), r), l) }';
    assert.match(await gradeWith('hvm', swapped), /must give .6., but its run fails/);
  });

  it('refuses a text whose checks are changed, commented out or switched off', async () => {
    const [truth, wrong, copying] = [named('truth'), named('going-wrong'), named('copying')];
    const half = truth.handout.replace('= ?', '= p');
    for (const text of [
      half.replace('or false true\n= true', ''),
      half.replace('or false true\n= true', '{-\nor false true\n= true\n-}'),
      half.replace('or false true\n= true', 'or false true\ntrue\n= true'),
      half.replace('or false true\n= true', 'or false true\n= false'),
    ])
      assert.match(await grade(truth, text), /needs `or false true = true`/);
    assert.match(await grade(wrong, `-- require: nothing\n${wrong.handout}`), /comment `require`/);
    assert.match(await grade(copying, copying.handout.replace(/^thrice :.*/m, '')), /needs `thrice : /);
  });

  describe('on quantified types', () => {
    const WRONG_ANSWERS = {
      data: [
        ['type Pair a b = ∀c. c', /.pair. does not have/],
        ['type Pair a b = ∀c. c ⊸ c', /.pair. does not have/],
        ['type Pair a b = (a ⊸ b ⊸ b) ⊸ b', /.first. does not have/],
        ['type Pair a b = (a ⊸ b ⊸ c) ⊸ c', /.c. is no parameter/],
        ['import "std/types"', /needs `type Pair/],
      ],
      growth: [
        ['triple n = 6', /check of .triple 5. fails/],
        ['triple n = n', /check of .triple 2. fails/],
        ['triple n = n (add 3) 0', /does not have this type/],
      ],
      coercion: [
        ['max m n = 5', /check of .max 4 1. fails/],
        ['max m n = m', /check of .max 2 5. fails/],
        ['max m n = liftNat n', /check of .max 4 1. fails/],
        ['max m n = add (sub m (liftNat n)) n', /does not have the type/],
      ],
    };

    for (const [name, answers] of Object.entries(WRONG_ANSWERS))
      it(`refuses a wrong answer, an empty text, and one that lacks any item: ${name}`, async () => {
        const lesson = named(name);
        for (const [answer, fault] of answers)
          assert.match(await grade(lesson, withAnswer(lesson, answer)), fault, answer);
        assert.match(await grade(lesson, ''), /^The exercise needs/);
        for (const line of lesson.solution.match(/^(?!--).+\n/gm))
          assert.match(await grade(lesson, lesson.solution.replace(line, '')), /^The exercise needs/, line);
      });

    it('refuses a signature that is changed to fit the term', async () => {
      for (const [name, given, changed] of [
        ['data', 'second : Pair a b ⊸ b', 'second : Pair b b ⊸ b'],
        ['growth', 'triple : Nat ⊸ Nat', 'triple : !Nat ⊸ !Nat'],
        ['coercion', 'max : !!Nat ⊸ !Nat ⊸ !!Nat', 'max : !Nat ⊸ !Nat ⊸ !Nat'],
      ])
        assert.equal(
          await grade(named(name), named(name).handout.replace(given, changed)),
          `The exercise needs \`${given}\`, which is changed or gone.`,
        );
    });

    it('refuses a second definition, and an alias that hides the imported one', async () => {
      const lesson = named('growth');
      const twice = withAnswer(lesson, 'triple n = n\ntriple n = add n (add n n)');
      assert.match(await grade(lesson, twice), /already has `triple`/);
      const boxed = lesson.handout.replace('triple :', 'type Nat = !(∀a. !(a ⊸ a) ⊸ !(a ⊸ a))\ntriple :');
      assert.match(await grade(lesson, boxed), /already has `Nat`/);
    });

    it('lets a student add an alias at the end', async () => {
      const lesson = named('data');
      assert.equal(await grade(lesson, `${lesson.solution}type Unit = ∀a. a ⊸ a`), undefined);
    });

    it('takes other right answers', async () => {
      for (const [name, answer] of [
        ['data', 'type Pair x y = forall r. (x -o y -o r) -o r'],
        ['growth', 'triple n f = n (λx. f (f (f x)))'],
        ['growth', 'triple = mul 3\nn = 1'],
        ['coercion', 'max m n = add (n succ 0) (sub m n)'],
      ])
        assert.equal(await grade(named(name), withAnswer(named(name), answer)), undefined, answer);
    });
  });

  it('is right about the run that goes wrong, and about where a door goes', async () => {
    const [{ witness }] = (await runCommand('certify', named('going-wrong').handout, { run: true })).items;
    assert.match(witness.actual, /^λa\.λb\.A₀;!A&/);
    const boxes = named('boxes');
    const [{ advice }] = (await runCommand('check', boxes.handout)).diagnostics;
    assert.equal(advice, 'Add `x/x` to the list of doors after the box.');
    assert.equal(await grade(boxes, boxes.handout.replace('[f/g]', '[f/g, x/x]')), undefined);
  });

  it('lets a student add items, and write the given ones in another layout', async () => {
    const lesson = named('strategies');
    const text = lesson.solution
      .replaceAll('λ', '\\')
      .replace('omega =', 'mine = 1\nmine\nomega  = -- loops\n ');
    assert.equal(await grade(lesson, text), undefined);
  });
});
