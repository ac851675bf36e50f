/** The language server, over real LSP. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { at, startServerProcess } from '../test/support/program';
import { chainFile } from './inputs';
import { median, repeat, row, timeAsync } from './measure';

const URI = 'file:///bench.lam';
const DEFINITIONS = 10_000;

type Server = Awaited<ReturnType<typeof startServerProcess>>;

/** Rewrites the first line, the much-used `two`, or the last, which has no users. No two versions are the same. */
function edit(server: Server, which: 'first' | 'last', run: number): Promise<unknown[]> {
  const body = `λf v${run}. ${run % 2 === 0 ? `f (f (f v${run}))` : `f (f v${run})`}`;
  const line = which === 'first' ? 0 : DEFINITIONS - 1;
  return server.change(URI, `${which === 'first' ? 'two' : 'leaf'} = ${body}`, {
    start: at(line, 0),
    end: at(line, 1000),
  });
}

export async function edits(): Promise<void> {
  const text = chainFile(DEFINITIONS);
  const colds = await repeat(3, async () => {
    const server = await startServerProcess();
    const milliseconds = await timeAsync(async () => assert.deepEqual(await server.open(URI, text), []));
    await server.stop();
    return milliseconds;
  });
  const server = await startServerProcess();
  await server.open(URI, text);
  const times = await repeat(200, (run) =>
    timeAsync(async () => assert.deepEqual(await edit(server, run < 100 ? 'last' : 'first', run), [])),
  );
  row(
    'Edit to diagnostics, a much-used definition among 10,000',
    median(times.slice(100)),
    'the cold check',
    median(colds),
  );
  row('The worst of 200 edits', Math.max(...times), 'the cold check', median(colds), { bound: 1 / 25 });
  await server.stop();
}

/** Until the server has nothing left to do, which a request that waits behind the checks shows. */
export async function libraryEdit(): Promise<void> {
  const library = 'file:///none/library.lam';
  const users = Array.from({ length: 200 }, (_, index) => `file:///none/user${index}.lam`);
  const text = chainFile(20).replace(/^.*/, 'import "library.lam"');
  const server = await startServerProcess();
  const cold = await timeAsync(async () =>
    assert.deepEqual(
      (
        await Promise.all([
          server.open(library, 'two = λf x. f (f x)'),
          ...users.map((uri) => server.open(uri, text)),
        ])
      ).flat(),
      [],
    ),
  );
  const times = await repeat(50, (run) =>
    timeAsync(async () => {
      await server.change(library, `two = λf v${run}. f (f (f v${run}))`);
      await server.ask('documentSymbol', users[0]);
    }),
  );
  row('An edit in a library that 200 open files import', median(times), 'the cold check of them all', cold);
  await server.stop();
}

export async function memory(): Promise<void> {
  const server = await startServerProcess();
  await server.open(URI, chainFile(DEFINITIONS));
  const resident = (): number =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.child.pid)], { encoding: 'utf8' })) / 1024;
  let early = 0;
  await repeat(5_000, async (run) => {
    await edit(server, run % 3 === 0 ? 'first' : 'last', run);
    server.received.length = 0;
    if (run === 99) early = resident();
  });
  row("The server's resident memory after 5,000 edits", resident(), 'after 100', early, { unit: 'MB' });
  await server.stop();
}
