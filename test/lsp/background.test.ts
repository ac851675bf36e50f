import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { nodeHost } from '../../server/src/host/node';
import { at } from '../support/client';
import { startServer } from '../support/server';

const URI = 'file:///slow.lam';
const CLIENT = { window: { workDoneProgress: true }, workspace: { inlayHint: { refreshSupport: true } } };
const EXERCISES = '2 2\n= 4\n2 3\n= 9\n3 2\n= 8\n';

describe('a check in the background', () => {
  let server, obstacle, stopped;
  afterEach(() => server.stop());

  /** A worker that is sent a task of this item does `instead` of it, which by default never ends. */
  const obstruct = (question, rank, instead = () => undefined) =>
    new Promise((reached) => {
      obstacle = { pattern: new RegExp(`"question":"${question}","rank":${rank}}`), instead, reached };
    });

  beforeEach(async () => {
    [obstacle, stopped] = [undefined, []];
    const host = nodeHost(realpathSync('dist/worker.js'));
    const spawn = (crash) => {
      const worker = host.spawn(crash);
      let isStuck = false;
      const post = (message) => {
        if (!obstacle?.pattern.test(JSON.stringify(message))) return worker.post(message);
        const { instead, reached } = obstacle;
        isStuck = true;
        reached({ ended: new Promise((end) => stopped.push(end)) });
        instead(crash);
      };
      const terminate = () => {
        if (isStuck) stopped.forEach((end) => end());
        worker.terminate();
      };
      return { ...worker, post, terminate };
    };
    server = await startServer(CLIENT, { spawn });
  });

  const cancel = async (title) => {
    const { token } = await server.next('$/progress', ({ value }) => value.title === title);
    await server.connection.sendNotification('window/workDoneProgress/cancel', { token });
  };
  const linesWithErrors = () =>
    server.received
      .findLast(({ method }) => method === 'textDocument/publishDiagnostics')
      .params.diagnostics.map(({ range }) => range.start.line);
  /** By line. It waits until there are so many. */
  const marks = async (count) => {
    for (;;) {
      const refresh = server.next('workspace/inlayHint/refresh', () => true);
      const hints = await server.ask('inlayHint', URI, { range: { start: at(0, 0), end: at(99, 0) } });
      const found = hints.flatMap(({ kind, label, position }) => (kind ? [] : `${position.line} ${label}`));
      if (found.length >= count) return found;
      await refresh;
    }
  };
  const safetyLenses = async () =>
    (await server.settled(URI)).map(({ command }) => command.title).filter((title) => title !== 'Evaluate');

  it('gives no verdict on an expected value when it is cancelled, and rests until the next edit', async () => {
    const reached = obstruct('value', 3);
    await server.open(URI, EXERCISES);
    await reached;
    await cancel('Checking expected values');
    assert.deepEqual(await marks(1), ['1 ✓']);
    // The flow analysis comes after the expected values, and was not cancelled.
    while ((await safetyLenses()).some((title) => title.includes('checking')))
      assert.equal(stopped.length, 1);
    assert.match((await safetyLenses())[0], /^Safe for Lamping and HVM-export/);
    assert.deepEqual([await marks(1), linesWithErrors(), stopped.length], [['1 ✓'], [], 1]);

    obstacle = undefined;
    await server.change(URI, `${EXERCISES}\n`);
    assert.deepEqual(await marks(3), ['1 ✓', '3 ✓', '5 ✓']);
  });

  it('gives no verdict on safety when it is cancelled, and says so on the lens', async () => {
    const text = '-- require: hvm-export\n2 2\n';
    const reached = obstruct('unique', 0);
    await server.open(URI, text);
    await reached;
    await cancel('Checking safety');
    assert.deepEqual(await safetyLenses(), ['Check safety']);
    assert.deepEqual([linesWithErrors(), stopped.length], [[], 1]);

    obstacle = undefined;
    await server.change(URI, `${text}\n`);
    while ((await safetyLenses())[0].includes('checking')) assert.deepEqual(linesWithErrors(), []);
    assert.deepEqual(await safetyLenses(), ['Safe for Lamping and HVM-export · not for HVM-source']);
  });

  it('blames only the line on which its worker dies', async () => {
    void obstruct('value', 3, (crash) => setImmediate(() => crash('limit', 'The memory is full.')));
    await server.open(URI, EXERCISES);
    assert.deepEqual(await marks(3), ['1 ✓', '3 ✗ not checked', '5 ✓']);
  });

  it('leaves a slow line once that is edited, wherever it stands', async () => {
    const reached = obstruct('value', 3);
    await server.open(URI, EXERCISES);
    const { ended } = await reached;
    obstacle = undefined;
    await server.change(URI, EXERCISES.replace('2 3\n= 9', '2 1\n= 1'));
    await ended;
    assert.deepEqual(await marks(3), ['1 ✓', '3 ✓', '5 ✓']);
  });
});
