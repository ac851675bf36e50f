import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { infer } from '../../server/src/infer/infer';
import { decorate } from '../../server/src/linear/decorate';
import { erase } from '../../server/src/neal/erase';
import { findIllegalities } from '../../server/src/neal/legality';
import { printTerm } from '../../server/src/syntax/print';
import { rewrite, subterms } from '../../server/src/term/walk';
import { terms } from '../support/random';
import { APPENDIX, assertSameTerm, CASES, casesIn, parse } from '../support/source';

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
function verified(text, goal = 'oracle') {
  const decoration = decorate(parse(text), goal, 60);
  const term = parse(printTerm(decoration.term));
  const unmarked = (root) =>
    rewrite(root, (part) =>
      part.kind === 'apply' && isRule(part.fn.name) ? unmarked(part.argument) : undefined,
    );
  assert.ok(decoration.isMinimal && isWellTyped(term), printTerm(term));
  assertSameTerm(
    erase(unmarked(term), () => true),
    text,
  );
  const oracle = subterms(term).filter(({ name }) => isRule(name)).length;
  const boxes = subterms(term).reduce((sum, { count = 0 }) => sum + count, 0);
  assert.deepEqual(
    [oracle, boxes],
    [decoration.marks.reduce((sum, mark) => sum + mark.derelictions + mark.diggings, 0), decoration.boxes],
  );
  return { oracle, boxes };
}

describe('linear-logic decorations', () => {
  it('has a checker that can say no', () => {
    assert.ok(isWellTyped(parse('λx. [ε x1 x2]_{x=x1,x2}')));
    assert.ok(!isWellTyped(parse('λx. [x1 x2]_{x=x1,x2}')));
    assert.ok(!isWellTyped(parse('δ (λx. x)')));
  });

  it('needs as few derelictions and diggings as the cases say', () => {
    for (const { term, oracleNodes = 0, boxes } of casesIn('named')) {
      const found = verified(term);
      assert.equal(found.oracle, oracleNodes, term);
      if (oracleNodes === 0) assert.equal(found.boxes, boxes, term);
    }
  });

  it('needs none exactly for certified terms', () => {
    const failing = CASES.filter(({ boxes, term }) => boxes === undefined && term.length < 70).map(
      ({ term }) => term,
    );
    const sources = fc.oneof(terms({ depth: 3, globals: ['y', '(λx. x x)'] }), fc.constantFrom(...failing));
    fc.assert(
      fc.property(sources, (text) => assert.equal(verified(text).oracle === 0, infer(parse(text)).hasDepths)),
      { numRuns: 120 },
    );
  });

  it('trades boxes for derelictions on request', () =>
    assert.deepEqual(verified('λf x. f (f x)', 'boxes'), { oracle: 2, boxes: 0 }));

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

  it('never calls a result minimal when time has run out', async () => {
    const { items, diagnostics } = await runCommand('linear', Array(6).fill(`(${APPENDIX})`).join(' '), {
      seconds: 1e-6,
    });
    assert.ok(items[0].minimal === false || /No decoration was found within/.test(diagnostics[0].message));
  });
});
