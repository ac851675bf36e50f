/** Calls to the commands of the server. */
import type * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError, type BaseLanguageClient } from 'vscode-languageclient';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';

export function runJob(
  client: BaseLanguageClient,
  command: string,
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
  options: JobOptions,
  token: vscode.CancellationToken,
): Promise<JobResult> {
  return client.sendRequest(
    'workspace/executeCommand',
    { command, arguments: [document.uri.toString(), { line, character }, options] },
    token,
  );
}

export function isCancellation(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
}
