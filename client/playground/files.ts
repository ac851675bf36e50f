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

/** Writes over no file: it adds a number to a name that another text has. It gives the name. */
export function keepFile(wanted: string, text: string): string {
  let name = wanted;
  for (let count = 2; (readText(name) ?? text) !== text; count++)
    name = wanted.replace(/\.\w+$/, `-${count}$&`);
  writeText(name, text);
  return name;
}

/** An earlier release kept texts under titles, such as "From a link". */
export function giveTitlesExtensions(): void {
  for (const title of fileNames().filter((name) => !isSourceFile(name))) {
    const name = keepFile(withExtension(title), readText(title) as string);
    if (isSaved(name)) writeText(title, null);
    if (load('open') === title) store('open', name);
  }
}
