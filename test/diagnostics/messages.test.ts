import assert from 'node:assert/strict';
import { solverRuns } from '../../server/src/base/solver';
import { capitalised } from '../../server/src/base/text';
import { runCommand } from '../../server/src/commands/commands';
import { findSharedValue } from '../../server/src/diagnostics/shared-value';
import { inferByReference } from '../../server/src/infer/reference';
import { inlined, openCall } from '../../server/src/model/types/calls';
import { printTerm } from '../../server/src/syntax/print/print';
import { lamJson } from '../support/program';
import { APPENDIX, CASES, COURSE, diagnose, last, TWO, verdicts } from '../support/source';

const brief = (text) => diagnose(text).map(({ code, at }) => `${code}: ${at}`);

describe('diagnostics', () => {
  it('underline the copied variable, say why, and give the cycle', () => {
    assert.deepEqual(diagnose(`λy. ${APPENDIX}`), [
      {
        code: 'not-eal',
        severity: 'error',
        at: 'λy. (λn. n (λy. n (λz. y))) (λ‹x›. x (x y))',
        message: [
          'This term has no EAL type.',
          '`x` is used twice, so its value must sit in a box, deeper than `λx`. But the second `λy` must be at least as deep as that box, and so must `n (λz. y)`, which uses its variable. That in turn can be no deeper than `λx`, which would then have to lie deeper than itself.',
          'Inline `(λn. n (λy. n (λz. y))) (λx. x (x y))`, until each use has its own copy of `λx. x (x y)`.',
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
            '4. `n (λz. y)` uses the second `y`, so it is inside every box around the second `λy`.',
          ],
          [
            'λy. (λn. n (λy. ‹n (λz. y)›)) (λx. x (x y))',
            '5. `n (λz. y)` calls `n`, so the two have the same depth.',
          ],
        ],
      },
    ]);
  });

  it("begin at the user's own call, and reach into other definitions on request", async () => {
    const text = 'nest n = n (λy. n (λz. y))\ntwice f = f (f (λi. i))\nalias = twice\nbad = nest alias';
    const [{ at, message, related }, ...others] = diagnose(text);
    assert.deepEqual([at, others], ['bad = nest ‹alias›', []]);
    assert.match(message, /^`nest alias` shares one `alias` between the two uses of `n`\./m);
    assert.deepEqual(
      related.map(([place]) => place),
      ['‹nest› n = n (λy. n (λz. y))'],
    );
    const [whole] = (await runCommand('check', text, { allSteps: true })).diagnostics;
    const steps = whole.related.map(({ range, message }) => `${range.start.line} ${message}`);
    assert.match(steps.join('\n'), /^1 1\. `f` is used twice.*^0 \d\. `n \(λz\. y\)` uses `y`/ms);
  });

  it('blame a numeral in words of its own', () =>
    assert.match(diagnose('(λg. g g) 3')[0].related[3][1], /^4\. `3` copies the function that it repeats/));

  it('say for each term of the course that is not safe what is wrong, where it is safe, and what to change', async () => {
    const { diagnostics } = await runCommand('check', `${COURSE}leq 1 2\n`);
    const expected = [
      [/^`sub 5 2` applies one shared `pred` twice\./, /`pred \(pred 5\)`/],
      [/^`exp 2 3` applies one shared `mul 2` 3 times\./, /`mul 2 \(mul 2 \(mul 2 1\)\)`/],
      [/^`eq 2 2` comes to `sub 2 2`, which applies one shared `pred` twice\./, /^Inline `eq 2 2`/],
      [/^`selfPower 2` shares one `2` between the two uses of `n`\./, /`2 2`/],
      [/^It depends on `Y`, which has no type/, /^Mend `Y` first.*use its own name/],
    ];
    expected.forEach(([reason, advice], index) => {
      const found = diagnostics.at(index - 7);
      assert.match(found.reason, reason);
      assert.match(found.reason, / This term is not safe for Lamping or HVM\.$/);
      assert.match(found.advice, advice);
    });
    assert.match(diagnostics.at(-1).reason, / This term is safe for HVM, but not for Lamping\.$/);
  });

  it('tell one story of `fact 3`, with a cure that works, also after half of it', async () => {
    const told = async (command, text) => (await runCommand(command, text)).diagnostics;
    const [checked, certified] = [await told('check', COURSE), await told('certify', COURSE)];
    const { advice } = certified.at(-1);
    assert.equal(advice, checked.at(-2).advice);
    const byName = `${COURSE}fact n = isZero n 1 (mul n (fact (pred n)))\nfact 3`;
    assert.match((await told('certify', byName)).at(-1).advice, /^Try the numerals of `std\/scott`/);
    const cured = `import "std/scott"\n${/as in `(.*?)`/.exec(advice)[1]}\nsum (fromChurch 3)`;
    assert.deepEqual(lamJson(['certify', '-e', cured]).items[0].safeOn, ['hvm-export', 'hvm-source']);
  });

  it('tell variables of one name apart, and show a definition where it is passed', async () => {
    const { diagnostics } = await runCommand('check', COURSE, { allSteps: true });
    const [sub, exp] = diagnostics.slice(-6).map(({ related }) => related);
    assert.match(
      sub.map(({ message }) => message).join('\n'),
      /passed to `n` in `succ`.*passed to `n` in `pred`/s,
    );
    const passing = exp.find(({ message }) => message.endsWith('`succ` is passed to `m` in `add`.'));
    assert.equal(COURSE.split('\n')[passing.range.start.line], 'add m n = m succ n');
  });

  it("begin each runtime's line at the user's own call", async () => {
    const [, sub, exp] = (await runCommand('certify', COURSE)).items.map(({ safety }) => safety[1].reason);
    assert.match(sub, /^`sub` leads, through `pred`, to `succ`, where the value of `f` can be copied/);
    assert.match(exp, /^`exp` leads, through `mul` and `add`, to `succ`/);
  });

  it('say of a term that they suggest just where it is safe', async () => {
    const { diagnostics } = await runCommand('check', COURSE);
    const suggestions = diagnostics.flatMap(
      ({ advice = '' }) => /has a type: `(.*)`\. That is (.*)\.$/.exec(advice)?.slice(1).join('\n') ?? [],
    );
    assert.equal(suggestions.length, 4);
    const runtimes = {
      'safe for Lamping and HVM': ['lamping', 'hvm-export', 'hvm-source'],
      'safe for Lamping and HVM-export, but not for HVM-source': ['lamping', 'hvm-export'],
    };
    for (const [term, claim] of suggestions.map((both) => both.split('\n'))) {
      const { items } = await runCommand('certify', `${COURSE}it = ${term}`, { name: 'it' });
      assert.deepEqual(items[0].safeOn, runtimes[claim], term);
    }
  });

  it('blame only a value whose sharing costs the type', () => {
    const terms = CASES.filter(({ verdict }) => verdict === 'not-eal');
    const found = terms.flatMap(({ term }) => findSharedValue(last(term).item) ?? []);
    assert.ok(found.length > 20, `only ${found.length}`);
    // The plain version of the inference is the judge.
    for (const { sharer } of found) {
      const written = last(printTerm(sharer)).item;
      assert.match(inferByReference(written.term).verdict, /not-eal|untypeable/);
      assert.match(inferByReference(inlined(openCall(written.term, written))).verdict, /^eal|stratified/);
    }
  });

  it('explain every failing case without the words of the solver', () => {
    for (const { term, verdict } of CASES.filter((entry) => entry.verdict !== 'eal')) {
      const [{ code, message, at, related }] = diagnose(term).filter(
        (found) => found.code !== 'free-variable',
      );
      assert.equal(code, verdict);
      assert.doesNotMatch(message, /infeasible|constraint|undefined|wrong/);
      assert.ok(related.length > 0, term);
      if (verdict !== 'stratified') assert.match(at, /‹\w+›/);
      if (verdict !== 'stratified') assert.match(message, /^This term has no EAL type/);
    }
  });

  it('show the application that makes a type infinite, as a warning or under strict an error', () => {
    const [{ at, message, severity }] = diagnose('λf x. f (x x)');
    assert.deepEqual([at, severity], ['λf x. f (‹x x›)', 'warning']);
    assert.match(
      message,
      /^`x` is used twice.* its uses in `x x` need a type that contains itself: `x` would be `μa\. a ⊸ b`\./m,
    );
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

describe('a name that the imports leave unclear', () => {
  const cases = [
    [
      'import "std/church"\nimport "std/scott"\nadd 1 2',
      /^Two imports define `add` differently/,
      /^This uses a name that two imports define differently, so drop one/,
    ],
    [
      'import "missing.lam"\nadd 1 2',
      /^lam finds no definition of `add`, which may be in a file that could not be imported/,
      /^This uses a name that lam cannot look up until you mend `import "missing\.lam"`/,
    ],
  ];
  for (const [text, blocked, refused] of cases)
    it(`says which fault it is: ${text.split('\n').at(-2)}`, () => {
      const told = (command, code) =>
        lamJson([command, '-e', text]).diagnostics.find((found) => found.code === code);
      assert.match(told('check', 'blocked').reason, blocked);
      assert.match(told('eval', 'refused').headline, refused);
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
    [
      't : a ⊸ ‹b›',
      'λx. x',
      '`t` needs one and the same type in two places, where the signature has `a` and `b`. The nearest type that holds is `a ⊸ a`.',
    ],
    [
      't : a ⊸ a ‹⊸› a',
      'λx. x',
      '`t` needs one and the same type in two places, where the signature has `a` and `a ⊸ a`. The nearest type that holds is `a ⊸ a`.',
    ],
    [
      't : a ⊸ ‹a›',
      'λx y. x',
      'this `a` stands for any type, but `t` works only with a function here. The nearest type that holds is `a ⊸ b ⊸ a`.',
    ],
    [
      't : ‹a› ⊸ b',
      'λx. x x',
      'this `a` stands for any type, but `t` works only with a function here. Remove the signature to see what lam finds without it.',
    ],
  ];
  for (const [at, term, reason] of failures) {
    it(`${at}, for ${term}`, () => {
      const [found] = diagnose(`${at.replace(/[‹›]/g, '')}\nt = ${term}`);
      assert.deepEqual(
        [found.code, found.at, found.message],
        [
          'signature',
          at,
          `\`t\` does not have this type.\n${capitalised(reason).replace(/ (?=The nearest|Remove)/, '\n')}`,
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
