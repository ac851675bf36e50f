/** What the operations do in each language, and which of them it takes. */
import type { LanguageName } from '../../base/languages';
import type { Message } from '../../base/message';
import type { Finding, withFixes } from '../../diagnostics/diagnostic';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import type { Term } from '../../term/term';
import type { CommandRequest, OperationName } from '../operations';
import type { EvalRequest } from '../operations/eval';
import type { Result, SafetyReport, ValueReport } from '../report';
import type { Request } from '../request';
import { HVM4_SUPPORT } from './hvm4';
import { LAM_SUPPORT } from './lam';

export interface Support {
  /** Why an operation with these options makes no sense for any file. */
  readonly objectToFile?: (name: OperationName, options: CommandRequest) => Message | undefined;
  readonly objectToItem?: (name: OperationName, item: Item, options: CommandRequest) => Message | undefined;
  /** Warnings for the options that a file sets aside. */
  readonly overruledFlags?: (document: Document, options: Request) => Finding[];

  /** It throws a `UsageError` if there are none. */
  readonly requireEntryPoints: (document: Document) => readonly Item[];
  /** The items that `eval` lists without `--name`, and which of them it runs. */
  readonly listedByEval: (document: Document) => readonly Item[];
  readonly isRunByEval: (item: Item) => boolean;
  /** It is worth running and judging apart from the program that it belongs to. */
  readonly isStandalone: (item: Item) => boolean;

  readonly valueOf: (item: Item, options: EvalRequest) => Promise<ValueReport & Result>;
  /** Warnings that the language's runtime may not give that value. */
  readonly doubtsAboutValue?: (item: Item, options: EvalRequest) => Finding[];
  /** What `check` says of an item's safety. */
  readonly judge?: (item: Item, options: Request) => SafetyReport & Result;
  /** It has no expected values, so in a handout a comment such as `// = 6` gives that of the definition above it. */
  readonly hasValuesInComments?: boolean;
  readonly print: (item: Item, normalForm: Term, ascii?: boolean) => string;
  /** With names for the parts that have one. */
  readonly printReading: (item: Item, normalForm: Term) => string;
  /** A sentence about an output of HVM4 that lam cannot read back. */
  readonly describeGarbage: (output: string) => string;
  /** Adds a finding's fixes to the diagnostic of a command. */
  readonly withFixes?: typeof withFixes;
}

const SUPPORT: Record<LanguageName, Support> = { lam: LAM_SUPPORT, hvm4: HVM4_SUPPORT };

export const supportFor = ({ language }: Document): Support => SUPPORT[language.name];
