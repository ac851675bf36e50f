/** The language features, by the name of their LSP request. Each is a function of a document, with no I/O. */
import type { RenameFilesParams } from 'vscode-languageserver-protocol';
import { codeActions, resolveCodeAction } from '../ide/code-actions';
import { codeLenses } from '../ide/code-lenses';
import type { Context } from '../ide/common/context';
import { completion } from '../ide/completion';
import { formatting } from '../ide/formatting';
import { hover } from '../ide/hover';
import { inlayHints } from '../ide/inlay-hints';
import { definition, highlights, references } from '../ide/navigation';
import { movesOf, willRenameFiles, workspaceSymbols } from '../ide/project';
import { prepareRename, rename } from '../ide/rename';
import { semanticTokens } from '../ide/semantic-tokens';
import { folding, outline, selectionRanges } from '../ide/structure';
import type { Document } from '../model/document';
import type { Search } from '../model/files';
import { reachOf } from '../model/imports/direct-imports';
import { isShipped } from '../model/imports/imports';

export const FEATURES = {
  'textDocument/hover': hover,
  'textDocument/definition': definition,
  'textDocument/references': references,
  'textDocument/documentHighlight': highlights,
  'textDocument/prepareRename': prepareRename,
  'textDocument/rename': rename,
  'textDocument/completion': completion,
  'textDocument/documentSymbol': outline,
  'textDocument/foldingRange': folding,
  'textDocument/selectionRange': selectionRanges,
  'textDocument/semanticTokens/full': (context: Context) => semanticTokens(context, {}),
  'textDocument/semanticTokens/range': semanticTokens,
  'textDocument/inlayHint': inlayHints,
  'textDocument/formatting': formatting,

  'textDocument/codeAction': codeActions,
  'codeAction/resolve': resolveCodeAction,
  'textDocument/codeLens': codeLenses,
};

/** These are about no one file. */
export const PROJECT_FEATURES = {
  'workspace/symbol': workspaceSymbols,
  'workspace/willRenameFiles': willRenameFiles,
};

export type Feature = keyof typeof FEATURES | keyof typeof PROJECT_FEATURES;

/** For a feature that needs the project's other files too, and not only the imported ones. */
export function searchFor(
  feature: Feature,
  document: Document | undefined,
  params: unknown,
): Search | undefined {
  if (feature === 'workspace/willRenameFiles')
    return { near: movesOf(params as RenameFilesParams).map(({ from }) => from), isThorough: true };
  const isThorough = feature === 'textDocument/rename' || feature === 'textDocument/references';
  const isNeeded =
    feature === 'textDocument/completion'
      ? document?.items.some(({ kind }) => kind === 'import')
      : isThorough || !document || feature.includes('codeAction');
  if (!isNeeded) return undefined;
  const used = document ? (isThorough ? [...reachOf(document)] : [document]) : [];
  return { near: used.filter((file) => !isShipped(file)).map(({ path }) => path), isThorough };
}
