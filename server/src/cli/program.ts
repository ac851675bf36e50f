/** The commands and their flags. */
import { existsSync, readFileSync } from 'node:fs';
import { Command as Program, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { Command } from '../commands/commands';
import type { Thread } from '../host/thread';
import { Batch, type Flags } from './batch';
import { printable } from './excerpt';
import { sourcesOf } from './inputs';
import { EXIT } from './output';
import { watch } from './watch';

const EXAMPLES = `
Examples:
  lam check -e '\\f x. f (f x)'      the type of Church's two
  lam annotate -e '\\f x. f (f x)'   its boxes, written out
  lam eval -e '2 3'                 3 squared, without the oracle
  lam certify --run program.lam     whether a program is safe, and a run of it
  lam check --watch examples

Exit status: 0, 1 for errors in the input, 2 for a wrong call or an unreadable file.`;

const EXAMPLE_OF: Record<Command | 'lsp', string> = {
  check: "lam check -e 'two = \\f x. f (f x)'",
  annotate: "lam annotate -e 'two = \\f x. f (f x)'",
  erase: "lam erase -e '\\x. !(y)[x/y]'",
  explain: "lam explain -e '\\f x. f (f x)'",
  linear: "lam linear -e '(\\x. x x) (\\x. x x)'",
  eval: "lam eval --steps -e '2 (\\x. x)'",
  certify: "lam certify --run --labels unique -e '2 2'",
  export: "lam export --to hvm -e '2 2'",
  format: "lam format -e 'two=\\f.\\x.(f (f x))'",
  lsp: 'lam lsp --stdio',
};

function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('It must be a positive number.');
  return value;
}

function whole(text: string): number {
  if (!Number.isInteger(positive(text))) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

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

  const add = (name: Command, description: string): Program =>
    program
      .command(name)
      .description(description)
      .addHelpText('after', `\nExample:\n  ${EXAMPLE_OF[name]}`)
      .argument('[inputs...]', 'files, folders of .lam files, or - for standard input')
      .option('-e, --term <term>', 'take this text as an input', (term, terms: string[] = []) => [
        ...terms,
        term,
      ])
      .option('--with <file>', 'import this file into each input', (file, files: string[] = []) => [
        ...files,
        file,
      ])
      .option('--name <name>', 'only this definition')
      .addOption(
        new Option('--syntax <name>', 'the dialect of files that do not name theirs').choices([
          'standard',
          'paper',
          'letters',
          'lamb',
        ]),
      )
      .addOption(
        new Option(
          '--require <what>',
          'with safety, bare terms need certificates and nothing needs a type',
        ).choices(['types', 'safety']),
      )
      .option('--ascii', 'write \\ and -o for λ and ⊸')
      .action((paths: string[], flags: Flags & { term?: string[]; watch?: boolean }, command: Program) => {
        const terms = flags.term ?? [];
        const sources = sourcesOf(paths, terms);
        if (paths.length + terms.length === 0)
          command.error('error: give a file, a folder, - for standard input, or -e TERM');
        if (sources.length === 0 && !flags.watch)
          command.error(`error: there is no .lam file in ${paths.join(' or ')}`);
        if ((flags.write || flags.watch) && sources.some(({ origin }) => origin !== 'file')) {
          command.error(`error: --${flags.write ? 'write' : 'watch'} needs files or folders`);
        }
        if (name === 'export' && sources.length > 1) command.error('error: export takes one input');
        const run = async (inputs = sourcesOf(paths, terms)): Promise<ReadonlyMap<string, string>> => {
          const batch = new Batch(thread, name, flags);
          process.exitCode = await batch.over(inputs);
          return batch.stamps;
        };
        return flags.watch
          ? watch(() => sourcesOf(paths, []).map(({ path }) => path), run, flags.json === true)
          : run(sources).then(() => undefined);
      });
  const json = (): Option => new Option('--json', 'print one JSON object');
  const labels = (): Option =>
    new Option(
      '--labels <which>',
      "judge for HVM's rules, with a label for each variable after linking, for each in the source, or one for all",
    ).choices(['unique', 'source', 'one']);
  const allSteps = (): Option =>
    new Option('--all-steps', 'tell every step of an explanation, and not only five');
  const write = (): Option => new Option('--write', 'replace the files instead of printing them');

  add('check', 'show types and diagnostics')
    .option('--general', 'also show each general type')
    .option('--strict', 'make a recursive type an error')
    .addOption(allSteps())
    .option('--watch', 'check again at each change')
    .addOption(
      new Option('--algorithm <name>', "the depth graph, or the paper's own algorithm")
        .choices(['levels', 'paper'])
        .default('levels'),
    )
    .addOption(json());
  add('annotate', 'write every certified item in NEAL')
    .option('--inline', 'paste the definitions in')
    .addOption(write())
    .addOption(json());
  add('erase', 'take the NEAL annotations out').addOption(write());
  add('explain', "trace the paper's algorithm on one item");
  add('linear', 'decorate in linear logic, and show where the oracle is needed')
    .addOption(
      new Option('--minimise <what>', 'derelictions and diggings, or boxes')
        .choices(['oracle', 'boxes'])
        .default('oracle'),
    )
    .option('--seconds <number>', 'the time limit for each item (default: 10)', positive)
    .addOption(json());
  add('eval', 'reduce the bare terms, or --name, to normal form')
    .option('--steps', 'also show each step of the NEAL reduction')
    .addOption(
      new Option(
        '--engine <name>',
        'without the oracle if certified, call by need, or without the oracle regardless',
      ).choices(['abstract', 'lazy', 'unguarded']),
    )
    .addOption(labels())
    .option('--max-steps <number>', 'change the limit on steps', whole)
    .option('--max-memory <megabytes>', 'change the limit on the sharing graph (default: 1024)', whole)
    .addOption(json());
  add('certify', 'say whether the bare terms, or --name, or main are safe without the oracle')
    .addOption(labels())
    .addOption(allSteps())
    .option('--run', 'also run each as HVM would, beside the lazy evaluator')
    .option('--max-steps <number>', 'change the limit on the steps of those runs', whole)
    .addOption(json());
  add('export', 'write one item as a diagram, a derivation or a program')
    .addOption(
      new Option('--to <format>', 'the format').choices(['svg', 'latex', 'hvm']).makeOptionMandatory(),
    )
    .option('--no-types', 'draw the diagram without its types');
  add('format', 'lay the files out')
    .addOption(new Option('--check', 'only list the files that would change').conflicts('write'))
    .addOption(write());

  program
    .command('lsp')
    .description('run the language server')
    .addHelpText('after', `\nExample:\n  ${EXAMPLE_OF.lsp}`)
    .option('--stdio', 'speak over standard input and output, which is the default')
    .addOption(new Option('--clientProcessId <id>').hideHelp()) // some clients add it, and the protocol library reads it
    .action(async () => (await import('./serve.js')).serve(thread));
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
      process.stdout.write(readFileSync(page));
    });
  return program;
}
