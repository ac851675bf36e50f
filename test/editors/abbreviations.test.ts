import { symbolBefore } from '../../client/src/abbreviations';
import assert from 'node:assert/strict';

describe('abbreviations', () => {
  const symbolAt = (marked) => symbolBefore(marked.replace('‸', ''), marked.indexOf('‸'));

  it('turns \\\\ into λ, and leaves \\x and comments alone', () => {
    assert.equal(symbolAt('t = \\\\‸y. y'), 'λ');
    for (const text of ['t = \\‸x', 't = 1 -- \\\\‸', 't = \\o‸']) assert.equal(symbolAt(text), undefined);
  });
  it('turns -o into ⊸, unless the file is written in ASCII', () => {
    assert.equal(symbolAt('t : a -o‸\nt = λx. x'), '⊸');
    assert.equal(symbolAt('t : a -o‸\nt = \\x. x'), undefined);
  });
});
