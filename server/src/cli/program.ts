/** The commands of the terminal. */
import { existsSync, readFileSync } from 'node:fs';
import { Command as Program, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { DEFAULT_LANGUAGE, FILE_TYPES, LANGUAGE_NAMES, languageOf } from '../base/languages';
import { type CommandEntry, COMMANDS } from '../commands/catalogue';
import type { CommandName } from '../commands/operations';
import { workspacePath } from '../host/node-files';
import type { Thread } from '../host/thread';
import { Batch } from './batch';
import { printable } from './excerpt';
import { type Flags, flagsOf } from './flags';
import { addGrade } from './grade';
import { sourcesOf } from './inputs';
import { EXIT } from './output';
import { watch } from './watch';

const EXAMPLES = `
Examples:
  lam check -e '\\f x. f (f x)'      the type of Church's two
  lam annotate -e '\\f x. f (f x)'   its boxes, written out
  lam eval -e '2 3'                 3 squared, without the oracle
  lam certify --run program.lam     whether a program is safe, and a run of it
  lam check main.hvm4               whether HVM4 runs it right, and how to mend it
  lam grade handout.lam class       a table of marks for the files in a folder
  lam check --watch examples

Exit status: 0, 1 for errors in the input, 2 for a wrong call or an unreadable file.`;

export async function runProgram(thread: Thread): Promise<void> {
  try {
    await createProgram(thread).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  }
}

function createProgram(thread: Thread): Program {
  const program = new Program('lam')
    .description(
      'Elementary Affine Logic types for λ-terms: see whether a term can be reduced optimally without the oracle.',
    )
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Try `lam check FILE`, or add --help for usage.')
    .exitOverride();

  for (const [name, operation] of Object.entries(COMMANDS) as [CommandName, CommandEntry][]) {
    const command: Program = program
      .command(name)
      .description(operation.about)
      .addHelpText('after', `\nExample:\n  lam ${name} ${operation.example}`)
      .argument('[inputs...]', 'files, folders of .lam files, or - for standard input')
      .action((paths: string[], flags: Flags) => execute(thread, command, paths, flags));
    for (const flag of flagsOf(operation)) command.addOption(flag);
  }

  addGrade(program, thread);
  program
    .command('lsp')
    .description('run the language server')
    .addHelpText('after', '\nExample:\n  lam lsp --stdio')
    .option('--stdio', 'speak over standard input and output, which is the default')
    .addOption(new Option('--clientProcessId <id>').hideHelp()) // some clients add it, and the protocol library reads it
    .action(async () => {
      thread.stop(); // the server has workers of another kind
      (await import('./serve.js')).serve();
    });
  program
    .helpCommand(false)
    .command('help')
    .description('explain a command, or the code of a diagnostic')
    .argument('[topic]')
    .addHelpText('after', '\nExample:\n  lam help not-eal')
    .action((topic: string | undefined) => {
      const command =
        topic === undefined ? program : program.commands.find((known) => known.name() === topic);
      if (command) command.help();
      const page = /^[a-z-]+$/.test(topic ?? '') && new URL(thread.host.shipped(`help/${topic}.md`));
      if (!page || !existsSync(page))
        return program.error(`error: there is no command or diagnostic named ${printable(topic ?? '')}`);
      // A terminal cannot follow the page's links, so only their text stays.
      process.stdout.write(readFileSync(page, 'utf8').replace(/\[([^[\]]*)\]\([^)]*\.md[^)]*\)/g, '$1'));
    });
  return program;
}

async function execute(thread: Thread, command: Program, paths: string[], flags: Flags): Promise<void> {
  const name = command.name() as CommandName;
  const terms = flags.term ?? [];
  const sources = sourcesOf(paths, terms, flags.syntax);
  const refuse = (reason: string): never => command.error(`error: ${reason}`);
  if (paths.length + terms.length === 0) refuse('give a file, a folder, - for standard input, or -e TERM');
  if (sources.length === 0 && !flags.watch) refuse(whyNoFile(paths, flags.syntax));
  if ((flags.write || flags.watch) && sources.some(({ origin }) => origin !== 'file'))
    refuse(`--${flags.write ? 'write' : 'watch'} needs files or folders`);
  if (COMMANDS[name].takesOneInput && sources.length > 1) refuse(`${name} takes one input`);
  if (name === 'linear' || flags.engine === 'oracle' || flags.translation || flags.compare)
    await tuneForSolver();
  const run = async (
    inputs = sourcesOf(paths, terms, flags.syntax),
  ): Promise<ReadonlyMap<string, string>> => {
    const batch = new Batch(thread, name, flags, refuse);
    process.exitCode = await batch.over(inputs);
    return batch.stamps;
  };
  const files = (): string[] => sourcesOf(paths, [], flags.syntax).map(({ path }) => workspacePath(path));
  await (flags.watch ? watch(files, run, flags.json === true) : run(sources));
}

function whyNoFile(paths: readonly string[], syntax: string | undefined): string {
  const { endings } = FILE_TYPES[languageOf('', syntax)];
  const other = LANGUAGE_NAMES.find(
    (name) => name !== DEFAULT_LANGUAGE && sourcesOf(paths, [], name).length > 0,
  );
  const advice = other ? `; for the files in ${FILE_TYPES[other].title} there, add --syntax ${other}` : '';
  return `there is no ${endings.join(' or ')} file in ${paths.join(' or ')}${advice}`;
}

/**
 * V8 soon compiles the solver's hot code a second time, which costs a short run more than it wins. The flag
 * is for the whole process, and slows the start of a worker, so only a command that needs the solver sets it.
 */
async function tuneForSolver(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--wasm-tiering-budget=100000000');
}
