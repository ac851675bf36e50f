import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LinearProgram } from '../../server/src/base/solver';
import { underSignature } from '../../server/src/infer/index';
import { printCondition } from '../../server/src/infer/solution/condition';
import { problemIn } from '../../server/src/model/types/check';
import { generalTypeOf, typingOf } from '../../server/src/model/types/solution';
import { PaperSystem } from '../../server/src/paper/solve';
import { partsOf, printType } from '../../server/src/term/type';
import { LIBRARY } from '../support/quantified';
import { terms, withVerdict } from '../support/random';
import { casesIn, documentOf, last, parse, TWO, verdicts } from '../support/source';

function solve(text) {
  const { item } = last(text);
  return { typing: typingOf(item), general: generalTypeOf(item) };
}

/** Whether some values of the unknowns meet the conditions and give exactly these `!`s. */
function isSolution({ type, conditions }, decoration) {
  const program = new LinearProgram('integer');
  const columns = new Map();
  const sum = (unknowns, sign = 1) =>
    unknowns.map((name) => [columns.get(name) ?? columns.set(name, program.column()).get(name), sign]);
  for (const { left, relation, right, constant } of conditions)
    program.require([...sum(left), ...sum(right, -1)], constant, relation === '=' ? constant : undefined);
  partsOf(decoration).forEach(({ bangs }, index) =>
    program.require(sum(partsOf(type)[index].bangs), bangs, bangs),
  );
  return program.solve(10).status === 'optimal';
}

describe('general types', () => {
  it("is the paper's for two", () => {
    const { general, typing } = solve(TWO);
    assert.equal(
      printType(general.type),
      '!^{n1}(!^{n2+n3}(!^{n4}a ⊸ !^{n4}a) ⊸ !^{n2}(!^{n3+n4}a ⊸ !^{n3+n4}a))',
    );
    assert.deepEqual(general.conditions.map(printCondition), ['n2+n3 >= 1']);
    assert.deepEqual(Object.fromEntries(general.valuesIn(typing)), { n1: 0, n2: 0, n3: 1, n4: 0 });
  });

  it('gives the values for a signature that is an instance', () => {
    const { general, typing } = solve(`t : !(!(b ⊸ c) ⊸ !(b ⊸ c)) ⊸ !(!(b ⊸ c) ⊸ !(b ⊸ c))\nt = ${TWO}`);
    assert.deepEqual(Object.fromEntries(general.valuesIn(typing)), { n1: 0, n2: 1, n3: 0, n4: 1 });
  });

  it('has as solutions exactly the signatures that hold, with quantifiers', () => {
    const outcomes = [0, 0];
    const cases = casesIn('polymorphic').filter(({ type }) => type);
    const document = documentOf('');
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(-1, 1, 1)), { maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...cases), changes, ({ type, term }, moves) => {
        document.update(`${LIBRARY}t : ${type}\nt = ${term}`);
        const item = document.terms.at(-1);
        const [general, decoration] = [generalTypeOf(item), structuredClone(typingOf(item).type)];
        const parts = partsOf(decoration);
        for (const [choice, by] of moves)
          parts[choice % parts.length].bangs = Math.max(0, parts[choice % parts.length].bangs + by);
        const holds = underSignature(problemIn(item, item.term), decoration) !== undefined;
        outcomes[Number(holds)]++;
        assert.equal(isSolution(general, decoration), holds);
      }),
    );
    assert.ok(Math.min(...outcomes) > 50, String(outcomes));
  });

  it("has as solutions exactly the term's types, by the paper's algorithm and by signatures", () => {
    const outcomes = [0, 0];
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(-1, 1, 1)), { maxLength: 3 });
    fc.assert(
      fc.property(withVerdict(terms({ depth: 3 }), 'eal'), changes, (text, moves) => {
        const { general, typing } = solve(text);
        const decoration = structuredClone(typing.type);
        const parts = partsOf(decoration);
        for (const [choice, by] of moves)
          parts[choice % parts.length].bangs = Math.max(0, parts[choice % parts.length].bangs + by);
        const holds = PaperSystem.of(parse(text), decoration).isSolvable();
        outcomes[Number(holds)]++;
        assert.equal(isSolution(general, decoration), holds);
        assert.deepEqual(verdicts(`t : ${printType(decoration)}\nt = ${text}`), [holds ? 'eal' : 'invalid']);
      }),
    );
    assert.ok(Math.min(...outcomes) > 50, `refused and accepted: ${outcomes}`);
  });
});
