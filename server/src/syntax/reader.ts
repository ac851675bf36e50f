/** How the files of each language are read. */
import type { Dialect } from './dialects/dialect';
import { findFileFault, findHvm4FileFault } from './file-faults';
import { HVM4_PARSER } from './hvm4/actions';
import { hvm4OutlineOf } from './hvm4/outline';
import { splitHvm4 } from './hvm4/split';
import { wordHvm4Failure } from './hvm4/syntax-error';
import { LAM_PARSER } from './parse/actions';
import { lamOutlineOf } from './parse/outline';
import type { Outline } from './parse/regions';
import type { Parser } from './parse/semantics';
import { type FileFault, findStray, type SyntaxFault, wordFailure } from './parse/syntax-error';
import { replacingAll, type Resplit, resplit } from './split/resplit';
import type { ItemKind, Piece } from './split/split';

export interface Reader {
  /** Cuts the text `after` an edit into items. `old` are those of the text `before` it. */
  readonly resplit: (before: string, after: string, old: readonly Piece[], dialect: Dialect) => Resplit;
  /** Why the file is not read at all. */
  readonly findFileFault: (text: string, dialect: Dialect, pieces: readonly Piece[]) => FileFault | undefined;
  /** Why an item is not given to Ohm. */
  readonly findStray?: (text: string, dialect: Dialect) => SyntaxFault | undefined;
  readonly outlineOf: (kind: ItemKind, dialect: Dialect) => Outline;
  readonly parser: Parser;
  /** Why Ohm stopped at `offset` in an item. */
  readonly wordFailure: (text: string, kind: ItemKind, offset: number, dialect: Dialect) => SyntaxFault;
}

export const LAM_READER: Reader = {
  resplit,
  findFileFault,
  findStray,
  outlineOf: lamOutlineOf,
  parser: LAM_PARSER,
  wordFailure,
};

export const HVM4_READER: Reader = {
  resplit: (_before, after, old) => replacingAll(old, splitHvm4(after)),
  findFileFault: findHvm4FileFault,
  outlineOf: hvm4OutlineOf,
  parser: HVM4_PARSER,
  wordFailure: wordHvm4Failure,
};
