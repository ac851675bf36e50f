/** One long item: what it costs, and whether it gets in the way. */

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { addTo } from '../server/src/base/collections';
import { at, folderWith, startServerProcess } from '../test/support/program';
import { church } from '../test/support/source';
import { timeCheck } from './command-line';
import { hvm4ItemOf, itemOf } from './inputs';
import { median, repeat, row, timeAsync } from './measure';

const [LONG, OTHER] = ['file:///none/long.lam', 'file:///none/other.lam'];

export function longItem(): void {
  for (const [language, name, build] of [
    ["lam's", 'long.lam', itemOf],
    ["HVM4's", 'long.hvm4', hvm4ItemOf],
  ] as const) {
    const files = [460_000, 46_000].map((bytes) => join(folderWith({ [name]: build(bytes) }), name));
    const runs = Array.from({ length: 3 }, () => files.map(timeCheck));
    const [long, tenth] = [0, 1].map((side) => median(runs.map((run) => run[side].milliseconds)));
    row(`\`lam check\`, one item of 460 KB in ${language} language`, long, 'a tenth of it', tenth);
    const peak = median(runs.map(([run]) => run.megabytes));
    row('Its peak memory', peak, 'a fixed amount', 400, { unit: 'MB', bound: 1 });
  }
}

export async function hoverBesideLongItem(): Promise<void> {
  const server = await startServerProcess();
  await server.open(OTHER, 'id = λx. x');
  const hover = (): Promise<number> =>
    timeAsync(async () => assert.ok(await server.ask('hover', OTHER, { position: at(0, 0) })));
  let isChecking = true;
  const checked = server.open(LONG, itemOf(460_000)).then(() => (isChecking = false));
  const lenses = server.ask('codeLens', LONG);
  const busy: number[] = [];
  while (isChecking) busy.push(await hover());
  await Promise.all([checked, lenses]);
  const idle = median(await repeat(101, hover));
  row('A hover in another file meanwhile', median(busy), 'an idle server', idle);
  await server.stop();
}

export async function cursorInLongItem(): Promise<void> {
  const literals = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  const resolving = { ...literals, dataSupport: true, resolveSupport: { properties: ['edit'] } };
  await slowestRequest("The slowest request inside Church's 4,000 written out", resolving);
  await slowestRequest('The same, for a client that cannot resolve an action', literals);
}

/** Each round edits the item, so that no request finds its answer ready. */
async function slowestRequest(title: string, codeAction: object): Promise<void> {
  const server = await startServerProcess({ textDocument: { codeAction } });
  await server.open(LONG, '');
  const position = at(0, 6_000);
  const whole = { start: at(0, 0), end: at(1, 0) };
  const requests = {
    codeAction: { range: { start: position, end: position } },
    hover: { position },
    documentHighlight: { position },
    completion: { position },
    inlayHint: { range: whole },
    'semanticTokens/full': {},
    codeLens: {},
    documentSymbol: {},
    foldingRange: {},
  };
  const times = new Map<string, number[]>();
  await repeat(15, async (run) => {
    addTo(times, 'check', await timeAsync(() => server.change(LONG, `n = ${church(4_000 + run)}\n`)));
    for (const [feature, params] of Object.entries(requests))
      addTo(times, feature, await timeAsync(() => server.ask(feature, LONG, params)));
  });
  const [[, check], ...others] = Array.from(times, ([name, all]) => [name, median(all)] as const);
  const [slowest, milliseconds] = others.sort(([, a], [, b]) => b - a)[0];
  row(`${title} (${slowest})`, milliseconds, 'checking that item', check);
  await server.stop();
}
