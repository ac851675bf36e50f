/** The language server, over real LSP. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { at, startServer } from '../test/support/program';
import { chainFile, FILES } from './inputs';
import { median, repeat, row, timeAsync } from './measure';

const URI = 'file:///bench.lam';
const DEFINITIONS = 10_000;

type Server = Awaited<ReturnType<typeof startServer>>;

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
  for (const [name, build] of Object.entries(FILES)) {
    const colds = await repeat(3, async () => {
      const server = await startServer();
      const milliseconds = await timeAsync(async () =>
        assert.deepEqual(await server.open(URI, build(DEFINITIONS)), []),
      );
      await server.stop();
      return milliseconds;
    });
    const server = await startServer();
    await server.open(URI, build(DEFINITIONS));
    for (const which of ['last', 'first'] as const) {
      const times = await repeat(100, (run) =>
        timeAsync(async () => assert.deepEqual(await edit(server, which, run), [])),
      );
      const subject = which === 'last' ? 'a definition without users' : 'a much-used definition';
      row(
        `Edit to diagnostics, ${subject}, among 10,000 ${name}`,
        median(times),
        'the cold check',
        median(colds),
        { atLeast: 100 },
      );
      row('The worst of 100', Math.max(...times), 'the cold check', median(colds), { atLeast: 25 });
    }
    await server.stop();
  }
}

export async function hoverUnderLoad(): Promise<void> {
  const server = await startServer();
  const hover = (): Promise<number> =>
    timeAsync(async () => assert.ok(await server.ask('hover', URI, { position: at(0, 0) })));
  let isChecking = true;
  const checked = server.open(URI, chainFile(DEFINITIONS)).then(() => (isChecking = false));
  const busy: number[] = [];
  while (isChecking) busy.push(await hover());
  await checked;
  const idle = median(await repeat(101, hover));
  const bound = Math.max(3 * idle, 50);
  row(
    'Hover during a cold check of 10,000 definitions',
    median(busy),
    `50 ms, or 3 times the idle ${idle.toFixed(1)} ms`,
    bound,
    { atMost: 1 },
  );
  await server.stop();
}

export async function memory(): Promise<void> {
  const server = await startServer();
  await server.open(URI, chainFile(DEFINITIONS));
  const resident = (): number =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.child.pid)], { encoding: 'utf8' })) / 1024;
  let early = 0;
  await repeat(5_000, async (run) => {
    await edit(server, run % 3 === 0 ? 'first' : 'last', run);
    server.received.length = 0;
    if (run === 99) early = resident();
  });
  row(
    "The server's resident memory after 5,000 edits",
    resident(),
    'after 100',
    early,
    { atMost: 1.2 },
    'MB',
  );
  await server.stop();
}
