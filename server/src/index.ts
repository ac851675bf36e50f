/**
 * The library. Each function takes the text of a .lam file and gives what the command of the same
 * name prints with `--json`. The work runs on a worker thread, so deep terms are safe and a call can be aborted.
 */
import { sep } from 'node:path';
import * as v from 'valibot';
import { pathOfUri } from './base/paths';
import { COMMANDS } from './commands/catalogue';
import type { GradeReport, NamedText } from './commands/grading/marks';
import type { CommandName, CommandRequest } from './commands/operations';
import { parseValue } from './commands/options';
import type { FileReport } from './commands/report';
import { gradeClass } from './host/grading';
import { nodeHost } from './host/node';
import { causeOf } from './host/node-files';
import { Pool } from './host/pool';
import type { Thread } from './host/thread';
import { type FileContent, type Files, NO_FILES } from './model/files';

export type { Verdict } from './model/types/outcome';
export type { Code, Diagnostic, Severity } from './diagnostics/diagnostic';
export type { FileReport, ItemReport } from './commands/report';
export type { GradeReport, Marks, TestMark } from './commands/grading/marks';
export type { Position, Range } from './base/lines';

interface LibraryOptions {
  signal?: AbortSignal;
  /**
   * Gives the text of an imported file, by its path joined to the folder of `path`. If it gives nothing, or
   * throws, the import fails. Without it, only the standard library can be imported.
   */
  readImport?: (path: string) => string | undefined | Promise<string | undefined>;
}

export type Options = NonNullable<Parameters<typeof run>[2]>;

/** It rejects if an option has no meaning or `name` is not defined, and with the signal's reason if that is aborted. Problems in the text are diagnostics. */
export type Operation = (text: string, options?: Options) => Promise<FileReport>;

/** A signal from a polyfill is no instance of the class. */
const isSignal = (given: unknown): boolean => v.is(v.object({ throwIfAborted: v.function() }), given);
const SIGNAL = { schema: v.custom<AbortSignal>(isSignal), expected: 'an AbortSignal' };
const READER = { schema: v.function(), expected: 'a function' };

const host = nodeHost(`${__dirname}/command-worker.js`);
const pool = new Pool(host);

function filesFor(readImport: Options['readImport']): Files {
  const library = pathOfUri(host.shipped('std/'));
  const read = async (path: string): Promise<FileContent> => {
    if (path.startsWith(library)) return host.read(path);
    if (!readImport) return { failure: 'the option `readImport` was not given' };
    try {
      const text = await readImport(path);
      return typeof text === 'string' ? { text } : { failure: 'there is no such file' };
    } catch (error) {
      return { failure: error instanceof Error ? causeOf(error) : String(error) };
    }
  };
  return { ...NO_FILES, read };
}

function withSlashes<Path>(path: Path): Path | string {
  return typeof path === 'string' ? path.replaceAll(sep, '/') : path;
}

/** An unknown option may hold something that cannot be sent to a thread. */
function optionsFor(command: CommandName, given: CommandRequest): CommandRequest {
  const known = Object.entries(given).filter(
    ([name]) => name in COMMANDS[command].options && name !== 'columns',
  );
  const { path } = given;
  return { ...Object.fromEntries(known), path: withSlashes(path) };
}

async function onThread<Result>(
  work: (thread: Thread) => Promise<Result>,
  options?: LibraryOptions,
): Promise<Result> {
  const signal = parseValue('The option `signal`', SIGNAL, options?.signal);
  parseValue('The option `readImport`', READER, options?.readImport || undefined); // `false` means none
  try {
    return await pool.use((thread) => {
      thread.files = filesFor(options?.readImport);
      return work(thread);
    }, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  }
}

/** The published declarations spell an inferred type out, and so need none of the operations that it comes from. */
function runner<Given extends CommandRequest>(): (
  command: string,
  text: string,
  options?: { [Name in keyof Given]: Given[Name] } & LibraryOptions,
) => Promise<FileReport> {
  return async (command, text, options) => {
    if (!Object.hasOwn(COMMANDS, command)) throw new Error(`There is no command named ${command}.`);
    const name = command as CommandName;
    return onThread((thread) => thread.call('command', name, text, optionsFor(name, options ?? {})), options);
  };
}

/** Runs any command, by its name on the command line. */
export const run = runner<Omit<CommandRequest, 'columns' | 'limits'>>();

function operation(command: CommandName): Operation {
  return (text, options) => run(command, text, options);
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

const TEXT = v.union([v.string(), v.object({ path: v.string(), text: v.string() })]);
const SUBMISSIONS = {
  schema: v.array(TEXT),
  expected: 'an array of texts, or of objects with a `path` and a `text`',
};

/**
 * Runs the tests of a handout on each submission. The option `path` is that of the handout. A submission that is only
 * a text gets its position as its path. It rejects if the handout has an error, no hole or no test.
 */
export async function grade(
  handout: string,
  submissions: readonly (string | NamedText)[],
  options: Pick<Options, 'path' | 'syntax' | 'require' | 'hvm' | 'maxSteps'> & LibraryOptions = {},
): Promise<GradeReport> {
  if (typeof handout !== 'string') throw new Error('The text of the handout must be a string.');
  const { path = '', syntax, require, hvm, maxSteps } = options;
  const named = (parseValue('The submissions', SUBMISSIONS, submissions) ?? []).map((given, index) => {
    const own = typeof given === 'string' ? { path: String(index + 1), text: given } : given;
    return { shownPath: own.path, path: withSlashes(own.path), text: own.text };
  });
  const file = { path: withSlashes(path), text: handout };
  return onThread((thread) => gradeClass(thread, file, named, { syntax, require, hvm, maxSteps }), options);
}
