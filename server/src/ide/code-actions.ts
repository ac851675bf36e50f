/** Gathers the actions at a place, and fits them to what the client can do. */
import type { CodeAction, CodeLens, Command, Range } from 'vscode-languageserver-types';
import { Refusal } from '../diagnostics/refusal';
import { withinLimits, type Action } from './actions/action';
import { itemsIn, workspaceEdit, type Context } from './common/context';
import { COMMANDS } from './common/protocol';
import { toLsp } from './diagnostics';
import { quickFixes } from './quick-fixes';
import { fileRefactorings, refactorings } from './refactorings';

/** Clients ask for actions at every move of the cursor. Work on more text than this waits until one is chosen. */
const EAGER = { itemCharacters: 10_000, fileCharacters: 3_000 };

/** What finds a deferred action again. */
export interface ActionData {
  readonly uri: string;
  readonly version: number;
  readonly range: Range;
}

function actionsAt({ document }: Context, range: Range): { actions: Action[]; itemLength: number } {
  const { start, end } = document.lines.span(range);
  const item = itemsIn(document, range).at(0);
  if (!item) return { actions: fileRefactorings(document), itemLength: 0 };
  const selection = {
    start: Math.max(0, start - item.start),
    end: Math.min(item.text.length, end - item.start),
  };
  const actions = [
    ...quickFixes(document, item, selection),
    ...(item.tree ? refactorings(document, item, item.tree, selection) : []),
    ...fileRefactorings(document),
  ];
  return { actions, itemLength: item.text.length };
}

export function codeActions(
  context: Context,
  params: { range: Range; context?: { only?: string[] } },
): (CodeAction | Command)[] {
  const { uri, version, document, abilities } = context;
  const { range } = params;
  const only = params.context?.only;
  const { actions, itemLength } = actionsAt(context, range);

  return actions.flatMap(
    ({ title, kind, edits, isFileWide, command, fixes, isPreferred }): (CodeAction | Command)[] => {
      if (only && !only.some((prefix) => kind === prefix || kind.startsWith(`${prefix}.`))) return [];
      const literal = {
        title,
        kind,
        diagnostics: fixes?.map((found) => toLsp(context, found)),
        isPreferred: abilities.preferredActions ? isPreferred : undefined,
      };
      const asCommand = (call: Command): CodeAction | Command =>
        abilities.actionLiterals ? { ...literal, command: call } : call;
      if (command)
        return [
          asCommand({
            title,
            command,
            arguments: [uri, document.lines.position(itemsIn(document, range)[0].start)],
          }),
        ];

      const isCostly = isFileWide
        ? document.text.length > EAGER.fileCharacters
        : itemLength > EAGER.itemCharacters;
      const canDefer = abilities.actionResolve || abilities.applyEdit;
      const changes = isCostly && canDefer ? undefined : withinLimits(edits);
      if (changes?.length === 0) return [];
      if (changes && abilities.actionLiterals) return [{ ...literal, edit: workspaceEdit(context, changes) }];
      const data: ActionData = { uri, version, range };
      if (abilities.actionResolve) return [{ ...literal, data }];
      return abilities.applyEdit
        ? [asCommand({ title, command: COMMANDS.applyAction, arguments: [{ title, data }] })]
        : [];
    },
  );
}

export function resolveCodeAction(context: Context, action: CodeAction): CodeAction {
  const { version, range } = action.data as ActionData;
  const found =
    version === context.version
      ? actionsAt(context, range).actions.find(({ title }) => title === action.title)
      : undefined;
  if (!found?.edits) throw new Refusal('The file has changed since this action was offered.');
  return { ...action, edit: workspaceEdit(context, found.edits()) };
}

export function codeLenses({ uri, document }: Context): CodeLens[] {
  return document.items
    .filter((item) => item.kind === 'term')
    .map((item) => {
      const start = document.lines.position(item.start);
      return {
        range: { start, end: start },
        command: { title: 'Evaluate', command: COMMANDS.evaluate, arguments: [uri, start] },
      };
    });
}
