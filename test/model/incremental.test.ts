import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { reportOf, solutionFields } from '../../server/src/commands/report';
import { findingsOf } from '../../server/src/diagnostics/findings';
import { work } from '../../server/src/model/item';
import { outcomeOf } from '../../server/src/model/types/check';
import { Workspace } from '../../server/src/model/workspace';
import { LIBRARY } from '../support/quantified';
import { edit, edits } from '../support/random';
import { diagnosticsOf, documentOf, TWO } from '../support/source';

const FILE = 'two = λf x. f (f x)\nfour = two two\nalone = λx. x\nsixteen = four two\n';

function workFor(before, after) {
  const workspace = new Workspace();
  const document = workspace.set('', before);
  diagnosticsOf(document);
  Object.assign(work, { parsed: 0, inferred: 0 });
  workspace.set('', after);
  diagnosticsOf(document);
  return { ...work };
}

function everything(document) {
  const items = document.terms.map((item) => ({ ...reportOf(item), ...solutionFields(item, {}) }));
  return { items, diagnostics: diagnosticsOf(document) };
}

describe('an edit', () => {
  it('to comments and blank lines costs nothing', () =>
    assert.deepEqual(workFor(FILE, `-- new\n\n${FILE}`), { parsed: 0, inferred: 0 }));
  it('that moves an item costs nothing', () =>
    assert.deepEqual(workFor(FILE, `alone = λx. x\n${FILE.replace('alone = λx. x\n', '')}`), {
      parsed: 0,
      inferred: 0,
    }));
  it('to a definition without users costs that one', () =>
    assert.deepEqual(workFor(FILE, FILE.replace('λx. x', 'λx y. x')), { parsed: 1, inferred: 1 }));
  it('that keeps the scheme stops there', () =>
    assert.deepEqual(workFor(FILE, FILE.replace('f (f x)', 'f (f (f x))')), { parsed: 1, inferred: 1 }));
  it('that changes the scheme reaches the users, and only them', () =>
    assert.deepEqual(workFor(FILE, FILE.replace('f (f x)', 'f x')), { parsed: 1, inferred: 3 }));
  it('stops at the first user whose scheme stays', () => {
    const file = 'a = λx. x\nb = (λu v. v) a\nc = b\n';
    assert.deepEqual(workFor(file, file.replace('λx. x', 'λx y. x')), { parsed: 1, inferred: 2 });
  });
  it('to a signature infers its definition alone', () =>
    assert.deepEqual(workFor(FILE, `two : a\n${FILE}`), { parsed: 1, inferred: 1 }));

  it('to a definition with a quantified signature stops there, unless a user has its term pasted in', () => {
    const file = `${LIBRARY}five = add 2 3\nuses f = five (λx. f x)\nsquare n = mul n n`;
    const inferred = (old, text) => workFor(file, file.replace(old, text)).inferred;
    assert.equal(inferred('mul m n f = m (n f)', 'mul m n f = n (m f)'), 1);
    assert.equal(inferred('add 2 3', 'add 3 3'), 1);
    assert.ok(inferred('true t f = t', 'true t f = f') > 1);
  });

  it('that adds a definition leaves the findings of the others as they are', () => {
    const text = 'succ n f x = f (n f x)\nodd = λ1. succ 2';
    const document = documentOf(text);
    const [, odd] = document.items;
    const before = findingsOf(odd);
    document.update(`${text}\nnew = 1`);
    assert.equal(before[0].code, 'misread');
    assert.equal(findingsOf(odd), before);
  });

  it('that only reorders the items gives the same as a fresh start', () => {
    const lines = ['a = λx. x', 'a = λx y. x', 'a : b ⊸ b', 'b = a c', 'c = λu. b', 'a b'];
    const orders = fc.shuffledSubarray(lines, { minLength: lines.length });
    const document = documentOf('');
    fc.assert(
      fc.property(orders, (order) => {
        document.update(order.join('\n'));
        assert.deepEqual(everything(document), everything(documentOf(document.text)));
      }),
      { numRuns: 100 },
    );
  });

  it('gives each signature to the definition that it describes, and to no other', () => {
    const lines = fc.array(fc.constantFrom('a = 1', 'a : b', 'c = 1', 'c : b'), { maxLength: 8 });
    const document = documentOf('');
    fc.assert(
      fc.property(lines, (written) => {
        document.update(written.join('\n'));
        const signatures = document.items.filter(({ kind }) => kind === 'signature');
        const ranksOf = (items) => items.map(({ rank }) => rank);
        for (const item of document.terms)
          assert.deepEqual(
            ranksOf(item.signatures),
            ranksOf(signatures.filter((signature) => document.subjectOf(signature) === item)),
          );
      }),
    );
  });

  it('that makes a line a binding of a `let` takes back what was said of it as a line', () => {
    const lines = 'add m n = m\nadd 2 3 = 5';
    const document = documentOf(lines);
    assert.match(diagnosticsOf(document)[0].message, /defines `add` anew/);
    document.update(lines.replaceAll(/^/gm, 'let '));
    assert.deepEqual(diagnosticsOf(document), diagnosticsOf(documentOf(document.text)));
  });

  it('moves an explanation that points into a definition whose scheme stayed', () => {
    const text = 'nest f = f (λy. f (λz. y))\ntwice g = g (g (λi. i))\nbad = nest twice';
    const workspace = new Workspace();
    const document = workspace.set('', text);
    diagnosticsOf(document);
    workspace.set('', text.replaceAll(/\bf\b/g, 'step'));
    assert.match(diagnosticsOf(document)[0].message, /between the two uses of `step`/);
  });

  it('works in a file so long that its items let their trees go', () => {
    const padded = `${FILE}t = 2 !(two)\nbad = (λn. n (λy. n (λz. y))) (λf. two f alone)\n`;
    const [small, large] = [padded, `${padded}-- ${'x'.repeat(2_000_000)}`].map((text) => documentOf(text));
    diagnosticsOf(large);
    work.parsed = 0;
    const found = everything(large);
    assert.ok(work.parsed > 0);
    assert.deepEqual(found, everything(small));
  });

  it('gives the same as a fresh start, after any sequence', () => {
    const lines = [
      'two = λf x. f (f x)',
      'two = λg y. g (g (g y))',
      'two = λx. x',
      'two = four',
      'two = (',
      'two : !(a ⊸ a) ⊸ !(a ⊸ a)',
      'two : a ⊸ a',
      'four = two two',
      'four = two !(two)',
      'four = tow',
      'self = λx. x x',
      'bad = self four',
      'bad = (λn. n (λy. n (λz. y))) (λf. two f z)',
      'z = λi. i',
      'four z',
      '2 = two',
      '2 2',
      'let z = two in z',
      '-- syntax: paper',
      'two = 1',
      'two = 2',
      'type N = ∀a. !(a ⊸ a) ⊸ !(a ⊸ a)',
      'type N = ∀a. a ⊸ a ⊸ a',
      'two : N',
      'four : N ⊸ !N',
      'four n = n two',
    ];
    const lineEdit = fc.record({
      line: fc.nat(8),
      drop: fc.nat(2),
      add: fc.array(fc.constantFrom(...lines), { maxLength: 2 }),
    });
    const steps = fc.array(fc.tuple(fc.oneof(lineEdit, lineEdit, edits), fc.nat(2)), {
      minLength: 5,
      maxLength: 15,
    });
    const opened = (text) => {
      const workspace = new Workspace();
      const user = 'import "a.lam"\np = two\nq = p\n0 p ((λm. m m) q)';
      return { workspace, document: workspace.set('a.lam', text), user: workspace.set('user.lam', user) };
    };
    const both = ({ document, user }) => [everything(user), everything(document)];
    fc.assert(
      fc.property(fc.constantFrom(FILE, 'two = 1'), steps, (start, changes) => {
        const kept = opened(start);
        const { workspace, document } = kept;
        const seen = [[both(kept), start]];
        for (const [change, look] of changes) {
          const { text } = document;
          workspace.set(
            'a.lam',
            'line' in change
              ? text
                  .split('\n')
                  .toSpliced(change.line, change.drop, ...change.add)
                  .join('\n')
              : edit(text, change),
          );
          // An editor may skip a version, or ask about one item only.
          if (look === 1 && document.terms.length > 0) outcomeOf(document.terms.at(-1));
          if (look === 0) seen.push([both(kept), document.text]);
        }
        seen.push([both(kept), document.text]);
        // The fresh starts come last, so that nothing they do can help the workspace that is kept.
        for (const [found, text] of seen) assert.deepEqual(found, both(opened(text)));
      }),
    );
  });

  it('is the only reason for a second parse, even where trees are dropped', async () => {
    const before = work.parsed;
    await runCommand('check', `two = ${TWO}\nfour = two two\nsame = four\nid x = x`);
    assert.equal(work.parsed - before, 4);
  });
});
