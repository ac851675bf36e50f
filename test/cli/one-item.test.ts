import assert from 'node:assert/strict';
import { runCommand } from '../../server/src/commands/commands';
import { Item } from '../../server/src/model/item';
import { Excerpt } from '../../server/src/syntax/parse/regions';
import { diagnose } from '../support/source';

describe('one item', () => {
  it('with a box around its own name is told that it does not fit', () => {
    assert.deepEqual(
      diagnose('f = \\y. !(f)').map(({ code, at }) => `${code}: ${at}`),
      ['use-mismatch: f = \\y. !(‹f›)', 'recursive: f = \\y. !(‹f›)'],
    );
  });

  // Each injected error stands for a fault in lam that nobody has found yet.
  const isBad = (item) => item.name === 'bad';
  for (const [stage, owner, member, fails, bad] of [
    ['parse', Excerpt.prototype, 'inItem', (excerpt) => excerpt.text.startsWith('bad'), 'bad = 2'],
    ['inference', Item.prototype, 'term', isBad, 'bad = 2'],
    ['diagnostics', Item.prototype, 'isFree', isBad, 'bad = 2'],
    ['advice', Item.prototype, 'lambdaSign', isBad, 'bad = (λn. n n) 2'],
  ])
    it(`costs the others nothing if lam fails in its ${stage}`, async () => {
      const original = Object.getOwnPropertyDescriptor(owner, member);
      Object.defineProperty(owner, member, {
        configurable: true,
        get() {
          if (fails(this)) throw new TypeError('a slip');
          return original.get?.call(this) ?? original.value;
        },
      });
      try {
        const { items, diagnostics } = await runCommand('check', `id x = x\n${bad}\nid y`);
        assert.deepEqual([items[0].type, items[2].type], ['a ⊸ a', 'a']);
        assert.deepEqual(
          diagnostics.map(({ code, range }) => `${range.start.line} ${code}`),
          ['1 internal', '2 free-variable'],
        );
      } finally {
        Object.defineProperty(owner, member, original);
      }
    });
});
