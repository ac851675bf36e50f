import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { eventually } from '../support/eventually';
import { at, folderWith } from '../support/program';
import { terms } from '../support/random';
import { startServer } from '../support/server';

const LENSES = { textDocument: { codeLens: {} } };
const RUNTIMES = ['lamping', 'hvm-export', 'hvm-source'];

const titlesIn = async (server, uri) =>
  (await server.ask('codeLens', uri)).map(({ command }) => command.title);
const diagnosticsIn = ({ received }, uri) =>
  received.findLast(({ method, params }) => method.endsWith('publishDiagnostics') && params.uri === uri)
    .params.diagnostics;

/** What a reader takes from a text: for each runtime that it names, whether the term is safe there. */
function claimsIn(text) {
  const claims = [];
  const aboutTheTerm = text.replace(/`\. That is .*/, ''); // the rest is about a term that it suggests
  const clause = /(not safe|not|safe|undecided) for ((?:(?:Lamping|HVM-\w+|HVM)(?: and | or )?)+)/gi;
  for (const [, word, names] of aboutTheTerm.matchAll(clause))
    for (const name of names.toLowerCase().split(/ and | or /))
      for (const runtime of RUNTIMES.filter((known) => name && known.startsWith(name)))
        claims.push([runtime, word.toLowerCase() === 'safe']);
  return claims;
}

describe('the answers of an editor', () => {
  it('agree with each other and with the terminal, on any term', async () => {
    const server = await startServer(LENSES);
    const seen = new Set();
    const globals = ['two', 'two', 'self', '2', 'loop'];
    const requirements = fc.constantFrom('types', 'types', 'safety', ...RUNTIMES);
    const examples = [
      'g. (λn. n (λu. g n)) 2',
      'g. self 2',
      'g. two two',
      'g. (λs. s s s) (λx y z. x z (y z))',
    ];
    let count = 0;
    const agrees = async (term, requirement) => {
      const text = `-- require: ${requirement}\ntwo f x = f (f x)\nself n = n n\nloop x = x (loop x)\nλ${term}`;
      const uri = `file:///${count++}.lam`;
      await server.open(uri, text);
      const [, lens] = await titlesIn(server, uri);
      const hover = await server.ask('hover', uri, { position: at(4, 0) });
      const [{ safeOn }] = (await runCommand('certify', text)).items;
      const onTerm = (diagnostics) => diagnostics.filter(({ range }) => range.start.line === 4);
      const inEditor = onTerm(diagnosticsIn(server, uri));
      const onTerminal = onTerm((await runCommand('check', text)).diagnostics);
      seen.add(safeOn.join());

      const truth = RUNTIMES.map((runtime) => [runtime, safeOn.includes(runtime)]);
      assert.deepEqual(Object.fromEntries(claimsIn(lens)), Object.fromEntries(truth), lens);
      // A hover speaks of safety only for a term that is not safe somewhere.
      const { value } = hover.contents;
      const isUnsafe = /\bnot (safe )?for/i.test(lens);
      assert.deepEqual(Object.fromEntries(claimsIn(value)), Object.fromEntries(isUnsafe ? truth : []), value);
      for (const { message } of [...inEditor, ...onTerminal]) {
        for (const [runtime, isSafe] of claimsIn(message))
          assert.equal(isSafe, safeOn.includes(runtime), message);
        assert.equal(
          claimsIn(message).some(([, isSafe]) => isSafe),
          safeOn.length > 0,
          message,
        );
      }
      const required = { types: undefined, safety: ['lamping', 'hvm-export'] }[requirement] ?? [requirement];
      const fails = requirement !== 'types' && !required.some((runtime) => safeOn.includes(runtime));
      for (const found of [inEditor, onTerminal])
        assert.equal(
          found.some(({ code }) => code === 'uncertified'),
          fails,
        );
    };
    try {
      const bodies = terms({ depth: 4, globals }).map((term) => `g. ${term}`);
      await fc.assert(fc.asyncProperty(bodies, requirements, agrees), {
        numRuns: 80,
        endOnFailure: true,
        examples: examples.flatMap((term) =>
          ['types', 'hvm-source'].map((requirement) => [term, requirement]),
        ),
      });
    } finally {
      await server.stop();
    }
    assert.ok(seen.size >= 5, [...seen].join(' | '));
  });

  it('are those of a fresh start, after any edits in it and on the disk', async () => {
    const start = {
      'a.lam': 'n = 1\nself m = m m',
      'b.lam': 'import "a.lam"\np = n',
      'c.lam': 'import "b.lam"\nq = p\n0 p (self q)\nq q',
    };
    const lines = [
      'n = 1',
      'n = 2',
      'n = λx. x',
      'n = (',
      'x = 1',
      'p = n',
      'p = n n',
      'self m = m',
      // Without parentheses these could be the start of a definition, which gets no lens while it is typed.
      'self (q)',
      'n (n)',
      '-- require: hvm-source',
      'import "a.lam"',
    ];
    const change = fc.record({
      name: fc.constantFrom(...Object.keys(start)),
      line: fc.nat(3),
      drop: fc.nat(1),
      add: fc.array(fc.constantFrom(...lines), { maxLength: 2 }),
      looks: fc.boolean(),
    });
    const OPEN = ['a.lam', 'c.lam'];
    const newServer = () => startServer({ ...LENSES, workspace: { didChangeWatchedFiles: {} } });
    // One server goes through all the sequences, each in a folder of its own.
    const kept = await newServer();
    const follows = async (changes) => {
      const [texts, folder] = [{ ...start }, folderWith(start)];
      const uri = (name) => pathToFileURL(join(folder, name)).href;
      const begin = async (server) => {
        for (const name of OPEN) await server.open(uri(name), texts[name]);
        return server;
      };
      await begin(kept);
      for (const { name, line, drop, add, looks } of changes) {
        texts[name] = `${texts[name]
          .trimEnd()
          .split('\n')
          .toSpliced(line, drop, ...add)
          .join('\n')}\n`;
        if (OPEN.includes(name)) void kept.change(uri(name), texts[name]);
        else {
          writeFileSync(join(folder, name), texts[name]);
          await kept.connection.sendNotification('workspace/didChangeWatchedFiles', {
            changes: [{ uri: uri(name), type: 2 }],
          });
        }
        if (looks) await titlesIn(kept, uri('c.lam'));
      }
      const lensesOf = (server) => Promise.all(OPEN.map((name) => titlesIn(server, uri(name))));
      const [shown, fresh] = [await lensesOf(kept), await begin(await newServer())];
      try {
        assert.deepEqual(shown, await lensesOf(fresh));
        // A message about a definition may still wait for the flow analysis.
        const diagnosticsOf = (server) => OPEN.map((name) => diagnosticsIn(server, uri(name)));
        await eventually(() => assert.deepEqual(diagnosticsOf(kept), diagnosticsOf(fresh)));
      } finally {
        await fresh.stop();
      }
    };
    const edit = { name: 'a.lam', line: 0, drop: 1, add: ['n = 2', 'x = 1'], looks: true };
    const sequences = fc.array(change, { minLength: 4, maxLength: 12 });
    const examples = [[[{ ...edit, add: ['n = 1'] }, edit]]];
    await fc
      .assert(fc.asyncProperty(sequences, follows), { numRuns: 12, endOnFailure: true, examples })
      .finally(() => kept.stop());
  });
});
