/** The user's own files. They stand in one folder, so each imports another by its name. */
import { isSourceFile } from '../../server/src/base/paths';
import { BUILT_IN } from './built-in';
import { isLasting, keysUnder, load, store } from './storage';

const LONGEST_NAME = 80;

/** The edits to a built-in text are kept in the same way, under its name. */
export const readText = (name: string): string | undefined => load(`text:${name}`);
export const writeText = (name: string, text: string | null): boolean => store(`text:${name}`, text);
export const isSaved = (name: string): boolean => isLasting(`text:${name}`);

export function fileNames(): string[] {
  return keysUnder('text:')
    .filter((name) => !BUILT_IN.has(name))
    .sort();
}

export function withExtension(name: string): string {
  return isSourceFile(name) ? name : `${name}.lam`;
}

export function whyNotName(name: string): string | undefined {
  if (/^\.|[/\\"\p{C}]/u.test(name)) return 'A name cannot start with a dot, or have /, \\ or " in it.';
  if (name.length > LONGEST_NAME) return `A name may have at most ${LONGEST_NAME} characters.`;
  return readText(name) === undefined ? undefined : `You have a file named ${name} already.`;
}

const numbered = (name: string, count: number): string => name.replace(/\.\w+$/, `-${count}$&`);

/** Writes over no file: it adds a number to a name that another text has. It gives the name. */
export function keepFile(wanted: string, text: string): string {
  let name = wanted;
  for (let count = 2; (readText(name) ?? text) !== text; count++) name = numbered(wanted, count);
  writeText(name, text);
  return name;
}

/** The text gets this very name, since files that come with it may import it. It gives the new name of the earlier text. */
export function replaceFile(name: string, text: string): string | undefined {
  const earlier = readText(name) ?? text;
  let aside: string | undefined;
  if (earlier !== text) {
    for (let count = 2; !aside || (readText(aside) ?? earlier) !== earlier; count++)
      aside = numbered(name, count);
    writeText(aside, earlier);
    if (isSaved(name) && !isSaved(aside)) {
      writeText(aside, null);
      throw new Error('This browser has no room to keep your earlier file of that name.');
    }
  }
  writeText(name, text);
  return aside;
}

/** An earlier release kept texts under titles, such as "From a link". */
export function giveTitlesExtensions(): void {
  for (const title of fileNames().filter((name) => !isSourceFile(name))) {
    const name = keepFile(withExtension(title), readText(title) as string);
    if (isSaved(name)) writeText(title, null);
    if (load('open') === title) store('open', name);
  }
}
