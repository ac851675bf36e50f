/** Checks a request's parameters on this thread, since a malformed one would otherwise cost the worker its caches. */
import * as v from 'valibot';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { index } from '../commands/options';
import type { Feature } from '../service/features';

const uri = v.pipe(v.string(), v.nonEmpty());
const position = v.object({ line: index, character: index });
const range = v.object({ start: position, end: position });

const SCHEMAS = {
  textDocument: v.object({ uri }),
  position,
  positions: v.array(position),
  range,
  query: v.string(),
  files: v.array(v.object({ oldUri: v.string(), newUri: v.string() })),
  newName: v.string(),
  context: v.nullish(v.object({ only: v.nullish(v.array(v.string())) })),
  data: v.nullish(v.object({ uri, range, title: v.string() })),
};

export type Parameter = keyof typeof SCHEMAS;

export const isPosition = (given: unknown): boolean => v.is(position, given);
export const isRange = (given: unknown): boolean => v.is(range, given);

/** The URI of the document that a request is about. A request about the project has none, and nor has an action that needs no resolving. */
export function documentOf(feature: Feature, needs: Parameter[], params: unknown): string | undefined {
  const given = (params ?? {}) as Record<string, { uri?: string } | undefined>;
  const isAboutDocument = feature.startsWith('textDocument/');
  const missing = (isAboutDocument ? (['textDocument', ...needs] as const) : needs).find(
    (name) => !v.is(SCHEMAS[name], given[name]),
  );
  if (missing) throw invalid(`The request has no valid ${missing}.`);
  if (feature === 'codeAction/resolve') return given.data?.uri;
  return isAboutDocument ? given.textDocument?.uri : undefined;
}

export function invalid(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
