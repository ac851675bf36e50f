import assert from 'node:assert/strict';
import { DIALECTS } from '../../server/src/syntax/dialects/choose';
import { HVM4 } from '../../server/src/syntax/dialects/hvm4';
import { grammarOf } from '../../server/src/syntax/parse/grammar';

describe('each grammar', () => {
  it('has only lexical rules, since Ohm is kept from skipping spaces', () => {
    for (const { grammar } of [...DIALECTS, HVM4])
      for (const [name, { body }] of Object.entries(grammarOf(grammar).rules))
        assert.doesNotMatch(`${name} ${String(body).replace(/"(\\.|[^"\\])*"/g, '')}`, /\b[A-Z]/);
  });
});
