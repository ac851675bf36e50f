import assert from 'node:assert/strict';
import { withSolver } from '../../server/src/base/solver';
import { runCommand } from '../../server/src/commands/commands';
import { runJob } from '../../server/src/service/jobs';
import { open, SHIPPED } from '../support/editor';
import { LESSONS, withAnswer } from '../support/lessons';

/** What is still to do, as the playground tells it, or nothing for a solution. */
async function grade({ fileName, tests }, text, options = { handout: tests }) {
  const { context } = open(text, {}, {}, { uri: `file:///${fileName}`, files: SHIPPED });
  const graded = await withSolver(() => runJob('grade', context, { line: 0, character: 0 }, options));
  return graded.isSolved ? undefined : graded.text;
}

describe('the course', () => {
  for (const lesson of LESSONS) {
    it(`fails as it is handed out, and passes when it is solved: ${lesson.title}`, async () => {
      assert.match(await grade(lesson, lesson.handout), lesson.fault);
      assert.equal(await grade(lesson, lesson.solution), undefined);
      // As a file with its prose, and without the hidden tests, it is the same exercise.
      assert.match(await grade(lesson, lesson.source, {}), lesson.fault);
      assert.equal(
        await grade(lesson, lesson.source.replace(lesson.handout, lesson.solution), {}),
        undefined,
      );
    });

    it(`refuses the laziest wrong answers: ${lesson.title}`, async () => {
      assert.equal(await grade(lesson, ''), 'The file is empty.');
      for (const [answer, fault] of Object.entries(lesson.lazy))
        assert.match((await grade(lesson, withAnswer(lesson, answer))) ?? 'solved', fault, answer);
    });

    it(`is graded with all that it hands out: ${lesson.title}`, () => {
      const given = withAnswer(lesson, '', '=?>').match(/^(?!--|\/\/ Exercise).+$/gm);
      assert.deepEqual(
        given.filter((line) => !lesson.tests.split('\n').includes(line)),
        [],
      );
    });
  }

  const named = (name) => LESSONS.find(({ fileName }) => fileName.includes(name));

  it('has its first lessons solved only with each step written', async () => {
    for (const lesson of LESSONS.slice(0, 2)) {
      const withSteps = (steps) => withAnswer(lesson, lesson.answer, steps);
      assert.match(await grade(lesson, withSteps('=?>')), /still to be written/);
      assert.match(await grade(lesson, withSteps('=b>')), /This is two β steps/);
      for (const shortcut of ['=*>', '=~>', '=n*>', '=p*:s>'])
        assert.match(await grade(lesson, withSteps(shortcut).replace(/-- forbid.*/, '')), /forbids the step/);
      assert.match(await grade(lesson, withSteps('=?>').replace(/\neval [^]*/, '')), /is no block named/);
    }
  });

  it('refuses an answer with a hole that is never needed', async () =>
    assert.match(
      await grade(named('truth'), withAnswer(named('truth'), 'or p q = true (p true q) ?')),
      /hole/,
    ));

  it('says what is wrong with the likely mistakes, in words that stand alone', async () => {
    const gradeWith = (name, answer) => grade(named(name), withAnswer(named(name), answer));
    assert.match(
      await gradeWith('steps', 'second = λa b. a'),
      /^The test .second \(λx\. x\) \(λx y\. x\). fails\. With .second. on line 7: The value is .λx\. x., and not .λx y\. x.\.$/,
    );
    assert.match(await gradeWith('strategies', 'choose = λa b c. a'), /fails\. .*loops.* no normal form/);
    const swapped =
      '@total = λ{ #Leaf: λn. λk. k(n); #Node: λl. λr. λk. @total(λa. @total(λb. k(a + b), r), l) }';
    assert.match(await gradeWith('hvm', swapped), /must give .6., but its run fails/);
  });

  it('is not solved by changing its tests, its requirement, its signatures or its aliases', async () => {
    const truth = withAnswer(named('truth'), 'or p q = p');
    for (const [name, text] of [
      ['truth', truth.replace('or false true\n= true', '')],
      ['truth', truth.replace('or false true\n= true', 'or false true\n= false')],
      ['truth', truth.replace('false t f = f', 'false t f = t')],
      ['going-wrong', `-- require: nothing\n${named('going-wrong').handout}`],
      ['data', named('data').handout.replace('second : Pair a b ⊸ b', 'second : Pair b b ⊸ b')],
      ['growth', named('growth').handout.replace('triple : Nat ⊸ Nat', 'triple : !Nat ⊸ !Nat')],
      [
        'growth',
        named('growth').handout.replace('triple :', 'type Nat = !(∀a. !(a ⊸ a) ⊸ !(a ⊸ a))\ntriple :'),
      ],
      ['growth', withAnswer(named('growth'), 'triple n = n\ntriple n = add n (add n n)')],
      [
        'coercion',
        named('coercion').handout.replace('max : !!Nat ⊸ !Nat ⊸ !!Nat', 'max : !Nat ⊸ !Nat ⊸ !Nat'),
      ],
    ])
      assert.match((await grade(named(name), text)) ?? 'solved', /^The test .* fails/, text);
  });

  it('takes other right answers', async () => {
    for (const [name, answer] of [
      ['going-wrong', '(λm n. m n) 3 3'],
      ['data', 'type Pair x y = forall r. (x -o y -o r) -o r\ntype Unit = ∀a. a ⊸ a'],
      ['growth', 'triple n f = n (λx. f (f (f x)))'],
      ['growth', 'triple = mul 3\nn = 1'],
      ['coercion', 'max m n = add (n succ 0) (sub m n)'],
    ])
      assert.equal(await grade(named(name), withAnswer(named(name), answer)), undefined, answer);
  });

  it('can still be checked without a handout, by the value of its main', async () => {
    const lesson = named('hvm');
    assert.equal(await grade(lesson, lesson.solution, { valueOfMain: '6' }), undefined);
    assert.match(
      await grade(lesson, lesson.solution, { valueOfMain: '7' }),
      /must give .7., but it gives .6./,
    );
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
