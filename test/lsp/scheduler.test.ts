import assert from 'node:assert/strict';
import { nodeHost } from '../../server/src/host/node';
import { Thread } from '../../server/src/host/thread';
import { Mirror } from '../../server/src/lsp/mirror';
import { Scheduler } from '../../server/src/lsp/scheduler';
import { folderWith } from '../support/program';

/**
 * A worker that hangs or dies when its text or parameters say so, and otherwise answers with its text, in birpc's format.
 * It reports progress before it hangs.
 */
const WORKER = `
  const { parentPort } = require('node:worker_threads');
  let text;
  parentPort.on('message', ({ m: method, a: args, i }) => {
    text = args[0].changed[0]?.text ?? text;
    const order = method === 'check' ? text : args[3];
    if (order === 'hang') {
      parentPort.postMessage({ t: 'q', m: 'progress', a: [{ steps: 0 }] });
      for (;;);
    }
    if (order === 'die') process.exit(1);
    parentPort.postMessage({ t: 's', i, r: method === 'check' ? { diagnostics: [text], imports: [] } : text });
  });`;

describe('the scheduler', () => {
  let scheduler, thread, onPublish;
  const published = () => new Promise((resolve) => (onPublish = resolve));
  const hover = (params, signal = undefined) => scheduler.request('a', 'textDocument/hover', params, signal);
  const start = (timeout) => {
    const options = { settings: {}, abilities: { retries: [] }, roots: [] };
    thread = new Thread(nodeHost(`${folderWith({ 'worker.js': WORKER })}/worker.js`));
    const ignore = () => undefined;
    const views = { publish: (_, diagnostics) => onPublish?.(diagnostics), reset: ignore, endCheck: ignore };
    const timing = { slice: 10, grace: 10, timeout };
    scheduler = new Scheduler(views, { await: ignore }, new Mirror(options), thread, timing);
  };
  afterEach(() => thread.stop());

  it('lets a crash cost one request', async () => {
    start(1e6);
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'text' });
    const [crashed, next] = [hover('die'), hover('fine')];
    await assert.rejects(crashed, /stopped unexpectedly/);
    assert.equal(await next, 'text');
  });

  it('stops a runaway request at its time limit', async () => {
    start(2000);
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'text' });
    await assert.rejects(hover('hang'), /limit of 2 seconds/);
    assert.equal(await hover('fine'), 'text');
  });

  it('stops a runaway request that is cancelled', async () => {
    start(1e6);
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'text' });
    const request = new AbortController();
    thread.onProgress = () => request.abort();
    await assert.rejects(hover('hang', request.signal), /cancelled/);
    assert.equal(await hover('fine'), 'text');
  });

  it('stops a runaway check at the next edit', async () => {
    start(1e6);
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'hang' });
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'mended' });
    assert.deepEqual(await published(), ['mended']);
  });

  it('reports a check that crashes once, and does not try it again', async () => {
    start(1e6);
    scheduler.update({ uri: 'a', path: 'a', version: 1, text: 'die' });
    assert.match((await published())[0].message, /stopped unexpectedly/);
    assert.equal(await hover('fine'), 'die');
    assert.equal(thread.generation, 1);
  });
});
