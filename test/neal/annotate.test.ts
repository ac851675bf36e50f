import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { inferAnnotation } from '../../server/src/edits/annotation';
import { infer } from '../../server/src/infer/infer';
import { erase } from '../../server/src/neal/erase';
import { checkNeal } from '../../server/src/neal/kernel';
import { printTerm } from '../../server/src/syntax/print/print';
import { box } from '../../server/src/term/term';
import { printType } from '../../server/src/term/type';
import { replace, subterms } from '../../server/src/term/walk';
import { certified, openTerms, programs } from '../support/random';
import { assertSameTerm, CASES, documentOf, last, parse, TWO } from '../support/source';

const annotated = async (text, options = {}) => (await runCommand('annotate', text, options)).output;
const erased = async (text) => (await runCommand('erase', text)).output;
const boxesIn = (term) => subterms(term).reduce((sum, { count = 0 }) => sum + count, 0);

/** The paper's definition, by names, on the printed text. It gives the free variables. */
function assertLegal(term) {
  const disjointUnion = (...sets) => {
    const all = sets.flat();
    assert.equal(new Set(all).size, all.length, `a variable is used twice in ${printTerm(term)}`);
    return all;
  };
  const without = (names, ...binders) =>
    names.filter((name) => !binders.some((bound) => bound.name === name));
  switch (term.kind) {
    case 'name':
      return [term.name];
    case 'variable':
      return [term.binder.name];
    case 'lambda':
      return without(assertLegal(term.body), term.binder);
    case 'apply':
      return disjointUnion(assertLegal(term.fn), assertLegal(term.argument));
    case 'let':
      return disjointUnion(assertLegal(term.value), without(assertLegal(term.body), term.binder));
    case 'box':
      assert.deepEqual(assertLegal(term.body).sort(), term.doors.map((door) => door.binder.name).sort());
      return disjointUnion(...term.doors.map((door) => assertLegal(door.value)));
    default: {
      const [body, value] = [assertLegal(term.body), assertLegal(term.value)];
      disjointUnion(body, value);
      return [...without(body, term.left, term.right), ...value];
    }
  }
}

describe('annotation', () => {
  const examples = {
    [TWO]: 'λf. [λx. !(f1 (f2 x))[f1/f1, f2/f2, x/x]]_{f=f1,f2}',
    'add m n f x = m f (n f x)': 'add m n f x = [m f1 (n f2 x)]_{f=f1,f2}',
    't = \\z x. let k = x z in \\w. k (k w)': 't = \\z x. [\\w. !(k1 (k2 w))[k1/k1, k2/k2, w/w]]_{x z=k1,k2}',
    't n = let m = n in λg. g m m': 't n = let m = n in [λg. g m1 m2]_{m=m1,m2}',
    'g y y y': '[[g y1 y2 y3]_{y4=y2,y3}]_{y=y1,y4}',
    't f1 f = f1 f f': 't f1 f = [f1 f2 f3]_{f=f2,f3}',
    't x0 g = g x0 x0': 't x0 g = [g x0_1 x0_2]_{x0=x0_1,x0_2}',
    '2 2 2': '2 !(2) !^2(2)',
    'id   =   λx.x -- as it is': 'id   =   λx.x -- as it is',
    't : !(a ⊸ a) ⊸ !(a ⊸ a)\nt = λf x. f (f x)':
      't : !(a ⊸ a) ⊸ !(a ⊸ a)\nt = λf. [!(λx. f1 (f2 x))[f1/f1, f2/f2]]_{f=f1,f2}',
  };
  for (const [plain, neal] of Object.entries(examples)) {
    it(`writes ${JSON.stringify(plain)}, and erases back to it`, async () => {
      assert.equal(await annotated(plain), neal);
      assert.equal(await erased(neal), plain);
    });
  }

  it('keeps comments, and all else in the file', async () => {
    const text = '-- a\r\nbad = (\r\nt = \\f x. -- b\r\n  f (f x) -- c\r\n';
    assert.equal(
      await annotated(text),
      '-- a\r\nbad = (\r\nt = \\f.\r\n  [\r\n    \\x. -- b\r\n      !(f1 (f2 x))[f1/f1, f2/f2, x/x]\r\n  ]_{f=f1,f2} -- c\r\n',
    );
  });

  it('pastes definitions in on request', async () => {
    assert.equal(
      await annotated('k x = y\nt y = k y', { inline: true, name: 't' }),
      'k x = y\nt y1 = (λx. y) y1',
    );
  });

  it('erases a bare contraction to a let that neither lists definitions nor runs on', async () => {
    assert.equal(await erased('[f a b]_{g x=a,b}\nz'), '(let a = g x in f a a);\nz');
  });

  it('has the fewest boxes in every case', () => {
    for (const { term, boxes } of CASES)
      if (boxes !== undefined) assert.equal(boxesIn(inferAnnotation(last(term).item).neal), boxes, term);
  });

  it('is legal, passes the kernel, and erases to the input', () => {
    fc.assert(
      fc.property(certified(openTerms), (text) => {
        const { item, outcome } = last(text);
        const neal = parse(printTerm(inferAnnotation(item).neal));
        const { faults, derivation } = checkNeal(neal);
        assertLegal(neal);
        assert.deepEqual(faults, []);
        assert.equal(derivation.needsRecursiveType(), outcome.verdict === 'stratified');
        assertSameTerm(
          erase(neal, () => true),
          text,
        );
      }),
      { numRuns: 1000 },
    );
  });

  it('leaves the verdicts, types and boxes of a whole file as they were', async () => {
    const summary = ({ items }) =>
      items.map(({ verdict, type, basis, boxes }) => ({ verdict, type, basis, boxes }));
    await fc.assert(
      fc.asyncProperty(programs, fc.boolean(), async (text, inline) => {
        const report = await runCommand('annotate', text, { inline });
        assert.deepEqual(
          report.diagnostics.filter(({ code }) => code === 'internal'),
          [],
        );
        assert.deepEqual(summary(await runCommand('check', report.output)), summary(report));
        if (inline) return;
        const [before, after] = [text, await erased(report.output)].map((source) => documentOf(source).items);
        before.forEach((item, index) => assertSameTerm(after[index].tree.term, item.tree.term));
      }),
    );
  });
});

describe('the kernel', () => {
  it('gives the most general type', () => {
    const term = parse('λf x. !^2(g y)[f/g, x/y]');
    assert.equal(printType(checkNeal(term).derivation.typeOf(term)), '!!(a ⊸ b) ⊸ !!a ⊸ !!b');
  });

  it('agrees with the depth graph on legal terms with a box too many or too few', () => {
    const outcomes = [0, 0];
    fc.assert(
      fc.property(certified(openTerms), fc.nat(), fc.constantFrom(-1, 1), (text, choice, by) => {
        const { neal } = inferAnnotation(last(text).item);
        const boxes = subterms(neal).filter(({ kind }) => kind === 'box');
        fc.pre(boxes.length > 0);
        const old = boxes[choice % boxes.length];
        const changed = replace(neal, old, box(old.count + by, old.body, old.doors));
        const isAccepted = checkNeal(changed).faults.length === 0;
        outcomes[Number(isAccepted)]++;
        assert.equal(infer(changed, { meaningOf: () => 'free', asWritten: true }).hasDepths, isAccepted);
      }),
    );
    assert.ok(Math.min(...outcomes) > 20, `refused and accepted: ${outcomes}`);
  });
});
