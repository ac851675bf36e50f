/** Checks a request's parameters on this thread, since a malformed one would otherwise cost the worker its caches. */
import { ErrorCodes, Position, Range, ResponseError } from 'vscode-languageserver';
import type { Feature } from '../service/features';

const CHECKS = {
  position: (value: unknown) => Position.is(value),
  positions: (value: unknown) => Array.isArray(value) && value.every((position) => Position.is(position)),
  range: (value: unknown) => Range.is(value),
  query: (value: unknown) => typeof value === 'string',
  files: (value: unknown) =>
    Array.isArray(value) &&
    value.every(
      (file?: Record<string, unknown> | null) =>
        typeof file?.oldUri === 'string' && typeof file.newUri === 'string',
    ),
  newName: (value: unknown) => typeof value === 'string',
};

const NEEDS: Partial<Record<Feature, readonly (keyof typeof CHECKS)[]>> = {
  'workspace/symbol': ['query'],
  'workspace/willRenameFiles': ['files'],
  'textDocument/hover': ['position'],
  'textDocument/definition': ['position'],
  'textDocument/references': ['position'],
  'textDocument/documentHighlight': ['position'],
  'textDocument/prepareRename': ['position'],
  'textDocument/rename': ['position', 'newName'],
  'textDocument/completion': ['position'],

  'textDocument/selectionRange': ['positions'],
  'textDocument/semanticTokens/range': ['range'],
  'textDocument/inlayHint': ['range'],
  'textDocument/codeAction': ['range'],
};

/** The URI of the document that a request is about. A request about the project has none, and nor has an action that needs no resolving. */
export function documentOf(feature: Feature, params: unknown): string | undefined {
  const given = (params ?? {}) as Record<string, { uri?: string } | undefined>;
  if (feature === 'codeAction/resolve') return given.data?.uri;
  const uri = given.textDocument?.uri;
  const missing =
    uri === undefined && feature.startsWith('textDocument/')
      ? 'textDocument'
      : NEEDS[feature]?.find((name) => !CHECKS[name](given[name]));
  if (missing) throw new ResponseError(ErrorCodes.InvalidParams, `The request has no valid ${missing}.`);
  return uri;
}
