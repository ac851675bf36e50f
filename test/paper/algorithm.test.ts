import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { PaperSystem } from '../../server/src/paper/solve';
import { contradictionIn, trace } from '../../server/src/paper/trace';
import { toAscii } from '../../server/src/term/signs';
import { printType } from '../../server/src/term/type';
import { terms, withVerdict } from '../support/random';
import { APPENDIX, CASES, parse, parseType, TWO } from '../support/source';

const has = (term, type) => PaperSystem.of(parse(term), parseType(type))?.isSolvable() ?? false;
const upTo = (bound, length) =>
  length === 0
    ? [[]]
    : upTo(bound, length - 1).flatMap((rest) =>
        [...Array(bound + 1).keys()].map((first) => [first, ...rest]),
      );

describe("the paper's algorithm", () => {
  it('gives two exactly the types of section 1', () => {
    const family = new Set(
      upTo(2, 3)
        .filter(([, n5, n6]) => n5 + n6 >= 1)
        .map(([n1, n5, n6]) => [n5 + n6, n1, n1, n6, n1 + n5, n1 + n5].join()),
    );
    for (const bangs of upTo(2, 6)) {
      const [f, from, to, inner, x, result] = bangs;
      assert.equal(
        has(TWO, `!^${f}(!^${from} a ⊸ !^${to} a) ⊸ !^${inner}(!^${x} a ⊸ !^${result} a)`),
        family.has(bangs.join()),
        bangs.join(),
      );
    }
  });

  it('gives the example of section 2.1 exactly its two families of types', () => {
    // Together they are !^m(!^n o ⊸ !^n o) with m + n ≥ 1.
    for (const [outer, from, to] of upTo(2, 3)) {
      const type = `!^${outer}(!^${from} o ⊸ !^${to} o)`;
      assert.equal(
        has('(λn y. n (λz. z) y) (λx. x (x (λw. w)))', type),
        from === to && outer + from >= 1,
        type,
      );
    }
  });

  it("finds the appendix's contradiction: the contraction of x, against equations that leave it no box", () => {
    const system = PaperSystem.of(parse(APPENDIX));
    const conflict = contradictionIn(system);
    const contractions = system.synthesis.constraints.filter(({ relation }) => relation === '≥ 1');
    assert.equal(system.isSolvable(conflict), false);
    assert.deepEqual(
      conflict.filter(({ relation }) => relation === '≥ 1'),
      [contractions[1]],
    );
    assert.equal(
      system.isSolvable(system.synthesis.constraints.filter((constraint) => constraint !== contractions[1])),
      true,
    );
  });

  it('is right for every case', () => {
    for (const { term, verdict, boxes, type, has: held = [], lacks = [] } of CASES) {
      const system = PaperSystem.of(parse(term));
      assert.equal(system !== undefined, verdict === 'eal' || verdict === 'not-eal', term);
      const solution = system?.solve();
      if (system)
        assert.deepEqual(
          [solution?.boxes, solution && toAscii(printType(solution.type))],
          [boxes, type],
          term,
        );
      for (const claim of [...held, ...lacks])
        assert.equal(has(term, claim), held.includes(claim), `${term} : ${claim}`);
    }
  });

  it('agrees with the depth graph on verdict, boxes, type and basis', async () => {
    const summary = async (text, algorithm) => {
      const [{ verdict, boxes, type, basis }] = (await runCommand('check', text, { algorithm })).items;
      return { verdict, boxes, type, basis };
    };
    const sources = withVerdict(
      terms({ depth: 4, globals: ['y', `(${TWO})`, '(λn. n (λy. n (λz. y)))'] }),
      'eal',
      'not-eal',
    );
    await fc.assert(
      fc.asyncProperty(sources, async (text) =>
        assert.deepEqual(await summary(text, 'paper'), await summary(text, 'levels')),
      ),
    );
  });

  it('refuses a term on which it would explode, and names the cap', async () => {
    const balanced = (depth) => (depth === 0 ? 'x' : `(f ${balanced(depth - 1)} ${balanced(depth - 1)})`);
    const { items, diagnostics } = await runCommand('check', `λf x. ${balanced(5)}\nλx. x`, {
      algorithm: 'paper',
    });
    assert.deepEqual(
      items.map(({ verdict }) => verdict),
      ['too-large', 'eal'],
    );
    assert.match(diagnostics[0].message, /cap of 20,000 unknowns/);
  });

  it('traces each rule with its type, basis, constraints and slices', () => {
    const text = trace(parse(TWO));
    const step = [
      '6. application, second case:  f (f x)',
      '    type         !^{p3}a',
      '    basis        f : !^{p1}(!^{p2}a ⊸ !^{p3}a)',
      '                 f : !^{p4+b1}(!^{p5}a ⊸ !^{p6}a)',
      '                 x : !^{p7+b1}a',
      '    constraints  (3) p6+b1 = p2',
      '                 (4) p1 = 0',
      '    slices       { (3) [f, x] }',
    ];
    assert.ok(text.includes(step.join('\n')), text);
    assert.match(text, /changed +\(3\) p6\+b1 = p2\+c1/);
    assert.match(text, /type +!\(a ⊸ a\) ⊸ !a ⊸ !a$/);
    assert.match(trace(parse(APPENDIX)), /has no EAL type\.\n +conflict/);
  });
});
