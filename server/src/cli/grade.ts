/** `lam grade`: the marks of a class, as a table, as JSON or as CSV. */
import { type Command as Program, Option } from 'commander';
import { isFileOf, languageOf } from '../base/languages';
import { FILE_TOO_LARGE } from '../base/limits';
import { GRADE_FLAGS } from '../commands/catalogue';
import type { GradeOptions } from '../commands/grading/options';
import { gradeClass, type Submission } from '../host/grading';
import { causeOf, filesUnder, readText, realPathOf, workspacePath } from '../host/node-files';
import { Failure, type Thread } from '../host/thread';
import { NO_FILES } from '../model/files';
import { printable } from './excerpt';
import { flagsFor } from './flags';
import { isTooLarge, read, type Source, sourcesOf } from './inputs';
import { csvOf, reasonLines, tableLines } from './marks';
import { EXIT, widthFor } from './output';

type GradeFlags = GradeOptions & { readonly json?: boolean; readonly csv?: boolean };

export function addGrade(program: Program, thread: Thread): void {
  const command: Program = program
    .command('grade')
    .description("run a handout's tests on each submission, and show the marks")
    .addHelpText('after', '\nExample:\n  lam grade handout.lam submissions --csv')
    .argument('<handout>', 'a file with holes, gaps and tests')
    .argument('<submissions...>', 'files, or folders of them')
    .action((handout: string, paths: string[], flags: GradeFlags) =>
      grade(thread, command, handout, paths, flags),
    );
  const formats = [
    new Option('--json', 'print one JSON object').conflicts('csv'),
    new Option('--csv', 'print the table for a spreadsheet'),
  ];
  for (const flag of [...flagsFor(GRADE_FLAGS), ...formats]) command.addOption(flag);
}

async function load(source: Source, syntax: string | undefined): Promise<Submission> {
  const shownPath = source.path;
  try {
    const input = await read(source, syntax);
    if (isTooLarge(input)) return { shownPath, reason: FILE_TOO_LARGE };
    return { shownPath, path: workspacePath(shownPath), text: input.text };
  } catch (error) {
    return { shownPath, reason: `The file cannot be read: ${causeOf(error)}.` };
  }
}

async function grade(
  thread: Thread,
  command: Program,
  handoutPath: string,
  paths: readonly string[],
  { json, csv, ...options }: GradeFlags,
): Promise<void> {
  const complain = (message: string, path = handoutPath): void =>
    void process.stderr.write(`lam: ${printable(path)}: ${printable(message)}\n`);
  const handout = await load({ path: handoutPath, origin: 'file' }, options.syntax);
  if ('reason' in handout) {
    process.exitCode = EXIT.usage;
    return complain(`${handout.reason} The handout comes first, and then the submissions.`);
  }
  const language = languageOf(handoutPath, options.syntax);
  // The handout may lie in the folder too.
  const sources = sourcesOf(paths, [], language).filter(
    ({ path }) => paths.includes(path) || workspacePath(path) !== handout.path,
  );
  // Or else a student whose editor added `.txt` would vanish from the table.
  const isSkipped = (name: string): boolean => !isFileOf(language, name);
  for (const path of paths.flatMap((folder) => filesUnder(folder, isSkipped) ?? []))
    if (!sources.some((source) => source.path === path))
      complain('warning: This is not graded, since it has another ending. To grade it, name it.', path);
  if (sources.length === 0) command.error(`error: there is no submission in ${paths.join(' or ')}`);
  async function* submissions(): AsyncGenerator<Submission> {
    for (const source of sources) yield await load(source, language);
  }

  thread.files = {
    ...NO_FILES,
    realPath: (path) => Promise.resolve(realPathOf(path)),
    read: (path) => Promise.resolve(readText(path)),
  };
  const report = await gradeClass(thread, handout, submissions(), options).catch(
    (failure: Failure) => failure,
  );
  if (report instanceof Failure) {
    process.exitCode = EXIT.errors;
    return complain(report.message);
  }
  for (const warning of report.warnings) complain(`warning: ${warning}`);
  if (json) return void process.stdout.write(`${JSON.stringify(report)}\n`);
  if (csv) return void process.stdout.write(await csvOf(report));
  const width = widthFor(process.stdout);
  process.stdout.write([...tableLines(report, width), ...reasonLines(report, width), ''].join('\n'));
}
