/** Where a worker starts in a browser. HiGHS and ELK are scripts of their own, which leave a global each. */
import type { ELK } from 'elkjs';
import type { Highs } from 'highs';
import { provideSolver } from '../base/solver';
import { provideLayout } from '../render/diagram';
import { answerCalls } from '../service/calls';
import { Session } from '../service/session';

interface Scope {
  document?: object;
  Module(options: object): Promise<Highs>;
  ELK: new () => ELK;
  importScripts(address: string): void;
}

const scope = globalThis as unknown as Scope;
const owner = answerCalls(
  {
    post: (message) => postMessage(message),
    on: (receive) => addEventListener('message', ({ data }) => receive(data)),
  },
  Session,
);

async function fetchAsset<Content>(kind: 'script' | 'bytes', name: string): Promise<Content> {
  const content = await owner.asset(kind, name);
  if (content === undefined) throw new Error(`${name} could not be loaded.`);
  return content as Content;
}

provideSolver(async () => {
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
});

provideLayout(async () => {
  const script = await fetchAsset<string>('script', 'elk.js');
  // Without a document, ELK takes this worker for its own, and its messages too.
  scope.document = {};
  try {
    scope.importScripts(script);
    return new scope.ELK();
  } finally {
    delete scope.document;
  }
});
