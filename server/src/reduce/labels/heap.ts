/** The memory of one run, in an instance of the WebAssembly module that has the rules. */
import { type LimitError, noRoomForWebAssembly } from '../../base/limits';
import { MEGABYTE } from '../../base/memory';
import { formatCount } from '../../base/text';
import { type Budget, NoNormalForm, outOfMemory, outOfSystemMemory } from '../budget';
import type { Template } from './compile';
import type * as Rules from './rules';
import { bytes } from './rules.wasm.json';
import { MOST_BYTES, PAIR, pointer, Register, Tag, WORD } from './words';

/** The most that one rule takes, other than unfolding. */
const HEADROOM = 8 * PAIR;
const PAGE = 1 << 16;

type WasmInstance = typeof Rules & { readonly memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;
/** An instance is slow to make and to collect, so one that has stayed small serves the next run. */
let spare: WasmInstance | undefined;

function takeInstance(): WasmInstance {
  const module = (compiled ??= new WebAssembly.Module(Uint8Array.from(bytes)));
  const instance =
    spare ?? allocating(() => new WebAssembly.Instance(module).exports as WasmInstance, noRoomForWebAssembly);
  spare = undefined;
  return instance;
}

function allocating<Result>(work: () => Result, failure: () => LimitError): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? failure() : error;
  }
}

function outOfAddresses(): LimitError {
  return new NoNormalForm(
    `${formatCount(MOST_BYTES / MEGABYTE)} MB for a graph without the oracle`,
    'its graph grows larger',
  );
}

export class Heap {
  readonly rules = takeInstance();
  private words = new Int32Array(this.rules.memory.buffer);
  /** The most that one step takes. */
  private readonly headroom: number;
  private readonly limit: number;

  /** After the registers come the templates, the scratch space and the nodes. */
  constructor(
    templates: readonly Template[],
    private readonly budget: Budget,
  ) {
    let address = Register.Templates + WORD * templates.length;
    const scratch = templates.reduce((end, { words }) => end + PAIR + words.byteLength, address);
    this.headroom = templates.reduce((most, { words }) => Math.max(most, words.byteLength), HEADROOM);
    const top = PAIR * Math.ceil((scratch + this.headroom) / PAIR);
    this.limit = Math.min(MOST_BYTES, top + Math.floor(budget.megabytes * MEGABYTE));
    this.words.fill(0, 0, Register.Templates / WORD);
    this.reserve(top);

    this.store(Register.Waiting, pointer(Tag.WaitingApply, 0));
    this.store(Register.Top, top);
    this.store(Register.Scratch, scratch);
    for (const [index, { root, words }] of templates.entries()) {
      this.store(Register.Templates + WORD * index, address);
      this.words.set([root, words.byteLength], address / WORD);
      this.words.set(words, (address + PAIR) / WORD);
      address += PAIR + words.byteLength;
    }
  }

  load(address: number): number {
    return this.words[address >> 2];
  }

  store(address: number, word: number): void {
    this.words[address >> 2] = word;
  }

  /** Makes room for one more step. */
  reserve(top = this.load(Register.Top)): void {
    const needed = top + this.headroom;
    if (needed > this.limit)
      throw this.budget.megabytes * MEGABYTE > MOST_BYTES ? outOfAddresses() : outOfMemory(this.budget);
    if (needed > this.words.byteLength) {
      const { memory } = this.rules;
      const more = Math.min(4 * needed, this.limit) - this.words.byteLength;
      allocating(() => memory.grow(Math.ceil(more / PAGE)), outOfSystemMemory);
      this.words = new Int32Array(memory.buffer);
    }
    this.store(Register.HighestTop, Math.min(this.words.byteLength, this.limit) - this.headroom);
  }

  /** The run is over. */
  release(): void {
    if (this.words.byteLength <= 16 * MEGABYTE) spare = this.rules;
  }
}
