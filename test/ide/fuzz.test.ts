import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { findingsIn } from '../../server/src/diagnostics/findings';
import { Refusal } from '../../server/src/diagnostics/refusal';
import { toLsp } from '../../server/src/ide/diagnostics';
import { outcomeOf } from '../../server/src/model/check';
import { Document } from '../../server/src/model/document';
import { FEATURES } from '../../server/src/service/features';
import { open } from '../support/editor';
import { edit, edits } from '../support/random';
import { ROOT } from '../support/source';

const FILES = [
  ...['test/cases/dialects', 'examples'].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).map((name) => readFileSync(join(ROOT, folder, name), 'utf8')),
  ),
  '@two = λf.λx.f(f(x))\n@nat = λs.λz.z | λs.λz.s(@nat)\n@both=λa.λk.k(a(a), a(a))\n@both(@two, @nat)',
  '; syntax: letters\nTwo = λfx.f(fx) ; twice\nTwo Two',
  'type N a = !(a ⊸ a) ⊸ !(a ⊸ a)\ntwo : N a\nlet two f x = f (f x)\nlet rec is-odd? n = n is-odd? (+ n)\nλa. let rec g = g a in g',
];

function assertInside(value, lines, where) {
  if (typeof value !== 'object' || value === null) return;
  if ('character' in value) assert.deepEqual(lines.position(lines.offset(value)), { ...value }, where);
  if (value.start?.line !== undefined) assert.ok(lines.offset(value.start) <= lines.offset(value.end), where);
  for (const part of Object.values(value)) assertInside(part, lines, where);
}

/** An action keeps every item, and its parse. Unless it is meant to change a term's meaning or sharing, it keeps every certificate too. */
function assertHarmless(title, before, after) {
  const [old, edited] = [before, after].map((text) => new Document(text));
  // The fix for a file that is not read makes its items appear.
  if (old.foreign) return assert.notEqual(edited.foreign?.message, old.foreign.message, title);
  const broken = ({ items }) => items.filter(({ parsed }) => parsed.kind === 'broken').length;
  assert.ok(broken(edited) <= broken(old), title);
  if (/^(Add the missing|Close the|Remove the ‘|Start these comments|Use the syntax)/.test(title)) return;
  assert.deepEqual(
    edited.terms.map(({ name }) => name),
    old.terms.map(({ name }) => name),
    title,
  );
  if (/^(Change to|Reduce|Share|Inline|End each λ|Write ‘(?!λ’$)|Put ‘|Define ‘|Import)/.test(title)) return;
  old.terms.forEach((item, index) => {
    const { verdict } = outcomeOf(item);
    if (verdict === 'eal' || verdict === 'stratified')
      assert.equal(outcomeOf(edited.terms[index]).verdict, verdict, title);
  });
}

describe('fuzzing', () => {
  it('gets from every request no exception, no range outside the document, and no edit that breaks an item', () => {
    const sources = fc
      .tuple(fc.constantFrom(...FILES), fc.array(edits, { maxLength: 8 }))
      .map(([text, changes]) => changes.reduce(edit, text));
    fc.assert(
      fc.property(
        sources,
        fc.array(fc.tuple(fc.nat(), fc.nat(6)), { minLength: 3, maxLength: 3 }),
        (text, places) => {
          const { context, document, apply } = open(text, { boxHints: true });
          const { lines } = document;
          assertInside(
            findingsIn(document).map((found) => toLsp(context, found)),
            lines,
            'diagnostics',
          );
          for (const [choice, length] of places) {
            const start = lines.position(choice % (text.length + 1));
            const range = { start, end: { line: start.line, character: start.character + length } };
            const params = { position: range.end, positions: [start, range.end], range, newName: 'x' };
            for (const [name, feature] of Object.entries(FEATURES)) {
              if (name === 'codeAction/resolve') continue;
              let result;
              try {
                result = feature(context, params);
              } catch (error) {
                if (!(error instanceof Refusal)) throw error;
              }
              assertInside(result, lines, name);
              if (name !== 'textDocument/codeAction') continue;
              for (const action of result.filter((offered) => offered.edit))
                assertHarmless(action.title, text, apply(action.edit));
            }
          }
        },
      ),
    );
  });
});
