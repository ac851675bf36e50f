/** How the files of a language are read, printed and linked. The layers above have a `languages.ts` for what they add. */
import type { LanguageName } from '../../base/languages';
import type { Dialect } from '../../syntax/dialects/dialect';
import type { Reader } from '../../syntax/reader';
import type { Labelling } from '../../term/program';
import type { HvmVersion, Requirement, Runtime, Target } from '../../term/runtimes';
import type { Term } from '../../term/term';
import type { Document, Namespace } from '../document';
import type { ImportFault, Importer, Destination } from '../imports/direct-imports';
import type { Candidates } from '../imports/imports';
import type { Item } from '../item';
import type { PlacedQuirk } from '../quirks';
import { HVM4_LANGUAGE } from './hvm4';
import { LAM_LANGUAGE } from './lam';

export interface Language extends Reader {
  readonly name: LanguageName;
  /** `given` is what the user asks for, here and in the next two. */
  dialectOf(text: string, given?: string, path?: string): Dialect;
  requirementOf(text: string, dialect: Dialect, given?: Requirement): Requirement;
  readonly hvmOf?: (text: string, given?: HvmVersion) => HvmVersion | undefined;
  format(document: Document, ascii?: boolean): string;
  /** Whether one term may stand for the other without a change to any diagnostic. */
  areInterchangeable(term: Term, other: Term): boolean;

  /** Where the text of an import leads from a file. */
  locate(importer: Importer, written: string): Destination;
  /** Why the file that was found at a path cannot be imported by that path. */
  whyUnreachable?(path: string, found: Document): string | undefined;
  /** Why an import fails, although its file can be read. */
  faultOfImport(importer: Document, imported: Document): ImportFault | undefined;
  importedBy(importer: Document): Record<Namespace, Candidates>;

  /** What a name means in an item. */
  lookUp(item: Item, space: Namespace, name: string): Item | undefined;
  /** Whether a name in an item is a mention of the definition, or without one of the free variable. */
  refersTo(item: Item, name: string, definition: Item | undefined): boolean;
  /** The files that could mention what a name means in `home`. */
  filesSharing(home: Document, name: string, definition?: Item): Iterable<Document>;
  /** What a name means in a run of a file, if that decides it for all the files that it imports too. */
  bookOf?(root: Document): (name: string) => Item | undefined;
  /** The imported files whose definitions mean something else in this one. */
  overriddenBy?(root: Document): ReadonlySet<Document>;

  /** Those that lam answers for. */
  readonly runtimes: readonly Runtime[];
  whyNotJudged?(target: Target): string | undefined;
  /** Why a term cannot be run, given the item without a tree that it needs. */
  whyUnparsed(used: Item): string;
  /** What becomes of a name that is not defined, as a sentence. */
  explainFreeName(document: Document): string;
  /** The labels of all its runs, if its one runtime fixes them. */
  readonly labels?: Labelling;
  /** It is run just for standing in the file. */
  isBareTerm(item: Item): boolean;
  /** It has constructors, matches or numbers, or uses a definition that has. */
  usesData?(item: Item): boolean;
  /** An item that keeps every term of the file from running, whether or not the term uses it. */
  rejectedIn?(root: Document): Item | undefined;
  /** Why a run of the item would be that of another program. */
  quirkInRunOf?(main: Item): PlacedQuirk | undefined;
}

export const LANGUAGES: Record<LanguageName, Language> = { lam: LAM_LANGUAGE, hvm4: HVM4_LANGUAGE };
