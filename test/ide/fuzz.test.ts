import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { withoutBackticks } from '../../server/src/base/text';
import { findingsIn } from '../../server/src/diagnostics/findings';
import { Refusal } from '../../server/src/diagnostics/refusal';
import { vet } from '../../server/src/edits/vet';
import { actionsAt } from '../../server/src/ide/code-actions';
import { toLsp } from '../../server/src/ide/diagnostics';
import { isRunnable } from '../../server/src/model/obstacles';
import { verdictOf } from '../../server/src/model/types/check';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { FEATURES } from '../../server/src/service/features';
import { areEquivalent } from '../../server/src/term/walk';
import { open } from '../support/editor';
import { edit, edits } from '../support/random';
import { documentOf, ROOT } from '../support/source';

const FILES = [
  ...['test/cases/dialects', 'examples', 'examples/homework', 'examples/homework/class'].flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => name.includes('.'))
      .map((name) => readFileSync(join(ROOT, folder, name), 'utf8')),
  ),
  '@two = λf.λx.f(f(x))\n@nat = λs.λz.z | λs.λz.s(@nat)\n@both=λa.λk.k(a(a), a(a))\n@both(@two, @nat)',
  'type N = ∀a. !(a ⊸ a) ⊸ !(a ⊸ a)\ntype S b = forall a. (b ⊸ S b ⊸ a) ⊸ a\nnext : N -> N\nnext n f x = f (n f ?)\nexp : N -> N\nexp n = n 2\ngo : S N ⊸ μt. t ⊸ t\ngo s = s (λh. go)\ntwo : N\ntwo f = [!(λx. g (h x))[g/g, h/h]]_{f=g,h}\nλn. n exp (next two)',
  '; syntax: letters\nTwo = λfx.f(fx) ; twice\nTwo Two',
  'type N a = !(a ⊸ a) ⊸ !(a ⊸ a)\ntwo : N a\nlet two f x = f (f x)\nlet rec is-odd? n = n is-odd? (+ n)\nλa. let rec g = g a in g',
];

function assertInside(value, lines, where) {
  if (typeof value !== 'object' || value === null) return;
  if ('character' in value) assert.deepEqual(lines.position(lines.offset(value)), { ...value }, where);
  if (value.start?.line !== undefined) assert.ok(lines.offset(value.start) <= lines.offset(value.end), where);
  for (const part of Object.values(value)) assertInside(part, lines, where);
}

function normalFormOf(item) {
  return isRunnable(item)
    ? withinLimits(() => normaliseLazily(item, { steps: 2_000, output: 500 }).term)
    : undefined;
}

/** An action breaks no item, and keeps what it says of the meaning. */
function assertHarmless({ title, meaning = 'same' }, before, after) {
  const [old, edited] = [before, after].map((text) => documentOf(text));
  // The fix for a file that is not read makes its items appear.
  if (old.fault) return assert.notEqual(edited.fault?.headline, old.fault.headline, title);
  const broken = ({ items }) => items.filter(({ parsed }) => parsed.kind === 'broken').length;
  assert.ok(broken(edited) <= broken(old), title);
  if (meaning === 'new') return;
  assert.deepEqual(
    edited.terms.map(({ name }) => name),
    old.terms.map(({ name }) => name),
    title,
  );
  old.terms.forEach((item, index) => {
    const [verdict, twin] = [verdictOf(item), edited.terms[index]];
    if (meaning === 'same' && (verdict === 'eal' || verdict === 'stratified'))
      assert.equal(verdictOf(twin), verdict, title);
    const forms = item.text === twin.text ? [] : [item, twin].map(normalFormOf);
    if (forms[0] && forms[1]) assert.ok(areEquivalent(forms[0], forms[1]), title);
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
              const { actions } = actionsAt(context, range);
              for (const { title, edit } of result.filter((offered) => offered.edit)) {
                const declared = actions.find((action) => title.startsWith(withoutBackticks(action.title)));
                assertHarmless(declared, text, apply(edit));
              }
            }
          }
        },
      ),
    );
  });

  it('drops an edit that breaks what it says of the meaning', () => {
    const { context, document } = open('k = λx y. x');
    const passes = (text) =>
      ['same', 'equivalent', 'new'].filter((meaning) => {
        const edits = [{ start: 0, end: document.text.length, text }];
        return vet(context.workspace, new Map([[document, edits]]), meaning).changes.size > 0;
      });
    assert.deepEqual(passes('k a b = a'), ['same', 'equivalent', 'new']);
    assert.deepEqual(passes('k = λx y. (λz. z) x'), ['equivalent', 'new']);
    assert.deepEqual(passes('j = λx y. x'), ['new']);
  });

  it('gets no exception at any place in a few odd tokens', () => {
    const tokens = [...'-}{ \n()λx.=:;"!@|[]_/,>^1#+', '-o', 'let ', ' in ', 'import ', 'type ', 'letrec '];
    const texts = fc
      .tuple(
        fc.constantFrom('', '', '; syntax: letters\n', '@a = b\n'),
        fc.array(fc.constantFrom(...tokens), { minLength: 1, maxLength: 6 }),
      )
      .map(([head, parts]) => head + parts.join(''));
    const survives = (text) => {
      const { context, document } = open(text);
      for (let offset = Math.max(0, text.length - 12); offset <= text.length; offset++) {
        const position = document.lines.position(offset);
        const params = { position, positions: [position], range: { start: position, end: position } };
        for (const name of ['completion', 'hover', 'codeAction', 'references', 'selectionRange'])
          assertInside(FEATURES[`textDocument/${name}`](context, params), document.lines, name);
      }
    };
    const examples = [['-}-o '], ['x- -'], ['+1 = x'], ['@a = b\n@x(@x)']];
    fc.assert(fc.property(texts, survives), { examples });
  });
});
