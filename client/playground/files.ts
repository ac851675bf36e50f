/** The user's own files. They stand in one folder, so each imports another by its name. */
import { isSourceFile } from '../../server/src/base/languages';
import { BUILT_IN } from './built-in';
import {
  type Change,
  forgetUnsaved,
  isLasting,
  keysUnder,
  load,
  retryUnsaved,
  store,
  storeAll,
} from './storage';

const LONGEST_NAME = 80;

/** The edits to a built-in text are kept in the same way, under its name. */
export const readText = (name: string): string | undefined => load(`text:${name}`);
export const writeText = (name: string, text: string | null): void => store(`text:${name}`, text);
export const isSaved = (name: string): boolean => isLasting(`text:${name}`);

/** The text of the link that a file was made from. */
export const linkOf = (name: string): string | undefined => load(`link:${name}`);
export const writeLink = (name: string, text: string): void => store(`link:${name}`, text);

/** Of the files, and of the built-in texts that have edits. */
export const textNames = (): string[] => keysUnder('text:').sort();

export function fileNames(): string[] {
  return textNames().filter((name) => !BUILT_IN.has(name));
}

/** For a sentence. */
export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en').format(
    names.map((name) => `‘${BUILT_IN.get(name)?.lesson?.title ?? name}’`),
  );
}

export function fileNameOf(name: string): string {
  return BUILT_IN.get(name)?.fileName ?? name;
}

/** A name that has no extension gets that of `model`. */
export function withExtension(name: string, model = ''): string {
  return isSourceFile(name) ? name : name + (/\.\w+$/.exec(model)?.[0] ?? '.lam');
}

export function whyNotName(name: string): string | undefined {
  if (/^\.|[/\\"\p{C}]/u.test(name)) return 'A name cannot start with a dot, or have /, \\ or " in it.';
  if (name.length > LONGEST_NAME) return `A name may have at most ${LONGEST_NAME} characters.`;
  return readText(name) === undefined ? undefined : `You have a file named ${name} already.`;
}

const suffixed = (name: string, suffix: string | number): string =>
  fileNameOf(name).replace(/(\.\w+)?$/, `-${suffix}$&`);

/** It adds a number to a name that is taken, unless that file has this very text. */
export function freeName(wanted: string, text?: string): string {
  let name = wanted;
  for (let count = 2; (readText(name) ?? text) !== text; count++) name = suffixed(wanted, count);
  return name;
}

/** Writes over no file. It gives the name. */
export function keepFile(wanted: string, text: string): string {
  const name = freeName(wanted, text);
  writeText(name, text);
  return name;
}

export function keepCopy(original: string, suffix: string, text: string): string {
  return keepFile(suffixed(original, suffix), text);
}

/** It gives no name, and makes no file, if that would not survive a reload. */
export function saveCopy(original: string, suffix: string, text: string): string | undefined {
  const name = freeName(suffixed(original, suffix), text);
  return storeAll([[`text:${name}`, text]]) ? name : undefined;
}

/** Another tab has changed a text that this one could not save, so there are two versions. It gives this tab's new file. */
export function setUnsavedAside(name: string): string | undefined {
  const text = readText(name);
  if (isSaved(name) || text === undefined) return undefined;
  forgetUnsaved(`text:${name}`);
  return keepCopy(name, 'unsaved', text);
}

/** The text gets this very name, since files that come with it may import it. It gives the new name of the earlier text. */
export function replaceFile(name: string, text: string): string | undefined {
  const earlier = readText(name) ?? text;
  let aside: string | undefined;
  if (earlier !== text) {
    for (let count = 2; !aside || (readText(aside) ?? earlier) !== earlier; count++)
      aside = suffixed(name, count);
    writeText(aside, earlier);
    if (isSaved(name) && !isSaved(aside)) {
      writeText(aside, null);
      throw new Error('This browser has no room to keep your earlier file of that name.');
    }
  }
  writeText(name, text);
  return aside;
}

/** Saves all of it, or changes nothing, and gives which. `edited` has new texts by name, such as those of the importers. */
export function renameFile(
  old: string,
  name: string,
  edited: ReadonlyMap<string, string> = new Map(),
): boolean {
  const texts = new Map([[old, readText(old) as string], ...edited]);
  return storeAll([
    ...Array.from(texts, ([each, text]): Change => [`text:${each === old ? name : each}`, text]),
    [`link:${name}`, linkOf(old) ?? null],
    [`link:${old}`, null],
    [`renamed:${name}`, null],
    // Another tab must know the new name by the time that it misses the old one.
    [`renamed:${old}`, name],
    [`text:${old}`, null],
  ]);
}

export function deleteFile(name: string): void {
  for (const kind of ['renamed', 'link', 'text']) store(`${kind}:${name}`, null);
  retryUnsaved();
}

/** After the renames that any tab has made. */
export function presentName(name: string): string {
  const next = readText(name) === undefined ? load(`renamed:${name}`) : undefined;
  return next === undefined ? name : presentName(next);
}

/** An earlier release kept texts under titles, such as "From a link". */
export function giveTitlesExtensions(): void {
  for (const title of fileNames().filter((name) => !isSourceFile(name)))
    renameFile(title, freeName(withExtension(title), readText(title)));
}
