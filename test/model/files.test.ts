import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_FILES } from '../../server/src/model/files';
import { work } from '../../server/src/model/item';
import { verdictOf } from '../../server/src/model/types/check';
import { ownTypeOf } from '../../server/src/model/types/solution';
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

/** Chains, in which an edit reaches some definitions at once and others only through those. */
const CHAINED = ['n = 1', 'n = 2', 'n = λx. x x', 'x = 1', 'p = n', 'q = p', 'r = q p', '0 p ((λm. m m) q)'];
const LIBRARY = { 'a.lam': 'n = 1', 'b.lam': 'import "a.lam"\np = n\nq = p\n0 p ((λm. m m) q)' };

const filesOf = (texts) => ({
  ...NO_FILES,
  read: async (path) => (texts.has(path) ? { text: texts.get(path) } : { failure: 'it is gone' }),
});
async function observe(workspace, path, texts) {
  await workspace.load([path], filesOf(texts));
  const document = workspace.get(path);
  return (
    document && [diagnosticsOf(document), document.terms.map((item) => [verdictOf(item), ownTypeOf(item)])]
  );
}

/** The fresh starts come last, so that nothing they do can help the workspace that is kept. */
async function assertAsFresh(start, changes) {
  const [texts, kept, seen] = [new Map(Object.entries(start)), new Workspace(), []];
  for (const path of texts.keys()) await observe(kept, path, texts);
  for (const { path, at, drop, add, isRemoved, look } of changes) {
    if (isRemoved) texts.delete(path);
    else texts.set(path, (texts.get(path)?.split('\n') ?? []).toSpliced(at, drop, ...add).join('\n'));
    kept.invalidate(path);
    seen.push([await observe(kept, look, texts), look, new Map(texts)]);
  }
  for (const [found, look, then] of seen) assert.deepEqual(found, await observe(new Workspace(), look, then));
}

describe('edits across files', () => {
  for (const [kind, start, lines] of [
    ['any lines', {}, LINES],
    ['chains of definitions', LIBRARY, [...CHAINED, 'import "a.lam"', 'import "b.lam"']],
  ]) {
    it(`give the same as a fresh start, after any sequence, in ${kind}`, async () => {
      const change = fc.record({
        path: fc.constantFrom(...PATHS),
        at: fc.nat(5),
        drop: fc.nat(3),
        add: fc.array(fc.constantFrom(...lines), { maxLength: 3 }),
        isRemoved: fc.nat(12).map((n) => n === 0),
        look: fc.constantFrom(...PATHS),
      });
      const changes = fc.array(change, { minLength: 4, maxLength: 20 });
      await fc.assert(fc.asyncProperty(changes, (drawn) => assertAsFresh(start, drawn)));
    });
  }

  it('reach a term that uses a changed definition by a short way and a long one', () =>
    assertAsFresh(LIBRARY, [{ path: 'a.lam', at: 0, drop: 1, add: ['n = 2', 'x = 1'], look: 'b.lam' }]));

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
