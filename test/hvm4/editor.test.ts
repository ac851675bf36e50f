import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { analyseForHvm } from '../../server/src/certify/safety';
import { Refusal } from '../../server/src/diagnostics/refusal';
import { entryPointsOf } from '../../server/src/model/entry-points';
import { FEATURES } from '../../server/src/service/features';
import { open } from '../support/editor';
import { hvm4Programs } from '../support/hvm4-programs';
import { TOTAL, TWICE } from '../support/hvm4-source';
import { at, folderWith } from '../support/program';
import { edit, edits } from '../support/random';
import { startServer } from '../support/server';

const [LIBRARY, MAIN] = TOTAL.split(/^(?=@main)/m);

/** As `main.hvm4`, once the flow analysis has run. */
function openHvm4(marked, others = {}) {
  const files = Object.fromEntries(Object.entries(others).map(([name, text]) => [`file:///${name}`, text]));
  const opened = open(marked, { boxHints: true }, {}, { uri: 'file:///main.hvm4', files });
  for (const main of entryPointsOf(opened.document)) analyseForHvm(main);
  const textsAfter = (change) =>
    opened.context.workspace.documents.map((document) => opened.apply(change, document));
  return { ...opened, textsAfter };
}

describe("the editor, on HVM4's language", () => {
  const hoverAt = (marked) => openHvm4(marked).ask('hover').contents.value;

  it('shows the type of a pure definition, also in a term with data, and the uses of a variable', () => {
    assert.match(hoverAt(TWICE.replace('(@twice', '(@tw‸ice')), /@twice : !\(a ⊸ a\) ⊸ !a ⊸ !a/);
    assert.match(hoverAt(TWICE.replace('@main', '@ma‸in')), /has data.*`@main` is not safe for HVM4/);
    assert.match(hoverAt(TOTAL.replace('next(n)', 'ne‸xt(n)')), /Used twice, so it is copied/);
    assert.match(hoverAt('@f = !x&L = 1; ‸x₀'), /dup with the label `L`/);
  });

  it('has a lens on @main alone, and an outline', () => {
    const { ask } = openHvm4(TOTAL);
    assert.deepEqual(
      ask('codeLens').map(({ range, command }) => [range.start.line, command.title]),
      [
        [4, 'Evaluate'],
        [4, 'Not safe for HVM4'],
      ],
    );
    assert.deepEqual(
      ask('documentSymbol').map(({ name }) => name),
      ['@total', '@main'],
    );
  });

  it('offers a repair at @main and at the variable, and nothing that writes another notation', () => {
    for (const marked of [TOTAL.replace('@main', '@ma‸in'), TOTAL.replace('&next', '&ne‸xt')]) {
      const { ask, apply } = openHvm4(marked);
      const [action, ...others] = ask('codeAction').filter((offered) => offered.edit);
      assert.deepEqual([action.title, others], ['Pass ‘next’ into the branches', []]);
      assert.match(apply(action.edit), /^@total = λnext\. λt\. λ\{[^]*\}\(t, next\)/);
    }
    const { ask } = openHvm4('@twice   = λ&f. λx. ‸f(f(x))');
    assert.deepEqual([ask('codeAction').filter((offered) => offered.edit), ask('formatting')], [[], []]);
  });

  it('mends the included file that has the variable', () => {
    const text = `#include "total.hvm"\n${MAIN}`;
    const { ask, textsAfter } = openHvm4(text.replace('@main', '‸@main'), { 'total.hvm': LIBRARY });
    const [library, main] = textsAfter(ask('codeAction')[0].edit);
    assert.deepEqual([library.endsWith('}(t, next)\n'), main], [true, text]);
  });

  it('finds and renames a name in all the files that run together, and in no other', () => {
    const project = (name) => ({
      'lib.hvm4': `${name} = 0\n@go = ${name} + @late`,
      'other.hvm4': `#include "lib.hvm4"\n@main = ${name}`,
      'apart.hvm4': '@step = 1\n@main = @step',
    });
    const main = (name) => `#include "lib.hvm4"\n${name} = 1\n@late = 2\n@main = @go(${name})`;
    const { ask, textsAfter, context } = openHvm4(main('@step').replace('(@st', '(@st‸'), project('@step'));
    assert.deepEqual(ask('definition').range.start, at(1, 0));
    assert.equal(ask('references', { context: { includeDeclaration: false } }).length, 3);
    for (const newName of ['size', '@size'])
      assert.deepEqual(textsAfter(ask('rename', { newName })), [
        ...Object.values(project('@size')),
        main('@size'),
      ]);
    assert.throws(() => ask('rename', { newName: 'go' }), /already defined/);
    assert.throws(() => ask('rename', { newName: 'is-odd' }), /not a name/);
    const inLibrary = { ...context, document: context.workspace.get('file:///lib.hvm4') };
    assert.equal(
      FEATURES['textDocument/definition'](inLibrary, { position: at(1, 16) }).uri,
      'file:///main.hvm4',
    );
  });

  it('renames both copies of a dup, and not to a name that HVM4 takes for another', () => {
    const { ask, apply } = openHvm4('@f = λmy_tree. !‸x&x = 1; [x₀, x₁, λy. my_tree]');
    assert.equal(apply(ask('rename', { newName: 'n' })), '@f = λmy_tree. !n&x = 1; [n₀, n₁, λy. my_tree]');
    assert.throws(
      () => openHvm4('@f = λmy_tree. λ‸y. my_tree').ask('rename', { newName: 'a_tree' }),
      /misread/,
    );
  });

  it('completes variables and definitions, but not in a string or at a binder', () => {
    const labelsAt = (marked) =>
      openHvm4(marked, { 'a.hvm4': '', 'b.lam': '' })
        .ask('completion')
        .items.map(({ label }) => label);
    assert.deepEqual(labelsAt('@f = λnext. λn. 1 + ne‸'), ['next', 'n', '@f', 'λ']);
    assert.deepEqual(labelsAt('#include "‸"'), ['a.hvm4']);
    assert.deepEqual([labelsAt('@f = "‸"'), labelsAt('@f = λ&n‸')], [[], []]);
  });

  it('answers every request on a damaged program', () => {
    const damaged = fc
      .tuple(hvm4Programs, fc.array(edits, { maxLength: 3 }))
      .map(([text, changes]) => changes.reduce(edit, text));
    const survives = (text, choice) => {
      const { context, document } = openHvm4(text);
      const position = document.lines.position(choice % (text.length + 1));
      const params = {
        position,
        positions: [position],
        range: { start: position, end: position },
        newName: 'x',
      };
      for (const [name, feature] of Object.entries(FEATURES))
        try {
          const result = name === 'codeAction/resolve' ? null : feature(context, params);
          assert.doesNotMatch(JSON.stringify(result), /"(line|character)":(-|null)|"data":\[[^\]]*-/, name);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
    };
    fc.assert(fc.property(damaged, fc.noBias(fc.nat()), survives), { numRuns: 150 });
  });

  it('takes the language from the editor, and withdraws its verdict when an included file changes', async () => {
    const folder = pathToFileURL(folderWith({ 'total.hvm4': LIBRARY })).href;
    const [uri, library] = [`${folder}/main.txt`, `${folder}/total.hvm4`];
    const server = await startServer({}, { rootUri: folder });
    const codesBecome = (...codes) =>
      server.next(
        'textDocument/publishDiagnostics',
        (params) =>
          params.uri === uri && String(params.diagnostics.map(({ code }) => code)) === String(codes),
      );
    try {
      const textDocument = { uri, languageId: 'hvm4', version: 1, text: `#include "total.hvm4"\n${MAIN}` };
      void server.connection.sendNotification('textDocument/didOpen', { textDocument });
      await codesBecome('uncertified');
      assert.equal((await server.execute('lam.evaluate', [uri, at(1, 0)])).text, '6');
      void server.open(library, '@total = λnext. λt. next(0)');
      await codesBecome();
      void server.change(library, '@total = λnext. λt. next(next)');
      await codesBecome('import');
    } finally {
      await server.stop();
    }
  });
});
