import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solverRuns } from '../../server/src/base/solver';
import { capitalised } from '../../server/src/base/text';
import { runCommand } from '../../server/src/commands/commands';
import { APPENDIX, CASES, diagnose, ROOT, TWO, verdicts } from '../support/source';

const brief = (text) => diagnose(text).map(({ code, at }) => `${code}: ${at}`);

describe('diagnostics', () => {
  it('underline the copied variable, say why, and give the cycle', () => {
    assert.deepEqual(diagnose(`λy. ${APPENDIX}`), [
      {
        code: 'not-eal',
        severity: 'error',
        at: 'λy. (λn. n (λy. n (λz. y))) (λ‹x›. x (x y))',
        message: [
          'This term has no EAL type, so it is not certified.',
          '`x` is used twice, so its value must sit in a box, deeper than `λx`. But `n (λz. y)` uses `y`, which holds it as deep as that box, and yet it calls `λx`, which is outside the box.',
          'Give each use of that value a copy of its own: inline the call that shares it, or choose an encoding that does not pass it to itself.',
        ].join('\n'),
        related: [
          [
            'λy. (λn. n (λy. n (λz. y))) (λ‹x›. x (x y))',
            '1. `x` is used twice, so its value must sit in a box, deeper than `λx`.',
          ],
          [
            'λy. (λn. n (λy. n (λz. y))) (‹λx. x (x y)›)',
            '2. `λx. x (x y)` is passed to `λn. n (λy. n (λz. y))`.',
          ],
          ['λy. (λn. n (‹λy. n (λz. y)›)) (λx. x (x y))', '3. `λy. n (λz. y)` is passed to `n`.'],
          [
            'λy. (λn. n (λy. ‹n (λz. y)›)) (λx. x (x y))',
            '4. `n (λz. y)` uses `y`, so it is inside every box around `λy`.',
          ],
          [
            'λy. (λn. n (λy. ‹n (λz. y)›)) (λx. x (x y))',
            '5. `n (λz. y)` calls `n`, so the two have the same depth.',
          ],
        ],
      },
    ]);
  });

  it('reach into other definitions, and put the error on the item that fails', () => {
    const [{ at, message, related }, ...others] = diagnose(
      'nest n = n (λy. n (λz. y))\ntwice f = f (f (λi. i))\nalias = twice\nbad = nest alias',
    );
    assert.deepEqual([at, others], ['bad = nest ‹alias›', []]);
    assert.match(message, /^In `twice`, `f` is used twice.*But `n \(λz\. y\)` uses `y`/m);
    assert.deepEqual(related[0][0], 'twice ‹f› = f (f (λi. i))');
    assert.ok(related.some(([place]) => place === 'nest n = n (λy. ‹n (λz. y)›)'));
  });

  it('blame a numeral in words of its own', () =>
    assert.match(diagnose('(λg. g g) 3')[0].message, /^`3` copies the function that it iterates/m));

  it('explain every failing case without the words of the solver', () => {
    for (const { term, verdict } of CASES.filter((entry) => entry.verdict !== 'eal')) {
      const [{ code, message, at, related }] = diagnose(term).filter(
        (found) => found.code !== 'free-variable',
      );
      assert.equal(code, verdict);
      assert.doesNotMatch(message, /infeasible|constraint|undefined|wrong/);
      assert.ok(related.length > 0, term);
      if (verdict !== 'stratified') assert.match(at, /‹\w+›/);
      if (verdict !== 'stratified') assert.match(message, /not certified/);
    }
  });

  it('show the application that makes a type infinite, as a warning or under strict an error', () => {
    const [{ at, message, severity }] = diagnose('λf x. f (x x)');
    assert.deepEqual([at, severity], ['λf x. f (‹x x›)', 'warning']);
    assert.match(message, /^`x x` needs a type that contains itself: `x` would be `μa\. a ⊸ b`\./m);
    assert.equal(diagnose('λx. x x', true)[0].severity, 'error');
    assert.deepEqual(brief('w = λx. x x\nt = λy. w'), [
      'stratified: w = λx. ‹x x›',
      'stratified: t = λy. ‹w›',
    ]);
  });

  it('give a hint, and no cascade, to the users of a definition that failed', () => {
    assert.deepEqual(
      diagnose('a = (\nb = a\nc = b').map(({ severity, at }) => `${severity}: ${at}`),
      ['error: a = ‹(›', 'hint: b = ‹a›', 'hint: c = ‹b›'],
    );
  });

  it('find recursion through other definitions', () =>
    assert.deepEqual(brief('a = λx. b\nb = a\nc = a'), [
      'recursive: a = λx. ‹b›',
      'recursive: b = ‹a›',
      'blocked: c = ‹a›',
    ]));

  it('suggest near names, bound ones too', () => {
    assert.match(diagnose(`two = ${TWO}\ntow`)[0].message, /Did you mean `two`\?$/);
    assert.match(diagnose('λlist. lsit')[0].message, /Did you mean `list`\?$/);
    assert.doesNotMatch(diagnose('λx. y')[0].message, /Did you mean/);
  });

  it('notice variables that were run together', () => {
    assert.match(diagnose('λxy.x')[0].message, /^`xy` is one name\..*Write `x y`/s);
    assert.match(diagnose('λf.λx.f(fx)')[0].message, /`fx` is one name; for several, write `f x`\.$/);
  });

  it('point at a let that shares what a definition would copy', () => {
    const [{ message }] = diagnose('λio. let two = λf x. f (f x) in two two io');
    assert.match(message, /^The `let` shares `two`.*Make it a definition/m);
  });

  it('never wait for the fewest boxes', () => {
    const before = solverRuns.count;
    diagnose(`a = λf g a b. g (f a) (f b)\nb = a a\n${APPENDIX}\nλx. x x`);
    assert.equal(solverRuns.count, before);
  });
});

describe('NEAL as written', () => {
  const faults = [
    'used-twice: λf x. !(g (h y))[f/g, ‹f›/h, x/y]',
    'missing-door: λf x. !(‹f› y)[x/y]',
    'missing-door: λf. !(!(g)[‹f›/g])',
    'unused-door: λf x. !(y)[x/y, f/‹g›]',
    'box-applied: λx. ‹!(λy. y)› x',
    'box-applied: λf x. [‹f1› (f2 x)]_{f=f1,f2}',
    'contraction-needs-box: λg. [g a b]_{‹λy. y›=a,b}',
    'door-needs-box: !(f)[‹λy. y›/f]',
    'door-needs-box: !^2(f)[‹!(λy. y)›/f]',
    'argument-mismatch: (λx. !(y)[x/y]) (‹λz. z›)',
    'use-mismatch: λx. x !(0) (‹2› (λy. y))',
  ];
  for (const fault of faults)
    it(fault, () => assert.deepEqual(brief(fault.replace(/^.*?: |[‹›]/g, '')), [fault]));

  it('lets a closed definition into a box without a door, but not an open one', () => {
    assert.deepEqual(verdicts('c = λx. x\no = y\n!(c c)\n!(o)\n!(p)[o/p]').slice(2), [
      'eal',
      'invalid',
      'eal',
    ]);
  });

  it('lets a definition with bad annotations or a bad signature serve its users', () => {
    assert.deepEqual(verdicts('a = λf. !(f)\nb : a\nb = λx. x\nc = a b'), ['invalid', 'invalid', 'eal']);
  });

  it('does not let annotations or signatures restrict the users', () => {
    assert.deepEqual(verdicts('i : !(a ⊸ a)\ni = !(λx. x)\nt : b ⊸ b\nt = i i'), ['eal', 'eal']);
  });
});

describe('signatures', () => {
  const failures = [
    [
      't : (a ‹⊸› a) ⊸ a ⊸ a',
      TWO,
      'this `a ⊸ a` needs `!`. The nearest type that holds is `!(a ⊸ a) ⊸ !(a ⊸ a)`.',
    ],
    [
      't : !(a ⊸ ‹!›a) ⊸ !a ⊸ !a',
      TWO,
      'this `a` can have no `!`. The nearest type that holds is `!(a ⊸ a) ⊸ !a ⊸ !a`.',
    ],
    ['t : !a ⊸ ‹!!›a', 'λx. x', 'this `a` needs `!`, not `!!`. The nearest type that holds is `!a ⊸ !a`.'],
    ['t : a ⊸ ‹b›', 'λx. x', '`b` must be the same type as `a`. The nearest type that holds is `a ⊸ a`.'],
    [
      't : a ⊸ a ‹⊸› a',
      'λx. x',
      '`a ⊸ a` must be the same type as `a`. The nearest type that holds is `a ⊸ a`.',
    ],
    [
      't : a ⊸ ‹a›',
      'λx y. x',
      'it needs a function type in place of `a`. The nearest type that holds is `a ⊸ b ⊸ a`.',
    ],
    ['t : ‹a› ⊸ b', 'λx. x x', 'it needs a function type in place of `a`.'],
  ];
  for (const [at, term, reason] of failures) {
    it(`${at}, for ${term}`, () => {
      const [found] = diagnose(`${at.replace(/[‹›]/g, '')}\nt = ${term}`);
      assert.deepEqual(
        [found.code, found.at, found.message],
        [
          'signature',
          at,
          `\`t\` does not have this type.\n${capitalised(reason).replace(' The nearest', '\nThe nearest')}`,
        ],
      );
    });
  }

  it('holds a NEAL definition to its boxes as written', () => {
    assert.deepEqual(verdicts('t : !a ⊸ !a\nt = !(λx. x)'), ['invalid']);
    assert.deepEqual(verdicts('t : !(!a ⊸ !a)\nt = !(λx. x)'), ['eal']);
  });

  it('checks each of several, and reports one without a definition', () => {
    assert.deepEqual(brief('t : a ⊸ a\nt : a\nt = λx. x\nu : a'), [
      'signature: t : ‹a›',
      'orphan-signature: ‹u› : a',
    ]);
  });
});

describe('docs/diagnostics.md', () => {
  const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');
  const sections = new Map(
    page
      .split(/^### /m)
      .slice(1)
      .map((section) => [/^`(.*?)`/.exec(section)[1], /```lam\n(.*?)```/s.exec(section)?.[1]]),
  );

  it('has a section for every code', () => {
    const sources = ['diagnostics/diagnostic.ts', 'neal/kernel.ts', 'neal/legality.ts'].map((path) =>
      readFileSync(join(ROOT, 'server/src', path), 'utf8'),
    );
    const declarations = sources.flatMap((source) => source.match(/(type Code =|readonly code: ')[^;]*/g));
    const codes = declarations.flatMap((declaration) => declaration.match(/(?<=[ :]')[a-z-]+(?=')/g));
    assert.deepEqual([...sections.keys()].sort(), codes.sort());
  });

  for (const [code, example] of sections) {
    if (example)
      it(`has an example that gives ${code}`, async () =>
        assert.equal((await runCommand('check', example)).diagnostics.at(-1).code, code));
  }
});
