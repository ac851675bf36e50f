/** What the server offers, and what it may use of the client. */
import {
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Abilities } from '../ide/common/context';
import { COMMANDS, TOKEN_MODIFIERS, TOKEN_TYPES } from '../ide/common/protocol';
import type { Feature } from '../service/features';

/** Each request that the worker answers, with the capability that announces it. */
export function featureCapabilities(client: ClientCapabilities): Record<Feature, ServerCapabilities> {
  const codeActionProvider = abilitiesOf(client).actionLiterals
    ? { codeActionKinds: ['quickfix', 'refactor'], resolveProvider: true }
    : true;
  const renameProvider = client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true;
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  const semanticTokensProvider = { legend, full: true, range: true };
  return {
    'textDocument/hover': { hoverProvider: true },
    'textDocument/definition': { definitionProvider: true },
    'textDocument/references': { referencesProvider: true },
    'textDocument/documentHighlight': { documentHighlightProvider: true },
    'textDocument/prepareRename': { renameProvider },
    'textDocument/rename': { renameProvider },
    'textDocument/completion': { completionProvider: { triggerCharacters: ['"'] } },
    'textDocument/documentSymbol': { documentSymbolProvider: true },
    'textDocument/foldingRange': { foldingRangeProvider: true },
    'textDocument/selectionRange': { selectionRangeProvider: true },
    'textDocument/semanticTokens/full': { semanticTokensProvider },
    'textDocument/semanticTokens/range': { semanticTokensProvider },
    'textDocument/inlayHint': { inlayHintProvider: true },
    'textDocument/formatting': { documentFormattingProvider: true },

    'textDocument/codeAction': { codeActionProvider },
    'codeAction/resolve': { codeActionProvider },
    'workspace/symbol': { workspaceSymbolProvider: true },
    'workspace/willRenameFiles': {
      workspace: {
        fileOperations: {
          willRename: {
            filters: [
              { pattern: { glob: '**/*.lam', matches: 'file' } },
              { pattern: { glob: '**', matches: 'folder' } },
            ],
          },
        },
      },
    },
    'textDocument/codeLens': { codeLensProvider: {} },
  };
}

export function serverCapabilities(client: ClientCapabilities): ServerCapabilities {
  const own: ServerCapabilities = {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    executeCommandProvider: { commands: Object.values(COMMANDS) },
  };
  return Object.values(featureCapabilities(client)).reduce((all, some) => ({ ...all, ...some }), own);
}

export function abilitiesOf({ textDocument, workspace, general }: ClientCapabilities): Abilities {
  const actions = textDocument?.codeAction;
  const actionLiterals = actions?.codeActionLiteralSupport !== undefined;
  return {
    markdown: textDocument?.hover?.contentFormat?.includes('markdown') ?? false,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation ?? false,
    actionLiterals,
    actionResolve:
      actionLiterals &&
      (actions.dataSupport ?? false) &&
      (actions.resolveSupport?.properties.includes('edit') ?? false),
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    applyEdit: workspace?.applyEdit ?? false,
    codeLenses: textDocument?.codeLens !== undefined,
    retries: general?.staleRequestSupport?.retryOnContentModified ?? [],
    preferredActions: actions?.isPreferredSupport ?? false,
    symbolTrees: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
  };
}
