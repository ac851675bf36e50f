/** The parts of an operation. */
import type { Edit } from '../base/lines';
import type { Finding } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import type { OptionTable, ValuesOf } from './options';
import type { ItemReport, Result } from './report';
import type { Request } from './request';

export interface Operation<Options extends OptionTable = OptionTable, Data extends object = Result> {
  /** Those that it takes besides the common ones. */
  readonly options?: Options;
  /** Why these options cannot go together. */
  readonly conflict?: (request: Request<Options>) => string | undefined;
  readonly command?: Command<Options>;
  readonly job?: Job<Options>;
  /** It runs the term or hands it to a runtime, so it tells of the warnings in all that the term uses. */
  readonly runsTerm?: boolean;
  /** Gives the data for one item. It runs twice if the solver has to be loaded. Without it, a command lists no items. */
  readonly run?: (item: Item, request: Request<Options>) => Data | Promise<Data>;
  /** In place of `run`, for a job that is about a whole file, even an empty one. */
  readonly runOnFile?: (document: Document, request: Request<Options>) => Promise<Result>;
}

/** How the terminal and the library apply an operation to a file. */
export interface Command<Options = OptionTable> {
  readonly about: string;
  /** Arguments to show in its help. */
  readonly example: string;
  /** The flags that only the terminal acts on. The default is `--json` alone. */
  readonly flags?: readonly TerminalFlag[];
  readonly takesOneInput?: boolean;
  /** The items that it takes without `--name`. The default is all definitions and bare terms. */
  readonly select?: (document: Document) => readonly Item[];
  /** Without `--name`, such an item is listed and not run. */
  readonly skips?: (item: Item) => boolean;
  /** Fields of an item's report that are worked out first, and stay if the run fails. */
  readonly fields?: (item: Item, request: Request<Options>) => Partial<ItemReport> & Result;
  /** The diagnostics that go with its results. `done` are the items on which it has succeeded. */
  readonly diagnose?: (document: Document, request: Request<Options>, done: readonly Item[]) => Finding[];
  /** Its output is the file's new text. This gets the edits of the items. */
  readonly rewrite?: (edits: Edit[], document: Document, request: Request<Options>) => Edit[];
}

export type TerminalFlag = 'full' | 'general' | 'watch' | 'check' | 'write' | 'json';

/** How an editor applies an operation to one item. */
export interface Job<Options = OptionTable> {
  /** The server's command, which takes a document's URI, a position in an item, and options. */
  readonly command: string;
  /** What the editor shows while it waits. */
  readonly progress: string;
  /** A `line` is a notification, and `prose` wraps. A client without views of its own is told all but a `file`. */
  readonly result: 'line' | 'prose' | 'text' | 'file';
  /** Of the document that shows the result. `%` stands for the item. */
  readonly title: string;
  /** Whether an editor offers it for an item that parses. */
  readonly applies?: (item: Item, request: Request<Options>) => boolean;
  readonly offers?: readonly Offer<ValuesOf<NoInfer<Options>>>[];
}

export interface Offer<Values> {
  readonly title: string;
  /** With this, it is a code action of that kind. */
  readonly kind?: string;
  /** With this, it is that command of VS Code. */
  readonly palette?: string;
  readonly options?: Values;
}

/** It only gives the definition its type, which keeps the parts that it has and the data that it returns. */
export function operation<Data extends object, Parts, Options extends OptionTable = Record<never, never>>(
  definition: Operation<Options, Data> & Parts,
): Operation<Options, Data> & Parts {
  return definition;
}
