/** Where a worker starts in a browser. HiGHS and ELK are scripts of their own, which leave a global each. */

import type { ELK } from 'elkjs';
import type { Highs } from 'highs';
import { answerCalls } from '../service/calls';
import type { Reply, ToWorker } from '../service/messages';
import type { AssetRequest, ToBrowserWorker } from './browser';

interface Scope {
  document?: object;
  Module(options: object): Promise<Highs>;
  ELK: new () => ELK;
  importScripts(address: string): void;
  postMessage(message: Reply | AssetRequest): void;
  onmessage: (event: MessageEvent<ToBrowserWorker>) => void;
}

const scope = globalThis as unknown as Scope;
const waiting = new Map<string, (content: string | Uint8Array | undefined) => void>();
let receive: (message: ToWorker) => void;

async function fetchAsset<Content>(asset: AssetRequest['asset'], name: string): Promise<Content> {
  const content = await new Promise((resolve) => {
    waiting.set(name, resolve);
    scope.postMessage({ asset, name });
  });
  if (content === undefined) throw new Error(`${name} could not be loaded.`);
  return content as Content;
}

async function loadHighs(): Promise<Highs> {
  const [script, bytes] = await Promise.all([
    fetchAsset<string>('script', 'highs.js'),
    fetchAsset<Uint8Array<ArrayBuffer>>('bytes', 'highs.wasm'),
  ]);
  const compiled = await WebAssembly.compile(bytes);
  scope.importScripts(script);
  const instantiateWasm = (
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): void => void WebAssembly.instantiate(compiled, imports).then(done);
  return scope.Module({ instantiateWasm });
}

async function loadElk(): Promise<ELK> {
  const script = await fetchAsset<string>('script', 'elk.js');
  // Without a document, ELK takes this worker for its own, and its messages too.
  scope.document = {};
  try {
    scope.importScripts(script);
    return new scope.ELK();
  } finally {
    delete scope.document;
  }
}

scope.onmessage = ({ data }) => {
  if ('name' in data) return waiting.get(data.name)?.(data.content);
  if (!('library' in data)) return receive(data);
  answerCalls({
    library: data.library,
    post: (reply) => scope.postMessage(reply),
    listen: (listener) => (receive = listener),
    loadSolver: loadHighs,
    loadLayout: loadElk,
  });
};
