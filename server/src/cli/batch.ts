/** One run of a command over its inputs. */
import pico from 'picocolors';
import type { Colors } from 'picocolors/types';
import { addIfNew, remember } from '../base/collections';
import { FILE_TOO_LARGE } from '../base/limits';
import { Lines } from '../base/lines';
import { formatCount, plural } from '../base/text';
import { COMMANDS } from '../commands/catalogue';
import type { CommandName } from '../commands/operations';
import type { FileReport } from '../commands/report';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { encode } from '../host/node-encoding';
import { causeOf, readText, realPathOf, stampOf, workspacePath } from '../host/node-files';
import { Failure, type Thread } from '../host/thread';
import { type FileContent, NO_FILES, STANDARD_LIBRARY } from '../model/files';
import { printable, renderDiagnostic } from './excerpt';
import type { Flags } from './flags';
import { isTooLarge, type Loaded, read, shownPath, type Source } from './inputs';
import { type CommandListing, LISTINGS, type Page } from './listings';
import { EXIT, widthFor } from './output';
import { wrap } from './width';
import { writeBack } from './write-back';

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

export class Batch {
  private status: number = EXIT.ok;
  /** Of the imported files, when they were first read. */
  readonly stamps = new Map<string, string>();
  private readonly importedTexts = new Map<string, string>();
  private readonly files: ({ path: string } & FileReport)[] = [];
  private readonly listing: CommandListing;
  private readonly page: Page;

  constructor(
    private readonly thread: Thread,
    private readonly command: CommandName,
    private readonly flags: Flags,
    private readonly refuse: (reason: string) => never,
  ) {
    const shortensTypes = process.stdout.isTTY && !flags.json && !flags.full && !flags.general;
    const columns = Math.min(widthFor(process.stdout), WIDEST_LISTING) - MARGIN;
    this.flags = { ...flags, columns: shortensTypes ? columns : undefined };
    this.listing = LISTINGS[command] ?? {};
    this.page = { colours: coloursFor(process.stdout), flags: this.flags, width: widthFor(process.stdout) };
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

    const { files } = this;
    process.stdout.write(this.flags.json ? `${JSON.stringify({ files })}\n` : this.ending(sources.length));
    const hasErrors = files.some(({ diagnostics }) =>
      diagnostics.some(({ severity }) => severity === 'error'),
    );
    return Math.max(this.status, hasErrors ? EXIT.errors : EXIT.ok);
  }

  private ending(inputs: number): string {
    const { files, listing, page } = this;
    const legend = [...new Set(files.flatMap((report) => listing.legend?.(report, page.flags) ?? []))];
    const paragraphs = [
      legend.length > 0 ? wrap(legend.join('\n'), page.width) : [],
      listing.summary?.(files, inputs, page),
    ];
    return paragraphs.map((lines) => (lines?.length ? `\n${lines.join('\n')}\n` : '')).join('');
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
    const rewrites = COMMANDS[command].flags?.includes('write');
    const ascii = flags.ascii === true || (input.isLegacy && rewrites && !/[λ⊸]/.test(input.text));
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
      if (failure.kind === 'option') this.refuse(failure.message);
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
    this.files.push({ path: input.path, ...report });
    if (report.output !== undefined && report.output !== input.text) this.change(input, report.output);
    const excuse = this.listing.excuse?.(report, this.flags);
    if (excuse) process.stderr.write(`lam: ${printable(input.path)} ${excuse}\n`);
    if (this.flags.json) return;
    this.printResults(input, report, isOneOfMany);
    this.printDiagnostics(input, report.diagnostics);
  }

  private change(input: Loaded, output: string): void {
    if (this.flags.check) {
      process.stdout.write(`${printable(input.path)} is not formatted\n`);
      this.status = Math.max(this.status, EXIT.errors);
    }
    try {
      if (this.flags.write) writeBack(input, output);
    } catch (error) {
      this.complain(`cannot write ${input.path}: ${causeOf(error)}`);
    }
  }

  private printResults(
    { path, text, origin, isLegacy }: Loaded,
    report: FileReport,
    isOneOfMany: boolean,
  ): void {
    const output = this.flags.write || this.flags.check ? undefined : report.output;
    const isFlood = process.stdout.isTTY && report.diagnostics.length > MOST_ON_A_TERMINAL;
    const items = report.items.filter(({ verdict }) => !isFlood || verdict !== 'invalid');
    const lines = this.listing.lines?.({ ...report, items }, this.page, text) ?? [];
    if (isOneOfMany && (lines.length > 0 || output !== undefined))
      lines.unshift(this.page.colours.underline(`-- ${printable(path)}`));
    process.stdout.write(lines.map((line) => `${line}\n`).join(''));
    if (output === undefined) return;
    const needsBreak = (origin === 'argument' || isOneOfMany) && !output.endsWith('\n');
    process.stdout.write(
      encode(needsBreak ? `${output}\n` : output, { encoding: 'utf8', hasMark: false, isLegacy }),
    );
  }

  private printDiagnostics({ path, text }: Loaded, diagnostics: readonly Diagnostic[]): void {
    const stream = this.listing.hasDiagnostics ? process.stdout : process.stderr;
    const sources = new Map<string, Lines>();
    const source = (file: string): Lines =>
      remember(sources, file, () => new Lines(file === path ? text : (this.importedTexts.get(file) ?? '')));
    const shown = stream.isTTY ? firstFew(diagnostics) : diagnostics;
    // `patch` would take a diff that comes again for a reversed one.
    const printed = new Set<string>();
    const rendered = shown.map((diagnostic) => {
      const fixes = diagnostic.fixes?.filter((fix) => addIfNew(printed, JSON.stringify(fix)));
      return `\n${renderDiagnostic(path, source, { ...diagnostic, fixes }, coloursFor(stream), widthFor(stream))}`;
    });
    if (shown.length < diagnostics.length) {
      const count = `These are ${shown.length} of the ${formatCount(diagnostics.length)} diagnostics of ${printable(path)}. A pipe or a file gets them all.`;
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
