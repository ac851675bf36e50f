/** How the files of each language are read. */
import type { Dialect } from './dialects/dialect';
import { findFileFault, findHvm4FileFault } from './file-faults';
import { parseHvm4 } from './hvm4/parse';
import { splitHvm4 } from './hvm4/split';
import { parseByRegions, type Parsing } from './parse/parse';
import type { FileFault } from './parse/syntax-error';
import { replacingAll, type Resplit, resplit } from './split/resplit';
import type { ItemKind, Piece } from './split/split';

export interface Reader {
  /** Cuts the text `after` an edit into items. `old` are those of the text `before` it. */
  readonly resplit: (before: string, after: string, old: readonly Piece[], dialect: Dialect) => Resplit;
  /** Why the file is not read at all. */
  readonly findFileFault: (text: string, dialect: Dialect, pieces: readonly Piece[]) => FileFault | undefined;
  /** Of one item. */
  readonly parse: (text: string, kind: ItemKind, dialect: Dialect) => Parsing;
}

export const LAM_READER: Reader = { resplit, findFileFault, parse: parseByRegions };

export const HVM4_READER: Reader = {
  resplit: (_before, after, old) => replacingAll(old, splitHvm4(after)),
  findFileFault: findHvm4FileFault,
  parse: (text, kind) => parseHvm4(text, kind),
};
