/** Whole runs of `lam grade`. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith, LAM } from '../test/support/program';
import { median, row, timeProcess } from './measure';

const STUDENTS = 300;

const TESTS = {
  'or true false': 'true',
  'or false true': 'true',
  'or false false': 'false',
  'add 2 3': '5',
  'add 0 4': '4',
  'mul 2 3': '6',
  'mul 4 0': '0',
  'isZero 0': 'true',
  'isZero 3': 'false',
  'pred 0': '0',
  'pred 4': '3',
  'sub 5 2': '3',
  'sub 2 5': '0',
};

const HANDOUT = `-- require: nothing
true t f = t
false t f = f
not b = b false true
pair a b k = k a b
succ n f x = f (n f x)
-- forbid: imports, recursion, numerals, =*>, =n*>, =p*>, =~>
${['or', 'add', 'mul', 'isZero', 'pred', 'sub'].map((name) => `${name} = ?`).join('\n')}
${Object.entries(TESTS)
  .map(([term, value]) => `${term}\n= ${value}`)
  .join('\n')}
eval not_true :
  not true
  =?> false
`;

/** The handout, filled in. No two students write a definition alike, and about one answer in ten is wrong. */
function submissionOf(student: number): string {
  const [m, n] = [`m${student}`, `n${student}`];
  const answers = {
    or: [`λ${m} ${n}. ${m} true ${n}`, `λ${m} ${n}. ${m} ${n} false`],
    add: [`λ${m} ${n}. ${m} succ ${n}`, `λ${m} ${n}. succ ${m}`],
    mul: [`λ${m} ${n} f. ${m} (${n} f)`, `add`],
    isZero: [`λ${n}. ${n} (λx. false) true`, `λ${n}. ${n} not true`],
    pred: [
      `λ${n}. ${n} step (pair false false) true\nstep ${m} = pair (${m} false) (succ (${m} false))`,
      `λ${n}. ${n}`,
    ],
    sub: [`λ${m} ${n}. ${n} pred ${m}`, `λ${m} ${n}. ${m} pred ${n}`],
  };
  const isWrong = (question: number): boolean => (student + 3 * question) % 10 === 9;
  const steps = [
    '=d> (λb. b false true) true',
    `=a> (λ${m}. ${m} false true) true`,
    '=b> true false true',
    '=d> (λt f. t) false true',
    ...(isWrong(6) ? [] : ['=b> (λf. false) true']),
    '=b>',
  ];
  return Object.entries(answers)
    .reduce(
      (text, [name, pair], question) =>
        text.replace(`${name} = ?`, `${name} = ${pair[Number(isWrong(question))]}`),
      HANDOUT,
    )
    .replace('=?>', steps.join('\n  '));
}

export function grading(): void {
  const submissions = Array.from({ length: STUDENTS }, (_, student) => [
    `class/${student}.lam`,
    submissionOf(student),
  ]);
  const folder = folderWith({ 'handout.lam': HANDOUT, ...Object.fromEntries(submissions) });
  const grade = (path: string): number => {
    const { milliseconds, stdout } = timeProcess(
      process.execPath,
      LAM,
      'grade',
      join(folder, 'handout.lam'),
      join(folder, path),
      '--csv',
    );
    // The first student is right in everything.
    assert.match(stdout, /\/0\.lam(,1)+,14\n/);
    return milliseconds;
  };
  const runs = Array.from({ length: 5 }, () => [grade('class'), grade('class/0.lam')]);
  const [all, one] = [0, 1].map((index) => median(runs.map((run) => run[index])));
  row(`\`lam grade\`, ${STUDENTS} submissions`, all, 'one of them', one, { bound: 20 });
}
