/** The editor alone, for an iframe. A link leads to the whole playground, which saves the edits. */
import { JOBS } from '../../server/src/commands/catalogue';
import { create } from '../webview/dom';
import { selfDescribing } from './dialect';
import { Editor } from './editor';
import { Jobs } from './jobs';
import { fragmentForAnswer, linkTo, LOOK } from './links';
import { askBeforeLeaving, element, tell } from './page';
import { Texts } from './texts';

export function startEmbedded(): void {
  const texts = new Texts();
  const link = create('a', { id: 'whole', target: '_blank', textContent: 'Open in the playground' });
  const warning = create('span', { role: 'status', className: 'failure' });
  const nothing = (): void => undefined;
  const editor: Editor = new Editor(element('editor'), {
    get documentName() {
      return texts.fileName;
    },
    edited: (text) => follow(text),
    outdated: () => tell(''),
    settled: nothing,
    diagnosed: nothing,
    run: (command) => void evaluate(command),
  });
  const follow = (text: string): void => {
    const [given, answer] = [texts.read(), text].map((each) => selfDescribing(texts.fileName, each));
    const isEdited = answer !== given;
    const fragment = isEdited ? fragmentForAnswer(given, answer) : texts.fragment();
    link.href = linkTo(fragment, { ...LOOK, isEmbedded: false });
    warning.textContent = isEdited ? 'Your edits are not saved here. To keep them:' : '';
    askBeforeLeaving(isEdited);
  };
  const open = (): void => {
    editor.open(texts.find());
    follow(editor.text);
  };
  // The server shows the value in the lens that stands at the position, which is the start of the term.
  const evaluate = async (command: string): Promise<void> => {
    const found = await jobs.run('overview', JOBS.overview.command, editor.cursor, { maxSteps: 0 });
    const start = found && 'text' in found ? found.overview?.range.start : undefined;
    const answer = start ? await jobs.run('overview', command, start) : found;
    if (answer && 'notice' in answer) tell(answer.notice);
  };
  const jobs = new Jobs(editor.connection);
  element('editor').append(create('footer', {}, create('h1', { textContent: 'lam' }), warning, link));
  for (const part of [document.querySelector('header'), element('panel')]) part?.remove();
  link.onclick = () => askBeforeLeaving(false);
  document.body.classList.add('embedded');
  window.onhashchange = open;
  open();
}
