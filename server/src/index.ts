/**
 * The library. Each function takes the text of a .lam file and gives what the command of the same
 * name prints with `--json`. The work runs on a worker thread, so deep terms are safe and a call can be aborted.
 */
import type { Command } from './commands/commands';
import type { FileReport } from './commands/report';
import type { Options as CommandOptions } from './commands/task';
import { nodeHost } from './host/node';
import { Pool } from './host/pool';

export type { Verdict } from './model/check';
export type { Code, Diagnostic, Severity } from './diagnostics/diagnostic';
export type { FileReport, ItemReport } from './commands/report';
export type { Position, Range } from './base/lines';

export interface Options extends CommandOptions {
  signal?: AbortSignal;
}

/** It rejects if `name` is not defined or the call is aborted. Problems in the text are diagnostics. */
export type Operation = (text: string, options?: Options) => Promise<FileReport>;

const pool = new Pool(nodeHost());

function operation(command: Command): Operation {
  return (text, { signal, ...options } = {}) =>
    pool.use((thread) => thread.call('command', command, text, options), signal);
}

export const check = operation('check');
export const annotate = operation('annotate');
export const erase = operation('erase');
export const explain = operation('explain');
export const linear = operation('linear');
export const evaluate = operation('eval');
export const certify = operation('certify');
export const exportAs = operation('export');
export const format = operation('format');
