import { abbreviationBefore } from '../../client/src/abbreviations';
import assert from 'node:assert/strict';

describe('abbreviations', () => {
  const symbolAt = (marked) => abbreviationBefore(marked.replace('‸', ''), marked.indexOf('‸'))?.symbol;

  it('turns \\\\ into λ, and leaves \\x and comments alone', () => {
    assert.equal(symbolAt('t = \\\\‸y. y'), 'λ');
    for (const text of ['t = \\‸x', 't = 1 -- \\\\‸', 't = \\o‸']) assert.equal(symbolAt(text), undefined);
  });
  it('turns -o into ⊸, unless the file is written in ASCII', () => {
    assert.equal(symbolAt('t : a -o‸\nt = λx. x'), '⊸');
    assert.equal(symbolAt('t : a -o‸\nt = \\x. x'), undefined);
    assert.equal(symbolAt('type Bool = ∀a. a -o‸'), '⊸');
  });
  it('turns forall into ∀ in types alone', () => {
    for (const text of ['t : forall ‸', 'type Bool = forall ‸', 't : a ⊸ (forall ‸)'])
      assert.equal(symbolAt(text), '∀');
    for (const text of [
      't = forall ‸',
      'forall ‸',
      't : myforall ‸',
      't : a -- forall ‸',
      't : forall ‸\nt = \\x. x',
    ])
      assert.equal(symbolAt(text), undefined);
  });
});
