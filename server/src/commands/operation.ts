/** The parts of an operation. */
import type { Edit } from '../base/lines';
import type { Finding } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import type { RunOptions } from './options';
import type { Result, TypeReport } from './report';

export interface Operation<Data extends object = Result> {
  readonly command?: Command;
  readonly job?: Job;
  /** It runs the term or hands it to a runtime, so it tells of the warnings in all that the term uses. */
  readonly runsTerm?: boolean;
  /** Gives the data for one item. It runs twice if the solver has to be loaded. Without it, a command lists no items. */
  readonly run?: (item: Item, request: RunOptions) => Data | Promise<Data>;
}

/** How the terminal and the library apply an operation to a file. */
export interface Command {
  readonly about: string;
  /** Arguments to show in its help. */
  readonly example: string;
  /** It needs no item a second time, so their syntax trees need not be kept. */
  readonly readsOnce?: boolean;
  /** The items that it takes without `--name`. The default is all definitions and bare terms. */
  readonly select?: (document: Document) => readonly Item[];
  /** Without `--name`, such an item is listed and not run. */
  readonly skips?: (item: Item) => boolean;
  /** The fields for an item's type. They are worked out apart, so that they stay if the run fails. */
  readonly types?: (item: Item, request: RunOptions) => TypeReport & Result;
  /** The diagnostics that go with its results. `done` are the items on which it has succeeded. */
  readonly diagnose?: (document: Document, request: RunOptions, done: readonly Item[]) => Finding[];
  /** Its output is the file's new text. This gets the edits of the items. */
  readonly rewrite?: (edits: readonly Edit[], document: Document, request: RunOptions) => readonly Edit[];
}

/** How an editor applies an operation to one item. */
export interface Job {
  /** The server's command, which takes a document's URI, a position in an item, and options. */
  readonly command: string;
  /** What the editor shows while it waits. */
  readonly progress: string;
  /** A `line` is a notification, and `prose` wraps. A client without views of its own is told all but a `file`. */
  readonly result: 'line' | 'prose' | 'text' | 'file';
  /** Of the document that shows the result. `%` stands for the item. */
  readonly title: string;
  /** Whether an editor offers it for an item that parses. */
  readonly applies?: (item: Item, request: OfferOptions) => boolean;
  readonly offers?: readonly Offer[];
}

export type OfferOptions = Pick<RunOptions, 'to' | 'strategy'>;

export interface Offer {
  readonly title: string;
  /** With this, it is a code action of that kind. */
  readonly kind?: string;
  /** With this, it is that command of VS Code. */
  readonly palette?: string;
  readonly options?: OfferOptions;
}

/** It only gives the definition its type, which keeps the parts that it has and the data that it returns. */
export function operation<Data extends object, Parts>(
  definition: Operation<Data> & Parts,
): Operation<Data> & Parts {
  return definition;
}
