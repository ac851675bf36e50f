import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { reportOf, solutionFields } from '../../server/src/commands/report';
import { outcomeOf } from '../../server/src/model/check';
import { Document, work } from '../../server/src/model/document';
import { edit, edits } from '../support/random';
import { diagnosticsOf, TWO } from '../support/source';

const FILE = 'two = λf x. f (f x)\nfour = two two\nalone = λx. x\nsixteen = four two\n';

function workFor(before, after) {
  const document = new Document(before);
  diagnosticsOf(document);
  Object.assign(work, { parsed: 0, inferred: 0 });
  document.update(after);
  diagnosticsOf(document);
  return { ...work };
}

function everything(document) {
  const items = document.terms.map((item) => ({ ...reportOf(item), ...solutionFields(item, false, true) }));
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

  it('moves an explanation that points into a definition whose scheme stayed', () => {
    const text = 'twice f = f (f (λi. i))\nalias = twice\nbad = (λn. n (λy. n (λz. y))) alias';
    const document = new Document(text);
    diagnosticsOf(document);
    document.update(text.replaceAll(/\bf\b/g, 'step'));
    assert.match(diagnosticsOf(document)[0].message, /^In `twice`, `step` is used twice/m);
  });

  it('works in a file so long that its items let their trees go', () => {
    const padded = `${FILE}t = 2 !(two)\nbad = (λn. n (λy. n (λz. y))) (λf. two f alone)\n`;
    const [small, large] = [padded, `${padded}-- ${'x'.repeat(2_000_000)}`].map((text) => new Document(text));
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
    ];
    const lineEdit = fc.record({
      line: fc.nat(8),
      drop: fc.nat(1),
      add: fc.array(fc.constantFrom(...lines), { maxLength: 2 }),
    });
    const steps = fc.array(fc.tuple(fc.oneof(lineEdit, lineEdit, edits), fc.nat(2)), {
      minLength: 5,
      maxLength: 15,
    });
    fc.assert(
      fc.property(steps, (changes) => {
        const document = new Document(FILE);
        for (const [change, look] of changes) {
          const { text } = document;
          document.update(
            'line' in change
              ? text
                  .split('\n')
                  .toSpliced(change.line, change.drop, ...change.add)
                  .join('\n')
              : edit(text, change),
          );
          // An editor may skip a version, or ask about one item only.
          if (look === 1 && document.terms.length > 0) outcomeOf(document.terms.at(-1));
          if (look === 0) assert.deepEqual(everything(document), everything(new Document(document.text)));
        }
        assert.deepEqual(everything(document), everything(new Document(document.text)));
      }),
    );
  });

  it('is the only reason for a second parse, even where trees are dropped', async () => {
    const before = work.parsed;
    await runCommand('check', `two = ${TWO}\nfour = two two\nsame = four\nid x = x`);
    assert.equal(work.parsed - before, 4);
  });
});
