/** The page: an editor, the panel about the term at the cursor, and a lesson if one is open. */
import type { Location } from 'vscode-languageserver-protocol';
import { pathOfUri } from '../../server/src/base/paths';
import { JOBS } from '../../server/src/commands/catalogue';
import { LESSONS } from '../course/lessons';
import { create } from '../webview/dom';
import { BUILT_IN, entryOf } from './built-in';
import { Editor, type EditorOwner } from './editor';
import { startEmbedded } from './embedded';
import { FileCommands } from './file-commands';
import { fileNames, isSaved, keepFile, listed, setUnsavedAside, textNames } from './files';
import { fileAt } from './folder';
import { importsOf } from './imports';
import { Jobs } from './jobs';
import { isSolved, labelOf, LessonPane } from './lesson-pane';
import { LOOK } from './links';
import { Menu } from './menu';
import { element, tell, warnOfLoss } from './page';
import { splitBetween } from './panes';
import { share } from './share';
import { TermPanel } from './term-panel';
import { FROM_LINK, Texts } from './texts';

class Playground implements EditorOwner {
  private readonly texts = new Texts();
  private readonly chooser = element<HTMLSelectElement>('texts');
  private readonly fileMenu = new Menu('File');
  private readonly editor = new Editor(element('editor'), this);
  private readonly jobs = new Jobs(this.editor.connection);
  private readonly commands = new FileCommands(this.texts, this.editor, (name) => this.open(name));
  private readonly panel = new TermPanel(element('panel'), this.editor, this.jobs, (location) =>
    this.visit(location),
  );
  private readonly lesson = new LessonPane(element('lesson'), this.editor, this.jobs, {
    open: (name) => this.open(name),
    solved: () => this.fillHeader(),
  });

  constructor() {
    const { texts, editor, chooser } = this;
    splitBetween(element('lesson'), element('workspace'), 'Width of the lesson', 28);
    splitBetween(element('editor'), element('panel'), 'Width of the editor', 52);
    chooser.after(this.fileMenu.element);
    chooser.onchange = () => this.open(chooser.value);
    element('course').onclick = () =>
      this.open(entryOf(LESSONS.find((lesson) => !isSolved(lesson)) ?? LESSONS[0]));
    element('share').onclick = () =>
      void share(
        texts.fragment(),
        fileNames().some((name) => importsOf(name, texts.fileName, editor.text).length > 0),
      );
    window.onhashchange = () => this.show(texts.find());
    window.onstorage = ({ key }) =>
      key?.startsWith('lam:size:') || key === 'lam:open' || this.followOtherTab(key);
    // A page that comes back from the browser's cache has missed those events.
    window.onpageshow = ({ persisted }) => persisted && this.followOtherTab(null);
    this.show(texts.find());
  }

  /** No file's name starts with a dot, so a text that is no file hides none from an import. */
  get documentName(): string {
    return this.texts.isFile ? this.texts.name : `.${this.texts.fileName}`;
  }

  edited(text: string): void {
    tell('');
    this.texts.save(text);
    this.fillHeader();
  }

  outdated(): void {
    this.panel.outdate();
    this.lesson.outdate();
    // Each change to any text comes by here.
    const unsaved = textNames().filter((name) => !isSaved(name));
    const advice = `Download ${unsaved.length > 1 ? 'them' : 'it'} before you leave.`;
    warnOfLoss(
      unsaved.length > 0 ? `This browser does not let the page keep ${listed(unsaved)}. ${advice}` : '',
    );
  }

  settled(): void {
    void this.panel.refresh();
    void this.lesson.grade();
  }

  diagnosed(): void {
    void this.panel.describe();
  }

  run(command: string): void {
    if (command === JOBS.eval.command) this.panel.evaluate();
    else this.panel.explain();
  }

  private open(name: string): void {
    this.show(this.texts.choose(name));
  }

  private show(text: string): void {
    // Its question was about the text that was open before.
    document.querySelector('dialog')?.close();
    const { lesson } = this.texts.builtIn ?? {};
    const answers = this.texts.answers.map((name) =>
      create('button', { textContent: `Open ${name}`, onclick: () => this.open(name) }),
    );
    tell(answers.length > 0 ? 'You have worked on the text of this link before.' : '', ...answers);
    this.fillHeader();
    this.lesson.show(lesson);
    this.editor.open(
      text,
      lesson && text.startsWith(lesson.handout.slice(0, lesson.start)) ? lesson.start : undefined,
    );
  }

  private visit({ uri, range }: Location): void {
    const isHere = pathOfUri(uri) === pathOfUri(this.editor.connection.uri);
    const file = fileAt(pathOfUri(uri));
    if (!isHere && file === undefined) return tell('That place is in the standard library.');
    if (!isHere) this.open(file as string);
    this.editor.selectRange(range);
  }

  private followOtherTab(key: string | null): void {
    const { texts, editor } = this;
    const aside = key?.startsWith('lam:text:') && setUnsavedAside(key.slice('lam:text:'.length));
    texts.followRename();
    if (texts.isDeleted) {
      const [{ name }, { text }] = [texts, editor];
      this.commands.openAnother();
      // The next keys were meant for the deleted file.
      editor.view.contentDOM.blur();
      const restore = (): void => this.open(keepFile(name, text));
      tell(
        `Another tab has deleted ${name}.`,
        create('button', { textContent: 'Restore it', onclick: restore }),
      );
    } else {
      editor.replaceText(texts.read());
      editor.recheck();
      this.fillHeader();
    }
    if (aside)
      tell(
        `Another tab has changed a text that this one could not save. This tab's version is now ${aside}.`,
      );
  }

  private fillHeader(): void {
    const { name: open, linked, builtIn, isFile } = this.texts;
    const group = (
      label: string,
      entries: readonly (readonly [name: string, title?: string])[],
    ): HTMLElement[] => {
      const options = entries.map(([value, title = value]) =>
        create('option', { value, textContent: title, selected: value === open }),
      );
      return options.length > 0 ? [create('optgroup', { label }, ...options)] : [];
    };
    const own = new Set([
      ...(linked === undefined ? [] : [FROM_LINK]),
      ...fileNames(),
      ...(isFile ? [open] : []),
    ]);
    this.chooser.replaceChildren(
      ...group(
        'Your files',
        Array.from(own, (name) => [name]),
      ),
      ...group(
        'Examples',
        [...BUILT_IN].flatMap(([name, { lesson }]) => (lesson ? [] : [[name] as const])),
      ),
      ...group(
        'The course',
        LESSONS.map((lesson) => [entryOf(lesson), labelOf(lesson)]),
      ),
    );
    this.fileMenu.fill(this.commands.items);
    const course = element('course');
    course.hidden = builtIn?.lesson !== undefined;
    course.textContent = LESSONS.some(isSolved) ? 'Go on with the course' : 'Start the course';
  }
}

if (LOOK.isEmbedded) startEmbedded();
else new Playground();
