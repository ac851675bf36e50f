/** The page: an editor, and beside it what the language server says about the text. */

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type {
  CodeLens,
  Command,
  Diagnostic,
  InlayHint,
  Position,
  SemanticTokens,
  TextEdit,
} from 'vscode-languageserver-protocol';
import { sharedEnds } from '../../server/src/base/lines';
import { OPERATIONS } from '../../server/src/commands/operations';
import { SHOW_STEPPER } from '../../server/src/ide/common/protocol';
import { create } from '../webview/dom';
import { TabbedPanel } from '../webview/panel';
import { changesOf, Connection, offsetAt, positionAt, spanAt, URI } from './connection';
import { colours, hints, Layer, lenses, plainColours } from './decorations';
import { serverFeatures } from './editing';
import { Inspector } from './inspector';
import { ResultPanel } from './jobs';
import { PageOwner } from './panel-owner';
import { Texts } from './texts';

const SETTLE_MILLISECONDS = 120;
const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

class Playground {
  private readonly texts = new Texts();
  private readonly menu = element('examples') as HTMLSelectElement;
  private readonly layers = { colours: new Layer(), hints: new Layer(), lenses: new Layer() };
  private readonly connection: Connection;
  private readonly view: EditorView;
  private readonly results: ResultPanel;
  private readonly inspector: Inspector;
  private readonly panel: TabbedPanel;
  /** Of the entries that were open before, each with its history. */
  private readonly states = new Map<string, EditorState>();
  private annotatedVersion = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    const text = this.texts.find().replace(/\r\n?/g, '\n');
    this.connection = new Connection(text, {
      diagnostics: (found) => this.showDiagnostics(found),
      lensesChanged: () => void this.showLenses(),
      hintsChanged: () => void this.showHints(),
    });
    this.view = new EditorView({ parent: element('editor'), state: this.stateFor(text) });
    this.results = new ResultPanel(element('result'), this.connection);
    this.inspector = new Inspector(element('inspector'), this.view, this.connection, this.results);
    this.panel = new TabbedPanel(element('panel'), new PageOwner(this.view, this.connection));

    this.fillMenu();
    this.menu.onchange = () => this.open(() => this.texts.choose(this.menu.value));
    window.onhashchange = () => this.open(() => this.texts.find());
    window.onstorage = () => this.followOtherTab();
    element('share').onclick = () => void this.share();
    element('format').onclick = () => void this.format();
    element('reset').onclick = () => this.reset();
    void this.annotate();
  }

  private stateFor(doc: string): EditorState {
    const evaluate = (): boolean => {
      void this.results.run(OPERATIONS.eval.command, this.cursor);
      return true;
    };
    return EditorState.create({
      doc,
      // The first item is a better place to start than the comment above it.
      selection: { anchor: Math.max(0, doc.search(/^(?!import)[^-/\s]/m)) },
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        keymap.of([{ key: 'Mod-Enter', run: evaluate }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.cspNonce.of(document.querySelector('link')?.nonce ?? ''),
        EditorView.contentAttributes.of({ 'aria-label': 'λ-terms', tabindex: '0' }),
        EditorView.updateListener.of((update) => this.follow(update)),
        plainColours,
        Object.values(this.layers).map(({ field }) => field),
        serverFeatures(this.connection),
      ],
    });
  }

  private get cursor(): Position {
    return positionAt(this.view.state.doc, this.view.state.selection.main.head);
  }

  private fillMenu(): void {
    const { names, name: open, original } = this.texts;
    this.menu.replaceChildren(
      ...names.map((name) => create('option', { textContent: name, selected: name === open })),
    );
    element('reset').hidden = original === undefined;
  }

  /** With a history of its own, so that no undo carries one text into another. */
  private open(switchEntry: () => string): void {
    this.states.set(this.texts.name, this.view.state);
    const text = switchEntry();
    const earlier = this.states.get(this.texts.name);
    this.view.setState(earlier?.doc.toString() === text ? earlier : this.stateFor(text));
    this.fillMenu();
    this.results.close();
    this.inspector.disable();
    this.connection.change(this.view.state.doc.toString());
    void this.annotate();
  }

  private reset(): void {
    const kept = this.texts.keepEdits();
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: this.texts.original } });
    if (kept) this.tell(`Your edits are kept in the menu, as “${kept}”.`);
  }

  private followOtherTab(): void {
    const [before, after] = [this.view.state.doc.toString(), this.texts.read()];
    const { prefix, suffix } = sharedEnds(before, after);
    const changes = {
      from: prefix,
      to: before.length - suffix,
      insert: after.slice(prefix, after.length - suffix),
    };
    if (before !== after) this.view.dispatch({ changes });
    this.fillMenu();
  }

  private follow({ docChanged, selectionSet, state }: ViewUpdate): void {
    if (docChanged) {
      const text = state.doc.toString();
      this.connection.change(text);
      this.results.close();
      this.inspector.disable();
      this.tell(this.texts.save(text) ? '' : 'This browser does not let the page keep your text.');
      this.fillMenu();
    }
    if (!docChanged && !selectionSet) return;
    clearTimeout(this.timer);
    const isAnnotated = !docChanged && this.annotatedVersion === this.connection.version;
    this.timer = setTimeout(() => void (isAnnotated ? this.inspect() : this.annotate()), SETTLE_MILLISECONDS);
  }

  private async annotate(): Promise<void> {
    const { view, connection, layers } = this;
    const { doc } = view.state;
    this.annotatedVersion = connection.version;
    await Promise.all([
      connection
        .ask<SemanticTokens>('semanticTokens/full')
        .then((found) => found && layers.colours.show(view, colours(doc, found))),
      this.showHints(),
      this.showLenses(),
    ]);
    await this.inspect();
  }

  private async inspect(): Promise<void> {
    this.panel.refresh();
    await this.inspector.refresh();
  }

  private async showHints(): Promise<void> {
    const { doc } = this.view.state;
    const range = { start: positionAt(doc, 0), end: positionAt(doc, doc.length) };
    const found = await this.connection.ask<InlayHint[]>('inlayHint', { range });
    if (found) this.layers.hints.show(this.view, hints(doc, found));
  }

  private async showLenses(): Promise<void> {
    const found = await this.connection.ask<CodeLens[]>('codeLens');
    const { view, layers } = this;
    if (found)
      layers.lenses.show(
        view,
        lenses(view.state.doc, found, (command) => this.runLens(command)),
      );
  }

  private runLens({ command, arguments: args }: Command): void {
    const position = args?.[1] as Position;
    if (command !== SHOW_STEPPER) return void this.results.run(command, position);
    this.view.dispatch({ selection: { anchor: offsetAt(this.view.state.doc, position) } });
    this.panel.open('steps');
    element('steps').focus({ preventScroll: true });
    element('panel').scrollIntoView({ block: 'nearest' });
  }

  private showDiagnostics(found: Diagnostic[]): void {
    const { state } = this.view;
    const marks = found.map(({ range, severity = 1, message }) => ({
      ...spanAt(state.doc, range),
      severity: SEVERITIES[severity - 1],
      message: message as string,
    }));
    this.view.dispatch(setDiagnostics(state, marks));
    this.inspector.diagnostics = found;
    if (this.annotatedVersion === this.connection.version) void this.inspector.refresh();
  }

  private async format(): Promise<void> {
    const edits = await this.connection.ask<TextEdit[]>('formatting');
    if (edits) this.view.dispatch({ changes: changesOf(this.view.state.doc, { changes: { [URI]: edits } }) });
  }

  private async share(): Promise<void> {
    const address = this.texts.share(this.view.state.doc.toString());
    this.tell('The text is now in the address.');
    try {
      await navigator.clipboard.writeText(address);
      this.tell('The link is copied, and in the address.');
    } catch {
      // The address has it all the same.
    }
  }

  private tell(message: string): void {
    element('message').textContent = message;
  }
}

new Playground();
