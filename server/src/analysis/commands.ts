/** The commands of the terminal and the library: the text of a file in, a report out. */
import { isCertified } from '../infer/infer';
import { withSolver } from '../infer/solver';
import type { Goal } from '../paper/linear';
import { format } from '../syntax/format';
import { LimitError } from '../syntax/limits';
import { applyEdits, type Edit } from '../syntax/lines';
import { LINE_WIDTH, printBareTerm } from '../syntax/print';
import type { Term } from '../syntax/term';
import { toAscii } from '../syntax/type';
import { annotationEdit, erasureEdit, inferAnnotation } from './annotation';
import { appliesPaper, paperFields, traceOf } from './by-paper';
import { toDiagnostic, type Finding } from './diagnostic';
import { Document } from './document';
import { evaluate, reductionOf } from './evaluation';
import { exportItem, type ExportFormat } from './export';
import { findingsOf, problemsOf } from './findings';
import type { Item } from './item';
import { findOracleUse } from './oracle';
import { findingsOfError } from './refusal';
import { reportOf, solutionFields, typeFields, type FileReport, type ItemReport } from './report';
import { rewriteItem, styleOf } from './rewrite';
import { solutionOf } from './solution';

export interface Options {
  /** Only the definition with this name; the last, if there are several. */
  name?: string;
  /** Write `\` and `-o`. */
  ascii?: boolean;
  /** A type that must be recursive is an error. */
  strict?: boolean;
  /** `false` leaves out `generalType`, and saves the time that it takes. */
  generalTypes?: boolean;
  algorithm?: 'levels' | 'paper';
  /** For `annotate`: paste the definitions in. */
  inline?: boolean;
  /** For `linear`. */
  minimise?: Goal;
  seconds?: number;
  /** For `eval`: also give the NEAL reduction, and another limit on the steps. */
  steps?: boolean;
  maxSteps?: number;
  /** For `export`. */
  to?: ExportFormat;
}

/** The options name something that the file does not have. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export type Progress = (done: number, total: number) => void;

class Run {
  readonly document: Document;
  private readonly reports: ItemReport[] = [];
  private readonly findings: Finding[] = [];

  constructor(
    text: string,
    readonly options: Options,
    private readonly progress?: Progress,
  ) {
    this.document = new Document(text);
  }

  /** The definition that `name` picks, or else `otherwise`. */
  select(otherwise: readonly Item[] = this.document.terms): readonly Item[] {
    const { name } = this.options;
    if (name === undefined || this.document.refusal) return otherwise;
    const named = this.document.definitions.get(name.normalize());
    if (!named) throw new UsageError(`There is no definition named ${name}.`);
    return named.slice(-1);
  }

  /** For a command that takes one item: the last, unless `name` picks another. */
  selectOne(): readonly Item[] {
    const items = this.select(this.document.terms.slice(-1));
    if (items.length === 0 && !this.document.refusal) throw new UsageError('There is no term in the input.');
    return items;
  }

  /** `work` may run twice for an item, if the solver has to be loaded. A limit or a refusal costs only that item. */
  async each(
    items: readonly Item[],
    work: (item: Item, report: ItemReport) => void | Promise<void>,
  ): Promise<void> {
    for (const item of items) {
      const report = reportOf(this.document, item);
      try {
        await withSolver(() => work(item, report));
      } catch (error) {
        this.findings.push(...findingsOfError(item, error));
        if (error instanceof LimitError && this.options.algorithm === 'paper') report.verdict = 'too-large';
      }
      this.reports.push(report);
      this.progress?.(this.reports.length, items.length);
    }
  }

  add(findings: readonly Finding[]): void {
    this.findings.push(...findings);
  }

  /** The diagnostics of `lam check`, for the whole file or the named definition. */
  async addDiagnostics(items: readonly Item[]): Promise<void> {
    const { document } = this;
    const scope =
      this.options.name === undefined ? document.items : items.flatMap((item) => [...item.signatures, item]);
    for (const found of await withSolver(() => findingsOf(document, scope))) this.findings.push(found);
  }

  addSyntaxErrors(): void {
    for (const item of this.document.items) {
      if (item.parsed.kind === 'broken' || item.parsed.kind === 'too-large')
        this.add(problemsOf(this.document, item));
    }
  }

  addTypes(item: Item, report: ItemReport): void {
    const solution = solutionOf(this.document, item);
    if (solution)
      Object.assign(report, solutionFields(solution, this.options.ascii, this.options.generalTypes ?? true));
  }

  print(item: Item, term: Term, width?: number): string {
    return printBareTerm(term, { ...styleOf(this.document, item, this.options.ascii), width });
  }

  finish(output?: string): FileReport {
    const { document, options } = this;
    const distinct = new Map<string, Finding>();
    for (const found of document.refusal ? [document.refusal] : this.findings) {
      distinct.set(`${found.anchor.start + found.span.start} ${found.message}`, found);
    }
    const spell = <Text extends { message: string }>(text: Text): Text =>
      options.ascii ? { ...text, message: toAscii(text.message) } : text;
    const diagnostics = [...distinct.values()].map((found) => {
      const diagnostic = spell(toDiagnostic(found, document.lines, options.strict));
      return { ...diagnostic, related: diagnostic.related.map(spell) };
    });
    return { items: this.reports, diagnostics, output };
  }
}

const COMMANDS = {
  async check(run: Run): Promise<FileReport> {
    const items = run.select();
    await run.each(items, (item, report) => {
      if (run.options.algorithm !== 'paper' || !appliesPaper(run.document, item)) run.addTypes(item, report);
      else Object.assign(report, paperFields(item, run.options.ascii));
    });
    await run.addDiagnostics(items);
    return run.finish();
  },

  async annotate(run: Run): Promise<FileReport> {
    const { document, options } = run;
    const items = run.select();
    const edits: Edit[] = [];
    await run.each(items, (item, report) => {
      run.addTypes(item, report);
      if (!isCertified(report.verdict) || !item.tree) return;
      const pastes = options.inline === true && item.links.some(({ meaning }) => meaning !== 'free');
      const annotation = item.tree.isNeal && !pastes ? undefined : inferAnnotation(item, pastes);
      const edit = annotation && annotationEdit(document, item, annotation, options.ascii);
      if (edit) edits.push(edit);
      if (annotation && pastes)
        Object.assign(report, typeFields(annotation.typing, options.ascii), {
          boxes: annotation.typing.countBoxes().boxes,
        });
      report.neal = run.print(item, annotation?.neal ?? item.tree.term);
    });
    await run.addDiagnostics(items);
    return run.finish(applyEdits(document.text, edits));
  },

  async erase(run: Run): Promise<FileReport> {
    const edits: Edit[] = [];
    await run.each(run.select(), (item) => {
      const edit = erasureEdit(run.document, item, run.options.ascii);
      if (edit) edits.push(edit);
    });
    run.addSyntaxErrors();
    return run.finish(applyEdits(run.document.text, edits));
  },

  async explain(run: Run): Promise<FileReport> {
    let output: string | undefined;
    await run.each(run.selectOne(), (item) => {
      const trace = `${traceOf(run.document, item)}\n`;
      output = run.options.ascii ? toAscii(trace) : trace;
      run.add(problemsOf(run.document, item));
    });
    return run.finish(output);
  },

  async linear(run: Run): Promise<FileReport> {
    const { minimise, seconds, ascii } = run.options;
    await run.each(run.select(), (item, report) => {
      const { decoration, derelictions, diggings, findings } = findOracleUse(
        run.document,
        item,
        minimise,
        seconds,
      );
      const { boxes, isMinimal: minimal } = decoration;
      Object.assign(report, typeFields(decoration, ascii), {
        decoration: run.print(item, decoration.term, LINE_WIDTH),
        boxes,
        derelictions,
        diggings,
        minimal,
      });
      run.add(findings);
    });
    return run.finish();
  },

  async eval(run: Run): Promise<FileReport> {
    const { document, options } = run;
    await run.each(run.select(document.terms.filter((item) => item.kind === 'term')), (item, report) => {
      run.addTypes(item, report);
      const { term, names, engine, betaSteps, interactions } = evaluate(document, item, options.maxSteps);
      Object.assign(report, {
        normalForm: run.print(item, term),
        equals: names,
        engine,
        betaSteps,
        interactions,
      });
      if (!options.steps) return;
      report.steps = [];
      for (const step of reductionOf(document, item, options.maxSteps))
        report.steps.push({ rule: step.rule ?? null, term: run.print(item, step.term) });
    });
    if (options.name === undefined) run.addSyntaxErrors();
    return run.finish();
  },

  async export(run: Run): Promise<FileReport> {
    let output: string | undefined;
    await run.each(run.selectOne(), async (item) => {
      output = await exportItem(run.document, item, run.options.to ?? 'svg');
    });
    return run.finish(output);
  },

  format(run: Run): FileReport {
    run.addSyntaxErrors();
    const report = run.finish(run.document.text);
    return report.diagnostics.length > 0
      ? report
      : {
          ...report,
          output: formatDocument(
            run.document,
            run.options.ascii,
            run.options.name === undefined ? undefined : run.select()[0],
          ),
        };
  },
};

export type Command = keyof typeof COMMANDS;

export async function runCommand(
  command: Command,
  text: string,
  options: Options = {},
  progress?: Progress,
): Promise<FileReport> {
  return COMMANDS[command](new Run(text, options, progress));
}

/** Every item must parse. With `only`, the rest of the file is left as it is. */
export function formatDocument(document: Document, ascii?: boolean, only?: Item): string {
  const { text, items, convention } = document;
  if (!only?.tree) return format(text, items, { convention, ascii });
  return applyEdits(text, [rewriteItem(document, only, only.tree.term, ascii)]);
}
