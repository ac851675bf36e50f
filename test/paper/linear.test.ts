import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { infer } from '../../server/src/infer/infer';
import { isValid } from '../../server/src/linear/check';
import { decorate } from '../../server/src/linear/decorate';
import { writeDecoration } from '../../server/src/linear/write';
import { erase } from '../../server/src/neal/erase';
import { findIllegalities } from '../../server/src/neal/legality';
import { printTerm } from '../../server/src/syntax/print/print';
import { expressionsIn, link } from '../../server/src/term/program';
import { rewrite, subterms } from '../../server/src/term/walk';
import { terms } from '../support/random';
import { APPENDIX, assertSameTerm, CASES, casesIn, COURSE, last, parse } from '../support/source';

const isRule = (name) => name === 'ε' || name === 'δ';

/** Linear logic with recursive types: NEAL, with ε : !A ⊸ A and δ : !A ⊸ !!A. */
function isWellTyped(root) {
  const types = new Map();
  const find = (type) => (type.is ? find(type.is) : type);
  const bang = (of, count = 1) => (count === 0 ? of : { parts: [bang(of, count - 1)] });
  const typeOf = (key) => types.get(key) ?? types.set(key, {}).get(key);
  const unify = (first, second) => {
    const [a, b] = [find(first), find(second)].sort((x, y) => Number('parts' in x) - Number('parts' in y));
    if (a === b) return true;
    a.is = b;
    return (
      !a.parts ||
      (a.parts.length === b.parts.length && a.parts.every((part, index) => unify(part, b.parts[index])))
    );
  };
  const check = (term, type) => {
    const [a, b] = [{}, {}];
    switch (term.kind) {
      case 'name':
        return unify(
          type,
          isRule(term.name) ? { parts: [bang(a), bang(a, term.name === 'ε' ? 0 : 2)] } : typeOf(term.name),
        );
      case 'variable':
        return unify(type, typeOf(term.binder));
      case 'lambda':
        return unify(type, { parts: [typeOf(term.binder), b] }) && check(term.body, b);
      case 'apply':
        return check(term.fn, { parts: [a, type] }) && check(term.argument, a);
      case 'let':
        return check(term.value, typeOf(term.binder)) && check(term.body, type);
      case 'box':
        return (
          unify(type, bang(b, term.count)) &&
          check(term.body, b) &&
          term.doors.every((door) => check(door.value, bang(typeOf(door.binder), term.count)))
        );
      default:
        return (
          [term.left, term.right].every((copy) => unify(typeOf(copy), bang(a))) &&
          check(term.value, bang(a)) &&
          check(term.body, type)
        );
    }
  };
  return findIllegalities(root, (name) => (isRule(name) ? 'closed' : 'free')).length === 0 && check(root, {});
}

/** Checks the printed decoration, and gives its counts. */
async function verified(text, minimise = 'oracle') {
  const [report] = (await runCommand('linear', `(${text})`, { minimise, seconds: 60 })).items;
  const term = parse(report.decoration);
  const unmarked = (root) =>
    rewrite(root, (part) =>
      part.kind === 'apply' && isRule(part.fn.name) ? unmarked(part.argument) : undefined,
    );
  assert.ok(report.minimal && isWellTyped(term), printTerm(term));
  assertSameTerm(
    erase(unmarked(term), () => true),
    text,
  );
  const oracle = subterms(term).filter(({ name }) => isRule(name)).length;
  const boxes = subterms(term).reduce((sum, { count = 0 }) => sum + count, 0);
  assert.deepEqual([oracle, boxes], [report.derelictions + report.diggings, report.boxes]);
  return { oracle, boxes };
}

describe('linear-logic decorations', () => {
  it('has a checker that can say no', () => {
    assert.ok(isWellTyped(parse('λx. [ε x1 x2]_{x=x1,x2}')));
    assert.ok(!isWellTyped(parse('λx. [x1 x2]_{x=x1,x2}')));
    assert.ok(!isWellTyped(parse('δ (λx. x)')));
  });

  it('needs as few derelictions and diggings as the cases say', async () => {
    for (const { term, oracleNodes = 0, boxes } of casesIn('named')) {
      const found = await verified(term);
      assert.equal(found.oracle, oracleNodes, term);
      if (oracleNodes === 0) assert.equal(found.boxes, boxes, term);
    }
  });

  it('needs none exactly for certified terms', async () => {
    const failing = CASES.filter(({ boxes, term }) => boxes === undefined && term.length < 70).map(
      ({ term }) => term,
    );
    const sources = fc.oneof(terms({ depth: 3, globals: ['y', '(λx. x x)'] }), fc.constantFrom(...failing));
    await fc.assert(
      fc.asyncProperty(sources, async (text) =>
        assert.equal((await verified(text)).oracle === 0, infer(parse(text)).hasDepths),
      ),
      { numRuns: 120 },
    );
  });

  it('trades boxes for derelictions on request', async () =>
    assert.deepEqual(await verified('λf x. f (f x)', 'boxes'), { oracle: 2, boxes: 0 }));

  it('marks a use, and points into its definition', async () => {
    const { diagnostics } = await runCommand('linear', 'w = λx. x x\no = w w', { name: 'o' });
    assert.deepEqual(
      diagnostics.map(({ code, range, related }) => [
        code,
        range.start.line,
        range.start.character,
        related[0].range.start.line,
      ]),
      [
        ['dereliction', 1, 4, 0],
        ['dereliction', 1, 6, 0],
      ],
    );
  });

  it('names the definition that has a mark, and counts its copies', async () => {
    const text = '@w = λx.x(x,x)\n@both = λn.@w(n,@w(n))\n@both(λf.λx.f(f(x)))';
    const { items, diagnostics } = await runCommand('linear', text, { syntax: 'lamb' });
    const headlines = diagnostics.map(({ headline }) => headline);
    const counts = headlines.map((headline) => (/twice/.test(headline) ? 2 : 1));
    assert.equal(
      counts.reduce((sum, count) => sum + count),
      items.reduce((sum, { derelictions, diggings }) => sum + derelictions + diggings, 0),
    );
    assert.match(
      headlines.join('\n'),
      /^ε: `x` inside `@w`, which `@both` uses, loses a `!` by dereliction, twice/m,
    );
    assert.match(headlines.join('\n'), /^ε: `x\(x, …\)` inside `@w`/m);
  });

  it('gives the decoration of the linear programs when there is no time for a proof', async () => {
    const text = Array(6).fill(`(${APPENDIX})`).join(' ');
    const [report] = (await runCommand('linear', text, { seconds: 1e-6 })).items;
    assert.equal(report.minimal, false);
    assert.ok(isWellTyped(parse(report.decoration)));
  });

  it('decorates a program of thousands of nodes', async () => {
    const text = `${COURSE}\nbig = (λx. x x) (λk. k${' (fact 3) (eq 2 3)'.repeat(10)})`;
    assert.ok(link(last(text).item).size > 2_500);
    const [report] = (await runCommand('linear', text, { name: 'big' })).items;
    assert.ok(report.derelictions > 0 && isWellTyped(parse(report.decoration)));
  });

  it('writes each copy of a recursive definition before the term', async () => {
    const { items } = await runCommand('linear', 'loop n = n loop n\nloop loop');
    assert.match(items[0].decoration, /^loop n = .*$/);
    assert.deepEqual(items[1].decoration.split('\n'), [
      'loop = λn. [ε n1 !(loop) n2]_{n=n1,n2}',
      'loop1 = !(λn. [ε n1 loop1 n2]_{n=n1,n2})',
      'loop loop1',
    ]);
    assert.deepEqual([items[1].derelictions, items[1].minimal], [2, true]);
  });

  it('holds a free variable in a recursive definition to be shared', () => {
    const program = link(last('a = f a\na').item);
    const zeros = Array(program.size).fill(0);
    assert.equal(isValid(program, { depths: zeros, offsets: zeros }), false);
    assert.equal(isValid(program, decorate(program, 'oracle')), true);
  });

  it('checks a decoration as the typing rules do', () => {
    const change = fc.tuple(fc.constantFrom('depths', 'offsets'), fc.nat(), fc.constantFrom(-1, 1));
    const verdicts = new Set();
    fc.assert(
      fc.property(terms({ depth: 3, globals: ['y', '(λx. x x)'] }), change, (text, [field, at, by]) => {
        const program = link(last(`(${text})`).item);
        const decoration = decorate(program, 'oracle');
        const { id, kind } = expressionsIn(program)[at % program.size];
        decoration[field][id] += by;
        const { depths } = decoration;
        const occurrences = expressionsIn(program).filter(({ of }) => of);
        for (const occurrence of occurrences) depths[occurrence.id] = depths[occurrence.of.id];
        // The text has no place for a depth below zero, for that of a free variable, or for a mark inside a `let`.
        fc.pre(depths[id] >= 0 && (kind !== 'free' || field === 'offsets') && !text.includes('let'));
        const written = printTerm(writeDecoration(program, decoration).term);
        const verdict = isValid(program, decoration);
        verdicts.add(verdict);
        assert.equal(verdict, isWellTyped(parse(written)), written);
      }),
    );
    assert.equal(verdicts.size, 2);
  });
});
