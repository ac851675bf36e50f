import assert from 'node:assert/strict';
import fc from 'fast-check';
import { outcomeOf } from '../../server/src/model/check';
import { work } from '../../server/src/model/document';
import { NO_FILES } from '../../server/src/model/files';
import { ownTypeOf } from '../../server/src/model/solution';
import { Workspace } from '../../server/src/model/workspace';
import { diagnosticsOf, TWO } from '../support/source';

const PATHS = ['a.lam', 'b.lam', 'c.lam'];
const LINES = [
  ...PATHS.map((path) => `import "${path}"`),
  `two = ${TWO}`,
  'two = λf x. f x',
  'two = (',
  'self n = n n',
  'self n = n',
  'four = two two',
  'bad = self two',
  'loop x = loop (two x)',
  'type N a = !(a ⊸ a) ⊸ !a ⊸ !a',
  'type N a = a ⊸ a',
  'four : N a',
  'self four',
  'loop 1',
];

const filesOf = (texts) => ({
  ...NO_FILES,
  read: async (path) => (texts.has(path) ? { text: texts.get(path) } : { failure: 'it is gone' }),
});
const observe = (workspace, path) => {
  const document = workspace.get(path);
  return (
    document && [
      diagnosticsOf(document),
      document.terms.map((item) => [outcomeOf(item).verdict, ownTypeOf(item)]),
    ]
  );
};

describe('edits across files', () => {
  it('give the same as a fresh start, after any sequence', async () => {
    const change = fc.record({
      path: fc.constantFrom(...PATHS),
      at: fc.nat(5),
      drop: fc.nat(1),
      add: fc.array(fc.constantFrom(...LINES), { maxLength: 3 }),
      isRemoved: fc.nat(12).map((n) => n === 0),
      look: fc.constantFrom(...PATHS),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 20 }), async (changes) => {
        const [texts, kept] = [new Map(), new Workspace()];
        for (const { path, at, drop, add, isRemoved, look } of changes) {
          if (isRemoved) texts.delete(path);
          else texts.set(path, (texts.get(path)?.split('\n') ?? []).toSpliced(at, drop, ...add).join('\n'));
          kept.invalidate(path);
          const fresh = new Workspace();
          for (const workspace of [kept, fresh]) await workspace.load([look], filesOf(texts));
          assert.deepEqual(observe(kept, look), observe(fresh, look));
        }
      }),
    );
  });

  it('stop at a scheme that stays', () => {
    const workspace = new Workspace();
    workspace.set('a.lam', `two = ${TWO}\nother = 1`);
    const user = workspace.set('b.lam', 'import "a.lam"\nfour = two two\nsame = other');
    const inferredAfter = (text) => {
      diagnosticsOf(user);
      const before = work.inferred;
      workspace.set('a.lam', text);
      diagnosticsOf(user);
      return work.inferred - before;
    };
    assert.equal(inferredAfter('two = λf x. f (f (f x))\nother = 1'), 1);
    assert.equal(inferredAfter('two = λf x. f x\nother = 1'), 2);
  });
});
