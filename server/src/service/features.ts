/** The language features, by the name of their LSP request. Each is a function of a document, with no I/O. */
import { codeActions, resolveCodeAction } from '../ide/code-actions';
import { codeLenses } from '../ide/code-lenses';
import { completion } from '../ide/completion';
import { formatting } from '../ide/formatting';
import { hover } from '../ide/hover';
import { inlayHints } from '../ide/inlay-hints';
import { definition, highlights, references } from '../ide/navigation';
import { willRenameFiles, workspaceSymbols } from '../ide/project';
import { prepareRename, rename } from '../ide/rename';
import { semanticTokens } from '../ide/semantic-tokens';
import { folding, outline, selectionRanges } from '../ide/structure';
import type { Document } from '../model/document';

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
  'textDocument/semanticTokens/full': semanticTokens,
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

/** They need the project's other files too, and not only the imported ones. */
export function needsProject(feature: Feature, document: Document | undefined): boolean {
  if (feature === 'textDocument/completion')
    return document?.items.some(({ kind }) => kind === 'import') ?? false;
  return !document || /\/(references|rename|codeAction|resolve)$/.test(feature);
}
