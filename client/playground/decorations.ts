/** What the server adds to the text: colours, hints and lenses. Each layer follows the edits until it is replaced. */

import { type Extension, type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { CodeLens, Command, InlayHint, SemanticTokens } from 'vscode-languageserver-protocol';
import { addTo } from '../../server/src/base/collections';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from '../../server/src/ide/common/protocol';
import { tokenize } from '../../server/src/syntax/tokens';
import { create } from '../webview/dom';
import { dialectOfPage } from './dialect';
import { offsetAt } from './positions';

export class Layer {
  private readonly replace = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, { effects, changes }) =>
      effects.reduce((latest, effect) => (effect.is(this.replace) ? effect.value : latest), set.map(changes)),
    provide: (field) => EditorView.decorations.from(field),
  });

  show(view: EditorView, decorations: readonly Range<Decoration>[]): void {
    view.dispatch({ effects: this.replace.of(Decoration.set(decorations, true)) });
  }
}

class Widget extends WidgetType {
  constructor(
    private readonly key: string,
    readonly toDOM: () => HTMLElement,
  ) {
    super();
  }

  override eq(other: Widget): boolean {
    return other.key === this.key;
  }

  /** A click on a hint places the cursor, as one on the text does. */
  override ignoreEvent({ target }: Event): boolean {
    return target instanceof HTMLButtonElement;
  }
}

const KINDS: Partial<Record<string, string>> = {
  comment: 'comment',
  let: 'keyword',
  in: 'keyword',
  block: 'keyword',
  step: 'keyword',
  lambda: 'keyword',
  '!': 'bang',
  path: 'free',
};
const LONGEST_COLOURED = 200_000;

/** Comments and keywords, which need no server. */
export const plainColours = (fileName: () => string): Extension =>
  EditorView.decorations.compute(['doc'], ({ doc }) => {
    const text = doc.length > LONGEST_COLOURED ? '' : doc.toString();
    return Decoration.set(
      tokenize(text, dialectOfPage(fileName(), text)).flatMap(({ kind, start, end }) =>
        KINDS[kind] ? [Decoration.mark({ class: `lam-${KINDS[kind]}` }).range(start, end)] : [],
      ),
    );
  });

export function colours(text: Text, { data }: SemanticTokens): Range<Decoration>[] {
  const marks: Range<Decoration>[] = [];
  const position = { line: 0, character: 0 };
  for (let at = 0; at < data.length; at += 5) {
    const [lines, column, length, type, modifiers] = data.slice(at, at + 5);
    position.line += lines;
    position.character = column + (lines === 0 ? position.character : 0);
    const names = [TOKEN_TYPES[type], ...TOKEN_MODIFIERS.filter((_, bit) => modifiers & (1 << bit))];
    const from = offsetAt(text, position);
    marks.push(
      Decoration.mark({ class: names.map((name) => `lam-${name}`).join(' ') }).range(from, from + length),
    );
  }
  return marks;
}

export function hints(text: Text, found: readonly InlayHint[]): Range<Decoration>[] {
  return found.map(({ label, position }) => {
    const widget = new Widget(label as string, () =>
      create('span', { className: 'lam-hint', textContent: label as string }),
    );
    return Decoration.widget({ widget, side: 1 }).range(offsetAt(text, position));
  });
}

export function lenses(
  text: Text,
  found: readonly CodeLens[],
  run: (command: Command) => void,
): Range<Decoration>[] {
  const byOffset = new Map<number, Command[]>();
  for (const { range, command } of found)
    if (command) addTo(byOffset, text.lineAt(offsetAt(text, range.start)).from, command);
  return Array.from(byOffset, ([offset, commands]) => {
    const widget = new Widget(JSON.stringify(commands), () => {
      const row = create('div', { className: 'lam-lenses' });
      row.append(
        ...commands.map((command) =>
          create('button', { textContent: command.title, tabIndex: -1, onclick: () => run(command) }),
        ),
      );
      return row;
    });
    return Decoration.widget({ widget, block: true, side: -1 }).range(offset);
  });
}
