/** The editor's extensions that ask the server while the user types or points. */

import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, tooltips } from '@codemirror/view';
import type { CodeAction, CompletionList, MarkupContent } from 'vscode-languageserver-protocol';
import { FILE_TYPES } from '../../server/src/base/languages';
import { APPLY_ACTION } from '../../server/src/ide/common/protocol';
import type { LinkedHover } from '../../server/src/ide/hover';
import { abbreviationBefore, mayEndAbbreviation } from '../src/abbreviations';
import { create } from '../webview/dom';
import type { Connection } from './connection';
import { languageOfPage } from './dialect';
import { LOOK } from './links';
import { positionAt, spanAt } from './positions';
import { renderHover, renderMarkdown } from './prose';

export function serverFeatures(connection: Connection, apply: (action: CodeAction) => void): Extension {
  const hover = hoverTooltip(
    async ({ state: { doc } }, offset) => {
      const found = await connection.ask<LinkedHover>('hover', { position: positionAt(doc, offset) });
      if (!found?.range) return null;
      const { from, to } = spanAt(doc, found.range);
      const dom = renderHover(found);
      const { value } = found.contents as MarkupContent;
      // A button follows the last of the elements that the text before its offset makes.
      for (const { title, command, offset: end, arguments: [action] = [] } of found.links ?? [])
        if (command === APPLY_ACTION)
          dom.children[renderMarkdown(value.slice(0, end)).childElementCount - 1].after(
            create('button', { textContent: title, onclick: () => apply(action as CodeAction) }),
          );
      return { pos: from, end: to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );

  const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const word = context.matchBefore(/(?<=import\s*")[^"]*|@?(?:(?!λ)[\p{L}\p{N}_'?-])+/u);
    if (!word && !context.explicit) return null;
    const list = await connection.ask<CompletionList>('completion', {
      position: positionAt(context.state.doc, context.pos),
    });
    const options = list?.items.map(({ label, detail, documentation, filterText, textEdit }) => ({
      label: filterText ?? label,
      displayLabel: label,
      apply: textEdit?.newText ?? label,
      detail: LOOK.hasHints ? detail : undefined,
      info: LOOK.hasHints ? (documentation as string | undefined) : undefined,
    }));
    return options ? { from: word?.from ?? context.pos, options } : null;
  };

  const comments = EditorState.languageData.of(({ doc }) => [
    { commentTokens: { line: FILE_TYPES[languageOfPage(connection.uri, doc.toString())].lineComment } },
  ]);

  // Enter must end a line, even after a name that is the start of a longer one.
  return [
    LOOK.hasHints ? hover : [],
    withinEditor,
    autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
    typeOverSelection,
    abbreviations,
    comments,
  ];
}

/** A tooltip over the panel would take the clicks that are meant for its tabs. */
const withinEditor = tooltips({
  tooltipSpace: ({ dom }) => {
    const { left, right } = dom.getBoundingClientRect();
    return { left, right, top: 0, bottom: innerHeight };
  },
});

/**
 * A browser that replaces several lines turns the hint of the last into text, and CodeMirror takes that out again only
 * if all is over within 50 ms. So no selection is left for the browser to replace.
 */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data }, view) => {
    if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const abbreviations = EditorView.inputHandler.of((view, from, to, typed) => {
  if (!mayEndAbbreviation(typed)) return false;
  const { doc } = view.state;
  const found = abbreviationBefore(doc.sliceString(0, from) + typed + doc.sliceString(to), from + 1);
  if (found)
    view.dispatch({
      changes: { from: found.start, to, insert: found.symbol },
      selection: { anchor: found.start + 1 },
      userEvent: 'input.type',
    });
  return found !== undefined;
});
