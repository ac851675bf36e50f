/** A bundle with V8's code cache, which spares compiling it. Only the build writes a cache, and nothing needs one. */
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export class Bundle {
  readonly script: Script;
  /** A cache starts with the Node and the text that it is for. V8 checks only its own version and flags, and the text's length. */
  private readonly header: readonly Buffer[];

  /** The file must be in ASCII. */
  constructor(private readonly path: string) {
    const text = readFileSync(path);
    const { arch, platform, versions } = process;
    this.header = [Buffer.from(`${versions.node} ${versions.v8} ${platform} ${arch}\n`), text];
    this.script = new Script(
      `(function (module, require, __filename, __dirname) {${text.toString('latin1')}\n})`,
      {
        filename: path,
        cachedData: this.readCache(),
      },
    );
  }

  /** Gives its exports. */
  run(load: (name: string) => unknown): unknown {
    const module = { exports: {} };
    (this.script.runInThisContext() as (...args: unknown[]) => void)(
      module,
      load,
      this.path,
      dirname(this.path),
    );
    return module.exports;
  }

  /** It holds the functions that have run so far. */
  writeCache(): void {
    writeFileSync(`${this.path}.cache`, Buffer.concat([...this.header, this.script.createCachedData()]));
  }

  private readCache(): Buffer | undefined {
    try {
      let cache = readFileSync(`${this.path}.cache`);
      for (const part of this.header) {
        if (!part.equals(cache.subarray(0, part.length))) return undefined;
        cache = cache.subarray(part.length);
      }
      return cache;
    } catch {
      return undefined;
    }
  }
}
