import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

describe('the notice of third-party licences', () => {
  it("says where ELK's source is", () =>
    assert.match(
      readFileSync('dist/playground/third-party-licences.txt', 'utf8'),
      /^elkjs .*\n\n.*source code is available.*\n.*kieler\/elkjs and .*eclipse-elk\/elk/m,
    ));

  it('is linked from the playground', () =>
    assert.match(readFileSync('dist/playground/index.html', 'utf8'), /href="third-party-licences.txt"/));
});
