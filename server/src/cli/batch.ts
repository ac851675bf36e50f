/** One run of a command over its inputs. */
import pico from 'picocolors';
import type { Colors } from 'picocolors/types';
import { remember } from '../base/collections';
import { languageOf } from '../base/languages';
import { FILE_TOO_LARGE } from '../base/limits';
import { Lines } from '../base/lines';
import { formatCount, plural } from '../base/text';
import type { CommandName } from '../commands/operations';
import type { FileReport } from '../commands/report';
import { ABOUT_COMPARISON, aboutRuntimes } from '../commands/summary';
import type { Code, Diagnostic } from '../diagnostics/diagnostic';
import { encode } from '../host/node-encoding';
import { causeOf, readText, realPathOf, stampOf, workspacePath } from '../host/node-files';
import { Failure, type Thread } from '../host/thread';
import { type FileContent, NO_FILES, STANDARD_LIBRARY } from '../model/files';
import { printable, renderDiagnostic } from './excerpt';
import type { Flags } from './flags';
import { isTooLarge, type Loaded, read, shownPath, type Source } from './inputs';
import { renderItems } from './items';
import { EXIT } from './output';
import { wrap } from './width';
import { writeBack } from './write-back';

const REWRITES: readonly CommandName[] = ['annotate', 'erase', 'format'];
const ABOUT_SHORT_TYPES =
  'In a type, ‹name› stands for the type of that definition, and … for a part that is left out. --full shows whole types.';
const QUIET_MILLISECONDS = 500;
/** Of one file. One in a wrong format can have thousands. */
const MOST_ON_A_TERMINAL = 36;

function coloursFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return pico.createColors(
    !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb'),
  );
}

/** In a wide terminal, types are still broken at this column. */
const WIDEST_LISTING = 100;
const MARGIN = 2;

/** Output that is not for a terminal is not wrapped, unless COLUMNS asks. */
function widthFor(stream: NodeJS.WriteStream): number {
  return (stream.isTTY && stream.columns) || Number(process.env.COLUMNS) || Infinity;
}

const ABOUT_UNTYPED = 'For a file that needs no types, put `-- require: nothing` at its top.';

export class Batch {
  private status: number = EXIT.ok;
  /** Of the first error, or else of the first warning. */
  private code: Code | undefined;
  private lacksTypes = false;
  /** Nothing is listed for such a file, so only the summary shows that it was checked. */
  private isUntyped = false;
  private readonly expected = { all: 0, held: 0 };
  /** Of the imported files, when they were first read. */
  readonly stamps = new Map<string, string>();
  private readonly importedTexts = new Map<string, string>();
  /** How to read what was printed. */
  private legend: readonly string[] = [];
  private readonly files: ({ path: string } & FileReport)[] = [];
  private readonly counts = { error: 0, warning: 0, information: 0, hint: 0 };

  constructor(
    private readonly thread: Thread,
    private readonly command: CommandName,
    private readonly flags: Flags,
  ) {
    const shortensTypes = process.stdout.isTTY && !flags.json && !flags.full && !flags.general;
    const columns = Math.min(widthFor(process.stdout), WIDEST_LISTING) - MARGIN;
    this.flags = { ...flags, columns: shortensTypes ? columns : undefined };
    thread.files = {
      ...NO_FILES,
      realPath: (path) => Promise.resolve(this.locateImport(path)),
      read: (path) => Promise.resolve(this.readImport(path)),
    };
  }

  private locateImport(path: string): string {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return realPathOf(path);
  }

  private readImport(path: string): FileContent {
    const content = readText(path);
    if ('text' in content) this.importedTexts.set(shownPath(path), content.text);
    return content;
  }

  /** Gives the exit status. */
  async over(sources: readonly Source[]): Promise<number> {
    // With several files, `--name` has to be in only one of them.
    const complaints: string[] = [];
    let isFound = false;
    for (const source of sources) {
      const input = await read(source, this.flags.syntax).catch((error) =>
        this.complain(`cannot read ${source.path}: ${causeOf(error)}`),
      );
      const report = input && (await this.analyse(input));
      isFound ||= report !== undefined && !(report instanceof Failure);
      if (report instanceof Failure) complaints.push(`${source.path}: ${report.message}`);
      else if (input && report) this.deliver(input, report, sources.length > 1);
    }
    if (this.flags.name === undefined || !isFound)
      for (const complaint of complaints) this.complain(complaint);

    const { error, warning } = this.counts;
    if (this.flags.json) process.stdout.write(`${JSON.stringify({ files: this.files })}\n`);
    else if (this.legend.length > 0)
      process.stdout.write(`\n${wrap(this.legend.join('\n'), widthFor(process.stdout)).join('\n')}\n`);
    if (
      !this.flags.json &&
      this.command === 'check' &&
      (sources.length > 1 || this.isUntyped || error + warning + this.expected.all > 0)
    ) {
      process.stdout.write(
        `\n${plural(error, 'error')} and ${plural(warning, 'warning')} in ${plural(sources.length, 'file')}\n`,
      );
      const { all, held } = this.expected;
      if (all > 0)
        process.stdout.write(
          `${formatCount(held)} of ${plural(all, 'expected value')} ${held === 1 || all === 1 ? 'holds' : 'hold'}\n`,
        );
      if (this.code) process.stdout.write(`For more, try: lam help ${this.code}\n`);
      if (this.lacksTypes)
        process.stdout.write(`${wrap(ABOUT_UNTYPED, widthFor(process.stdout)).join('\n')}\n`);
    }
    return Math.max(this.status, error > 0 ? EXIT.errors : EXIT.ok);
  }

  private complain(message: string): undefined {
    process.stderr.write(`lam: ${printable(message)}\n`);
    this.status = EXIT.usage;
    return undefined;
  }

  /** A failure is returned only for a wrong call. Any other becomes the file's one diagnostic. */
  private async analyse(input: Loaded): Promise<FileReport | Failure> {
    const { flags, command } = this;
    if (isTooLarge(input)) return failed(new Failure('limit', FILE_TOO_LARGE));
    // A λ has no byte in most code pages.
    const ascii =
      flags.ascii === true || (input.isLegacy && REWRITES.includes(command) && !/[λ⊸]/.test(input.text));
    const preludes = flags.with?.map((given) =>
      STANDARD_LIBRARY.includes(given) ? given : workspacePath(given),
    );
    const options = {
      ...flags,
      path: workspacePath(input.path),
      with: preludes,
      ascii,
      generalTypes: flags.json === true || flags.general === true,
    };
    const stopProgress = this.showProgress(input.path);
    try {
      return withShownPaths(await this.thread.call('command', command, input.text, options));
    } catch (error) {
      const failure = error as Failure;
      return failure.kind === 'usage' ? failure : failed(failure);
    } finally {
      stopProgress();
    }
  }

  private showProgress(path: string): () => void {
    if (!process.stderr.isTTY) return () => undefined;
    const started = performance.now();
    let done = '';
    let isShown = false;
    this.thread.onProgress = (advance) =>
      (done =
        'steps' in advance
          ? `${plural(advance.steps, 'step')}, `
          : `${Math.floor(advance.fraction * 100)}%, `);
    const timer = setInterval(() => {
      isShown = true;
      const line = `${this.command} ${printable(path)}: ${done}${Math.round((performance.now() - started) / 1000)} s`;
      process.stderr.write(`\r\x1B[K${line.slice(-(process.stderr.columns || 80) + 1)}`);
    }, QUIET_MILLISECONDS);
    return () => {
      clearInterval(timer);
      if (isShown) process.stderr.write('\r\x1B[K');
    };
  }

  private deliver(input: Loaded, report: FileReport, isOneOfMany: boolean): void {
    const { flags, command } = this;
    const { path } = input;
    const { output } = report;
    for (const { severity, code } of report.diagnostics) {
      const isFirst = this.counts[severity]++ === 0;
      this.lacksTypes ||= ['not-eal', 'untypeable', 'recursive'].includes(code);
      if (isFirst && (severity === 'error' || (severity === 'warning' && !this.code))) this.code = code;
    }
    this.isUntyped ||= report.untyped === true;
    for (const { verdict } of report.items.flatMap(({ expected = [] }) => expected)) {
      this.expected.all++;
      this.expected.held += Number(verdict === 'holds');
    }
    if (command === 'certify' && report.items.length > 0) this.legend = aboutRuntimes(report.items[0]);
    else if (report.items.some(({ comparison }) => comparison)) this.legend = ABOUT_COMPARISON;
    else if (
      flags.columns &&
      !report.untyped &&
      (command === 'check' || command === 'linear') &&
      report.items.some(({ type }) => /[‹…]|\.\.\./.test(type ?? ''))
    )
      this.legend = [ABOUT_SHORT_TYPES];
    const isChanged = output !== undefined && output !== input.text;
    if (flags.write && isChanged) {
      try {
        writeBack(input, output);
      } catch (error) {
        this.complain(`cannot write ${path}: ${causeOf(error)}`);
      }
    }
    if (flags.check && isChanged) {
      process.stdout.write(`${printable(path)} is not formatted\n`);
      this.status = Math.max(this.status, EXIT.errors);
    }
    if (
      command === 'eval' &&
      flags.name === undefined &&
      languageOf(path, flags.syntax) === 'lam' &&
      report.items.length > 0 &&
      report.diagnostics.every(({ code }) => code !== 'syntax') &&
      report.items.every(({ name }) => name !== null)
    ) {
      process.stderr.write(
        `lam: ${printable(path)} has no bare term to evaluate. Pick a definition with --name ${report.items.at(-1)?.name}.\n`,
      );
    }
    if (flags.json) return void this.files.push({ path, ...report });

    const colours = coloursFor(process.stdout);
    const printsOutput = output !== undefined && !flags.write && !flags.check;
    const isFlood = process.stdout.isTTY && report.diagnostics.length > MOST_ON_A_TERMINAL;
    const listed = report.items.filter(({ verdict }) => !isFlood || verdict !== 'invalid');
    const lines = renderItems(
      command,
      { ...report, items: listed },
      input.text,
      colours,
      flags,
      widthFor(process.stdout),
    );
    if (isOneOfMany && (lines.length > 0 || printsOutput))
      lines.unshift(colours.underline(`-- ${printable(path)}`));
    const listing = lines.map((line) => `${line}\n`).join('');
    process.stdout.write(listing);
    if (printsOutput) {
      const needsBreak = (input.origin === 'argument' || isOneOfMany) && !output.endsWith('\n');
      process.stdout.write(
        encode(needsBreak ? `${output}\n` : output, {
          encoding: 'utf8',
          hasMark: false,
          isLegacy: input.isLegacy,
        }),
      );
    }

    // Where the output is a file's text or a result, the diagnostics must stay out of it.
    const stream = ['check', 'linear', 'certify'].includes(command) ? process.stdout : process.stderr;
    const sources = new Map<string, Lines>();
    const source = (file: string): Lines =>
      remember(
        sources,
        file,
        () => new Lines(file === path ? input.text : (this.importedTexts.get(file) ?? '')),
      );
    const shown = stream.isTTY ? firstFew(report.diagnostics) : report.diagnostics;
    const rendered = shown.map(
      (diagnostic) => `\n${renderDiagnostic(path, source, diagnostic, coloursFor(stream), widthFor(stream))}`,
    );
    if (shown.length < report.diagnostics.length) {
      const count = `These are ${shown.length} of the ${formatCount(report.diagnostics.length)} diagnostics of ${printable(path)}. A pipe or a file gets them all.`;
      rendered.push(`\n${wrap(count, widthFor(stream)).join('\n')}\n`);
    }
    stream.write(rendered.join(''));
  }
}

/** In their order. No warning takes the place of an error. */
function firstFew(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const errorsFirst = diagnostics.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  const kept = new Set(errorsFirst.slice(0, MOST_ON_A_TERMINAL));
  return diagnostics.filter((diagnostic) => kept.has(diagnostic));
}

function failed(failure: Failure): FileReport {
  return { items: [], diagnostics: [failure.diagnostic] };
}

function withShownPaths(report: FileReport): FileReport {
  const shown = <Place extends { path?: string }>(place: Place): Place =>
    place.path === undefined ? place : { ...place, path: shownPath(place.path) };
  return {
    ...report,
    diagnostics: report.diagnostics.map((diagnostic) => ({
      ...shown(diagnostic),
      related: diagnostic.related.map(shown),
      ...(diagnostic.fixes && { fixes: diagnostic.fixes.map(shown) }),
    })),
  };
}
