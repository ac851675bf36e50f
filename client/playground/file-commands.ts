/** What can be done with the open text as a file, and the ways by which files come in. */
import type { TextEdit } from 'vscode-languageserver-protocol';
import { FILE_TYPES, isSourceFile, SOURCE_ENDINGS } from '../../server/src/base/languages';
import { FILE_TOO_LARGE, LIMITS } from '../../server/src/base/limits';
import { listOf } from '../../server/src/base/text';
import { decodeSource } from '../src/decode';
import { create } from '../webview/dom';
import { TOUR } from './built-in';
import { askName, confirm } from './dialogs';
import type { Editor } from './editor';
import { languageOfPage } from './dialect';
import {
  deleteFile,
  fileNames,
  keepFile,
  listed,
  readText,
  renameFile,
  replaceFile,
  saveCopy,
  whyNotName,
  withExtension,
} from './files';
import { importersAfterRename, importersOf } from './imports';
import type { MenuItem } from './menu';
import { offerDownload, tell } from './page';
import type { Texts } from './texts';

export class FileCommands {
  private readonly picker = create('input', { type: 'file', multiple: true, accept: SOURCE_ENDINGS.join() });

  constructor(
    private readonly texts: Texts,
    private readonly editor: Editor,
    private readonly open: (name: string) => void,
  ) {
    const { picker } = this;
    picker.onchange = () => void this.take([...(picker.files ?? [])]).then(() => (picker.value = ''));
    // These come before CodeMirror's own, which would paste the file into the text.
    for (const type of ['dragover', 'drop'] as const)
      window.addEventListener(type, (event) => this.followDrag(event), { capture: true });
  }

  get items(): MenuItem[] {
    const { texts } = this;
    const own: MenuItem[] = [
      ['Rename…', () => this.rename()],
      ['Delete…', () => this.delete()],
    ];
    return [
      ['New file…', () => this.create()],
      ['Open…', () => this.picker.click()],
      ['Download', () => offerDownload(texts.fileName, this.editor.text)],
      ...(texts.isFile ? own : [['Keep as a file…', () => this.keep()] as const]),
      ['Format', () => this.format()],
      ...(texts.builtIn ? [['Reset', () => this.reset()] as const] : []),
    ];
  }

  /** For when the open file is gone. */
  openAnother(): void {
    this.open(fileNames().at(0) ?? TOUR);
  }

  private async askName(title: string, verb: string, suggestion: string): Promise<string | undefined> {
    const name = await askName(title, verb, suggestion, (given) =>
      whyNotName(withExtension(given, suggestion)),
    );
    return name && withExtension(name, suggestion);
  }

  /** The ending of a name says in which language a text is read. */
  private async askNameForOpenText(title: string, verb: string): Promise<string | undefined> {
    const old = this.texts.fileName;
    const name = await this.askName(title, verb, old);
    const [before, after] = [old, name ?? old].map(
      (each) => FILE_TYPES[languageOfPage(each, this.editor.text)].title,
    );
    const change = `The text is read in ${before} now. As ${name}, it would be read in ${after}.`;
    return before === after || (await confirm('Change the language?', 'Change', change)) ? name : undefined;
  }

  private async create(): Promise<void> {
    const name = await this.askName('New file', 'Create', 'untitled.lam');
    if (name) this.edit(keepFile(name, ''));
  }

  private async keep(): Promise<void> {
    const name = await this.askNameForOpenText('Keep as a file', 'Keep');
    if (name) this.edit(this.texts.keepAs(name, this.editor.text));
  }

  private edit(name: string): void {
    this.open(name);
    this.editor.view.focus();
  }

  /** The imports of the file follow it. */
  private async rename(): Promise<void> {
    const name = await this.askNameForOpenText('Rename', 'Rename');
    if (!name) return;
    const old = this.texts.name;
    // Another tab may have taken the name while the dialog was open.
    const fault = whyNotName(name);
    if (!fault && renameFile(old, name, importersAfterRename(old, name))) this.open(name);
    else tell(`${fault ?? 'This browser does not let the page save the change.'} The file keeps its name.`);
  }

  private async delete(): Promise<void> {
    const { name } = this.texts;
    const importers = importersOf(name).filter((importer) => importer !== name);
    const imported = importers.length > 0 ? `It is imported by ${listed(importers)}. ` : '';
    if (!(await confirm(`Delete ${name}?`, 'Delete', `${imported}This cannot be undone.`))) return;
    deleteFile(name);
    this.openAnother();
  }

  private async format(): Promise<void> {
    const { editor } = this;
    const edits = await editor.connection.ask<TextEdit[]>('formatting');
    if (edits?.length) editor.apply({ changes: { [editor.connection.uri]: edits } });
    else tell('Formatting changes nothing here.');
  }

  private async reset(): Promise<void> {
    const { texts, editor } = this;
    const original = texts.builtIn?.text ?? '';
    if (editor.text === original) return;
    const kept = saveCopy(texts.name, 'before-reset', editor.text);
    const loss =
      'This browser does not let the page keep your edits. If they matter, cancel and download them.';
    if (!kept && !(await confirm('Reset, and lose your edits?', 'Reset', loss))) return;
    editor.replaceText(original);
    if (kept) tell(`Your edits are kept as the file ${kept}.`);
  }

  private followDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') void this.take([...event.dataTransfer.files]);
  }

  /** Keeps each file, and opens the first. */
  private async take(files: readonly File[]): Promise<void> {
    const [names, notes]: string[][] = [[], []];
    for (const file of files) {
      try {
        const { name } = file;
        const earlier = replaceFile(name, await readUpload(file));
        names.push(name);
        if (earlier)
          notes.push(`Your earlier ${name} is now ${earlier}. Imports of ${name} read the new one.`);
      } catch (error) {
        notes.push(`${file.name} is not opened. ${(error as Error).message}`);
      }
    }
    if (names.length > 0) this.open(names[0]);
    tell(notes.join(' '));
  }
}

async function readUpload(file: File): Promise<string> {
  if (!isSourceFile(file.name)) throw new Error(`Its name must end in ${listOf(SOURCE_ENDINGS, 'or')}.`);
  if (file.size > LIMITS.fileBytes) throw new Error(FILE_TOO_LARGE);
  const fault = readText(file.name) === undefined && whyNotName(file.name);
  if (fault) throw new Error(fault);
  const text = decodeSource(file.name, new Uint8Array(await file.arrayBuffer()));
  return text.replace(/\r\n?/g, '\n');
}
