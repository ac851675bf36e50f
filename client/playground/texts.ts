/** Which text is open: a built-in one, a file, or one from a link. A text that would be lost becomes a file. */
import { LESSONS } from '../course/lessons';
import { type BuiltIn, BUILT_IN, entryOf, TOUR } from './built-in';
import { languageOfPage, selfDescribing } from './dialect';
import {
  fileNames,
  freeName,
  giveTitlesExtensions,
  isSaved,
  keepCopy,
  keepFile,
  linkOf,
  presentName,
  readText,
  writeLink,
  writeText,
} from './files';
import {
  fragmentForLesson,
  fragmentForText,
  linkedLesson,
  linkInAddress,
  nameInHistory,
  showInAddress,
} from './links';
import { tell } from './page';
import { load, store } from './storage';

/** A text in the address, until it is edited. */
export const FROM_LINK = 'From the link';

export class Texts {
  name = TOUR;
  linked: string | undefined;
  /** The open text, as this tab last read or wrote it. */
  private known = '';

  constructor() {
    giveTitlesExtensions();
  }

  get builtIn(): BuiltIn | undefined {
    return BUILT_IN.get(this.name);
  }

  get isFile(): boolean {
    return !this.builtIn && this.name !== FROM_LINK;
  }

  get fileName(): string {
    return this.isFile
      ? this.name
      : (this.builtIn?.fileName ?? `from-a-link.${languageOfPage('', this.linked ?? '')}`);
  }

  /** The files that were made from the open link. */
  get answers(): string[] {
    return this.name === FROM_LINK ? fileNames().filter((name) => linkOf(name) === this.linked) : [];
  }

  /** From the address, or else what was open last time. A link never stands for a file, even one with its text. */
  find(): string {
    const [link, lesson] = [linkInAddress(), LESSONS[(linkedLesson() ?? 0) - 1]];
    if (lesson) return this.choose(entryOf(lesson));
    if (!link) {
      const exists = (name: string): boolean => BUILT_IN.has(name) || readText(name) !== undefined;
      return this.choose(
        [nameInHistory(), load('open')].map((name = '') => presentName(name)).find(exists) ?? TOUR,
      );
    }
    [this.name, this.linked] = [FROM_LINK, link.text];
    return link.answer === undefined ? this.read() : this.choose(this.keepAs(this.fileName, link.answer));
  }

  private get stored(): string {
    return (this.name === FROM_LINK ? this.linked : readText(this.name)) ?? this.builtIn?.text ?? this.known;
  }

  get isDeleted(): boolean {
    return this.isFile && readText(this.name) === undefined;
  }

  /** Another tab may have renamed the open file. The text stays as this tab knows it. */
  followRename(): void {
    const [old, { known }] = [this.name, this];
    if (presentName(old) === old) return;
    this.choose(presentName(old));
    this.known = known;
    tell(`Another tab has renamed ${old} to ${this.name}.`);
  }

  /** The open text, which another tab may have changed. */
  read(): string {
    return (this.known = this.stored);
  }

  choose(name: string): string {
    this.name = name;
    if (name !== FROM_LINK) store('open', name);
    const text = this.read();
    // While a file is not saved, a reload can at least give its link again.
    const link = name === FROM_LINK ? this.linked : isSaved(name) ? undefined : linkOf(name);
    showInAddress(
      link !== undefined ? fragmentForText(link) : this.builtIn?.lesson ? this.fragment(true) : '',
      name,
    );
    return text;
  }

  save(text: string): void {
    if (text === this.known) return;
    if (this.name === FROM_LINK) {
      this.choose(this.keepAs(freeName(this.fileName), text));
      this.linked = undefined;
      return;
    }
    // A tab that was asleep has not heard of the other's changes.
    this.followRename();
    if (this.isDeleted) tell(`Another tab has deleted ${this.name}. Your edit has brought it back.`);
    else if (this.stored !== this.known) {
      const copy = keepCopy(this.name, 'from-another-tab', this.stored);
      tell(`Another tab has changed this text. That tab's version is now ${copy}.`);
    }
    this.known = text;
    writeText(this.name, text === this.builtIn?.text ? null : text);
  }

  /** Makes a file of a version of the open text, and gives its name. */
  keepAs(wanted: string, text: string): string {
    const name = keepFile(wanted, text);
    if (this.name === FROM_LINK) writeLink(name, this.stored);
    return name;
  }

  /** For a link to the open text. One to a lesson may leave the edits out. */
  fragment(ignoresEdits = false): string {
    const { lesson, text } = this.builtIn ?? {};
    return lesson && (ignoresEdits || text === this.known)
      ? fragmentForLesson(LESSONS.indexOf(lesson) + 1)
      : fragmentForText(selfDescribing(this.fileName, this.known));
  }
}
