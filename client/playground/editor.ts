/** CodeMirror, with what the language server adds to its text. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { ChangeSet, EditorState, Text } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type {
  CodeAction,
  CodeLens,
  Command,
  Diagnostic,
  InlayHint,
  Position,
  Range,
  SemanticTokens,
  WorkspaceEdit,
} from 'vscode-languageserver-protocol';
import { sharedEnds } from '../../server/src/base/lines';
import type { Message } from '../../server/src/base/message';
import { pathOfUri } from '../../server/src/base/paths';
import type { Span } from '../../server/src/base/span';
import { JOBS } from '../../server/src/commands/catalogue';
import { Connection } from './connection';
import { colours, hints, Layer, lenses, plainColours } from './decorations';
import { serverFeatures } from './editing';
import { readText, writeText } from './files';
import { fileAt } from './folder';
import { LOOK } from './links';
import { tell } from './page';
import { changesOf, offsetAt, positionAt, spanAt } from './positions';

const SETTLE_MILLISECONDS = 120;
const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

/** The panel has what the other lenses would do. An editor that stands alone shows a value in its lens. */
const LENS = LOOK.isEmbedded ? JOBS.eval.command : LOOK.hasHints && JOBS.safety.command;

export interface EditorOwner {
  /** The name under which the server is to know the open text. */
  readonly documentName: string;
  edited(text: string): void;
  /** All that the server has said is outdated. */
  outdated(): void;
  /** The text and the cursor have come to rest. */
  settled(): void;
  diagnosed(): void;
  /** A lens or a key asks for a command of the server, on the item at the cursor. */
  run(command: string): void;
}

export class Editor {
  readonly view: EditorView;
  readonly connection = new Connection({
    diagnostics: (found) => this.showDiagnostics(found),
    lensesChanged: () => void this.showLenses(),
    hintsChanged: () => void this.showHints(),
  });
  /** Of the text as it is now, once the server has sent them. */
  diagnostics: readonly Diagnostic[] | undefined;
  private readonly layers = { colours: new Layer(), hints: new Layer(), lenses: new Layer() };
  /** Of the texts that were open before, each with its history. */
  private readonly states = new Map<string, EditorState>();
  private annotatedVersion = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    parent: HTMLElement,
    private readonly owner: EditorOwner,
  ) {
    this.view = new EditorView({ parent, state: this.stateFor('') });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Position {
    return positionAt(this.view.state.doc, this.view.state.selection.main.head);
  }

  get selection(): Range {
    const { doc, selection } = this.view.state;
    return { start: positionAt(doc, selection.main.from), end: positionAt(doc, selection.main.to) };
  }

  /** Each text has a history of its own, so that no undo carries one into another. */
  open(text: string, cursor?: number): void {
    this.states.set(this.connection.uri, this.view.state);
    const fresh = this.stateFor(text, cursor);
    this.connection.filesChanged();
    this.send(fresh.doc.toString());
    const earlier = this.states.get(this.connection.uri);
    this.view.setState(earlier?.doc.eq(fresh.doc) ? earlier : fresh);
    const shown = cursor === undefined && this.view.state === fresh ? 0 : this.view.state.selection.main.head;
    this.view.dispatch({ effects: EditorView.scrollIntoView(shown) });
    void this.annotate();
  }

  /** As one edit, which can be undone, and leaves the cursor where it can. */
  replaceText(after: string): void {
    const before = this.text;
    const { prefix, suffix } = sharedEnds(before, after);
    const changes = {
      from: prefix,
      to: before.length - suffix,
      insert: after.slice(prefix, after.length - suffix),
    };
    if (before !== after) this.view.dispatch({ changes });
  }

  /** A file that the text may import has changed. */
  recheck(): void {
    this.connection.filesChanged();
    this.send(this.text);
    this.settle();
  }

  apply({ changes = {} }: WorkspaceEdit): void {
    for (const [uri, edits] of Object.entries(changes)) {
      const file = fileAt(pathOfUri(uri));
      if (pathOfUri(uri) === pathOfUri(this.connection.uri)) {
        this.view.dispatch({ changes: changesOf(this.view.state.doc, edits) });
      } else if (file !== undefined) {
        const doc = Text.of((readText(file) as string).split('\n'));
        writeText(file, ChangeSet.of(changesOf(doc, edits), doc.length).apply(doc).toString());
        this.recheck();
      }
    }
  }

  applyAction(action: CodeAction): void {
    const { connection } = this;
    const { version } = connection;
    const resolving = action.edit
      ? Promise.resolve(action)
      : connection.request<CodeAction>('codeAction/resolve', action);
    resolving.then(
      ({ edit }) => {
        if (edit && version === connection.version) this.apply(edit);
        this.view.focus();
      },
      ({ message }: Error) => tell(message),
    );
  }

  select({ start, end }: Span): void {
    this.view.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
  }

  selectRange(range: Range): void {
    const { from, to } = spanAt(this.view.state.doc, range);
    this.select({ start: from, end: to });
  }

  private stateFor(text: string, cursor?: number): EditorState {
    const doc = text.replace(/\r\n?/g, '\n');
    const evaluate = (): boolean => {
      this.owner.run(JOBS.eval.command);
      return true;
    };
    return EditorState.create({
      doc,
      selection: { anchor: startIn(doc, cursor) },
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        keymap.of([{ key: 'Mod-Enter', run: evaluate }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.cspNonce.of(document.querySelector('link')?.nonce ?? ''),
        EditorView.contentAttributes.of({ 'aria-label': 'λ-terms', tabindex: '0' }),
        EditorView.updateListener.of((update) => this.follow(update)),
        plainColours(() => this.owner.documentName),
        Object.values(this.layers).map(({ field }) => field),
        serverFeatures(this.connection, (action) => this.applyAction(action)),
      ],
    });
  }

  private send(text: string): void {
    this.connection.change(this.owner.documentName, text);
    this.diagnostics = undefined;
    this.owner.outdated();
  }

  private follow({ docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      this.owner.edited(this.text);
      this.send(this.text);
    }
    if (docChanged || selectionSet) this.settle();
  }

  private settle(): void {
    clearTimeout(this.timer);
    const isAnnotated = this.annotatedVersion === this.connection.version;
    this.timer = setTimeout(
      () => (isAnnotated ? this.owner.settled() : void this.annotate()),
      SETTLE_MILLISECONDS,
    );
  }

  private async annotate(): Promise<void> {
    const { view, connection, layers } = this;
    const { doc } = view.state;
    this.annotatedVersion = connection.version;
    this.owner.settled();
    await Promise.all([
      connection
        .ask<SemanticTokens>('semanticTokens/full')
        .then((found) => found && layers.colours.show(view, colours(doc, found))),
      this.showHints(),
      this.showLenses(),
    ]);
  }

  private async showHints(): Promise<void> {
    const { doc } = this.view.state;
    const range = { start: positionAt(doc, 0), end: positionAt(doc, doc.length) };
    const found = await this.connection.ask<InlayHint[]>('inlayHint', { range });
    // A type has a kind, and the tick of an expected value has none.
    const shown = found?.filter(({ kind }) => LOOK.hasHints || !kind);
    if (shown) this.layers.hints.show(this.view, hints(doc, shown));
  }

  private async showLenses(): Promise<void> {
    const found = await this.connection.ask<CodeLens[]>('codeLens');
    const { view, layers } = this;
    const run = ({ command, arguments: args }: Command): void => {
      view.dispatch({ selection: { anchor: offsetAt(view.state.doc, args?.[1] as Position) } });
      this.owner.run(command);
    };
    const shown = found?.filter(({ command }) => command?.command === LENS);
    if (shown) layers.lenses.show(view, lenses(view.state.doc, shown, run));
  }

  private showDiagnostics(found: Diagnostic[]): void {
    const { state } = this.view;
    this.diagnostics = LOOK.hasHints ? found : found.map(withHeadlineAlone);
    const marks = this.diagnostics.map(({ range, severity = 1, message }) => ({
      ...spanAt(state.doc, range),
      severity: SEVERITIES[severity - 1],
      message: message as string,
    }));
    this.view.dispatch(setDiagnostics(state, marks));
    this.owner.diagnosed();
  }
}

/** Where the panel has the most to say: at a program's `@main`, or else at the first item. */
function startIn(text: string, preferred = text.search(/^(?!import|#include)[^-/\s]/m)): number {
  return Math.max(0, /^@main\b/m.exec(text)?.index ?? preferred);
}

/** The reason and the advice may give away the type. */
function withHeadlineAlone({ range, severity, message, data }: Diagnostic): Diagnostic {
  return { range, severity, message: (data as Message | undefined)?.headline ?? message };
}
