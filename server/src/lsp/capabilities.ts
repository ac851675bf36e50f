/** What the server offers, and what it may use of the client. */
import {
  type ClientCapabilities,
  CompletionItemKind,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { SOURCE_ENDINGS } from '../base/languages';
import { JOBS } from '../commands/catalogue';
import type { Abilities } from '../ide/common/context';
import { APPLY_ACTION, TOKEN_MODIFIERS, TOKEN_TYPES } from '../ide/common/protocol';
import type { Feature } from '../service/features';
import type { Parameter } from './parameters';

const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
export const SOURCE_GLOBS = SOURCE_ENDINGS.map((ending) => `**/*${ending}`);
const movable = [
  ...SOURCE_GLOBS.map((glob) => ({ pattern: { glob, matches: 'file' } }) as const),
  { pattern: { glob: '**', matches: 'folder' } },
] as const;
const workspace = {
  workspaceFolders: { supported: true, changeNotifications: true },
  fileOperations: { willRename: { filters: [...movable] } },
};

/** Each request that the worker answers: the capability that announces it, and the parameters that it needs. */
export const REQUESTS: Record<Feature, readonly [ServerCapabilities, ...Parameter[]]> = {
  'textDocument/hover': [{ hoverProvider: true }, 'position'],
  'textDocument/definition': [{ definitionProvider: true }, 'position'],
  'textDocument/references': [{ referencesProvider: true }, 'position'],
  'textDocument/documentHighlight': [{ documentHighlightProvider: true }, 'position'],
  'textDocument/prepareRename': [{}, 'position'],
  'textDocument/rename': [{ renameProvider: true }, 'position', 'newName'],
  'textDocument/completion': [{ completionProvider: { triggerCharacters: ['"'] } }, 'position'],
  'textDocument/documentSymbol': [{ documentSymbolProvider: true }],
  'textDocument/foldingRange': [{ foldingRangeProvider: true }],
  'textDocument/selectionRange': [{ selectionRangeProvider: true }, 'positions'],
  'textDocument/semanticTokens/full': [{ semanticTokensProvider: { legend, full: true, range: true } }],
  'textDocument/semanticTokens/range': [{}, 'range'],
  'textDocument/inlayHint': [{ inlayHintProvider: true }, 'range'],
  'textDocument/formatting': [{ documentFormattingProvider: true }],
  'textDocument/codeLens': [{ codeLensProvider: {} }],
  'textDocument/codeAction': [{ codeActionProvider: true }, 'range', 'context'],
  'codeAction/resolve': [{}, 'data'],
  'workspace/symbol': [{ workspaceSymbolProvider: true }, 'query'],
  'workspace/willRenameFiles': [{ workspace }, 'files'],
};

export function serverCapabilities(client: ClientCapabilities): ServerCapabilities {
  const codeActionProvider = { codeActionKinds: ['quickfix', 'refactor', 'source'], resolveProvider: true };
  return {
    ...Object.values(REQUESTS).reduce((all, [some]) => ({ ...all, ...some }), {}),
    ...(abilitiesOf(client).actionLiterals && { codeActionProvider }),
    ...(client.textDocument?.rename?.prepareSupport && { renameProvider: { prepareProvider: true } }),
    textDocumentSync: TextDocumentSyncKind.Incremental,
    executeCommandProvider: {
      commands: [...Object.values(JOBS).map(({ command }) => command), APPLY_ACTION],
    },
  };
}

/** A client that lists no kinds knows those of the protocol's first version. */
const FIRST_COMPLETION_KINDS = Object.values(CompletionItemKind).filter(
  (kind) => kind <= CompletionItemKind.Reference,
);

export function abilitiesOf(
  { textDocument, workspace, general }: ClientCapabilities,
  showsResults = false,
): Abilities {
  const actions = textDocument?.codeAction;
  const actionLiterals = actions?.codeActionLiteralSupport !== undefined;
  return {
    // The formats come in the order of the client's preference.
    markdown: textDocument?.hover?.contentFormat?.find((format) => MarkupKind.is(format)) === 'markdown',
    completionKinds: textDocument?.completion?.completionItemKind?.valueSet ?? FIRST_COMPLETION_KINDS,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation ?? false,
    diagnosticData: textDocument?.publishDiagnostics?.dataSupport ?? false,
    actionLiterals,
    actionResolve:
      actionLiterals &&
      (actions.dataSupport ?? false) &&
      (actions.resolveSupport?.properties.includes('edit') ?? false),
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    applyEdit: workspace?.applyEdit ?? false,
    showsResults,
    // Neovim announces lenses, and shows none unless it is set up to.
    codeLenses: showsResults && textDocument?.codeLens !== undefined,
    retries: general?.staleRequestSupport?.retryOnContentModified ?? [],
    preferredActions: actions?.isPreferredSupport ?? false,
    symbolTrees: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
  };
}
