/** What the commands share: the choice of items, the findings so far, and the report that they end in. */
import { LimitError } from '../base/limits';
import { applyEdits, type Edit } from '../base/lines';
import { withSolver } from '../base/solver';
import { awaitsFlow, flowOf } from '../certify/by-flow';
import { type Finding, finding, toDiagnostic } from '../diagnostics/diagnostic';
import { findingsIn, problemsOf } from '../diagnostics/findings';
import { findingsOfError } from '../diagnostics/refusal';
import { styleOf } from '../edits/rewrite';
import { describeHarm, vetEach } from '../edits/vet';
import type { Goal } from '../linear/decorate';
import { outcomeOf } from '../model/check';
import type { Document, Item, Reading } from '../model/document';
import type { Workspace } from '../model/workspace';
import type { Budget } from '../reduce/budget';
import type { Engine } from '../reduce/normalise';
import { printBareTerm } from '../syntax/print';
import type { Labelling } from '../term/program';
import type { Term } from '../term/term';
import { toAscii } from '../term/type';
import { elaborated } from './elaborate';
import type { ExportFormat } from './export';
import { type FileReport, type ItemReport, reportOf, solutionFields } from './report';

export interface Options extends Reading {
  /** Only the definition with this name; the last, if there are several. */
  name?: string;
  /** Where the text is, which is where its imports start from. */
  path?: string;
  /** Files that it imports without saying so. */
  with?: readonly string[];
  /** Write `\` and `-o`. */
  ascii?: boolean;
  /** A type that must be recursive is an error. */
  strict?: boolean;
  /** `false` leaves out `generalType`, and saves the time that it takes. */
  generalTypes?: boolean;
  /** Tell every step of an explanation, and not only five. */
  allSteps?: boolean;
  algorithm?: 'levels' | 'paper';
  /** For `annotate`: paste the definitions in. */
  inline?: boolean;
  /** For `linear`. */
  minimise?: Goal;
  seconds?: number;
  /** For `eval`: also give the NEAL reduction, and another limit on the steps. */
  steps?: boolean;
  maxSteps?: number;
  /** For `eval`: which evaluator, and the megabytes that its graph may take. */
  engine?: Engine;
  maxMemory?: number;
  /** For `certify` and `eval`: the certificate must speak for HVM's rules with these labels. */
  labels?: Labelling;
  /** For `certify`: also run each term. */
  run?: boolean;
  /** For `export`. */
  to?: ExportFormat;
  /** `false` draws a diagram without its types. */
  types?: boolean;
}

/** The options name something that the file does not have. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** The share of the items that are done, or the steps of the evaluation under way. */
export type Advance = { readonly fraction: number } | { readonly steps: number };
export type OnProgress = (advance: Advance) => void;

export class Task {
  private readonly reports: ItemReport[] = [];
  private readonly findings: Finding[] = [];

  constructor(
    private readonly workspace: Workspace,
    readonly document: Document,
    readonly options: Options,
    private readonly progress?: OnProgress,
  ) {}

  /** The definition that `name` picks, or else `otherwise`. */
  select(otherwise: readonly Item[] = this.document.terms): readonly Item[] {
    const { name } = this.options;
    if (name === undefined || this.document.foreign) return otherwise;
    const named = this.definitionsNamed(name);
    if (!named) throw new UsageError(`There is no definition named ${name}.`);
    return named.slice(-1);
  }

  private definitionsNamed(name: string): readonly Item[] | undefined {
    const { definitions } = this.document;
    return definitions.get(name.normalize()) ?? definitions.get(`@${name.normalize()}`);
  }

  /** The definition that `name` picks, or else the bare terms, or else `main`. */
  selectRuns(): readonly Item[] {
    const bare = this.document.terms.filter(({ kind }) => kind === 'term');
    return this.select(bare.length > 0 ? bare : (this.definitionsNamed('main')?.slice(-1) ?? []));
  }

  get limits(): Partial<Budget> {
    const { maxSteps: steps, maxMemory: megabytes } = this.options;
    return {
      ...(steps && { steps }),
      ...(megabytes && { megabytes }),
      onProgress: (steps) => this.progress?.({ steps }),
    };
  }

  /** For a command that takes one item: the one that `name` picks, or else the last bare term, `main`, or the last definition. */
  selectOne(): readonly Item[] {
    const runs = this.selectRuns();
    const items = (runs.length > 0 ? runs : this.document.terms).slice(-1);
    if (items.length === 0 && !this.document.foreign) throw new UsageError('There is no term in the input.');
    return items;
  }

  /** `work` may run twice for an item, if the solver has to be loaded. A limit or a refusal costs only that item. */
  async each(
    items: readonly Item[],
    work: (item: Item, report: ItemReport) => void | Promise<void>,
  ): Promise<void> {
    for (const item of items) {
      const report = reportOf(item);
      try {
        await withSolver(() => work(item, report));
      } catch (error) {
        this.findings.push(...findingsOfError(item, error));
        if (error instanceof LimitError && this.options.algorithm === 'paper') report.verdict = 'too-large';
      }
      this.reports.push(report);
      this.progress?.({ fraction: this.reports.length / items.length });
    }
  }

  add(findings: readonly Finding[]): void {
    for (const found of findings) this.findings.push(found);
  }

  /** The diagnostics of `lam check`: for the whole file, or for the named definition and those that block it. */
  async addDiagnostics(isWanted: (found: Pick<Finding, 'code'>) => boolean = () => true): Promise<void> {
    const { document } = this;
    const causesOf = (item: Item): Item[] => [
      ...item.signatures,
      ...[...item.closure()].filter((used) => used === item || !outcomeOf(used).scheme),
    ];
    const causes = (): Item[] => [
      ...document.items.filter(({ kind }) => kind === 'import'),
      ...this.select().flatMap(causesOf),
    ];
    const scope =
      this.options.name === undefined
        ? document.items
        : causes().filter((item) => item.document === document);
    if (document.isProgram && isWanted({ code: 'uncertified' }))
      for (const item of scope) if (awaitsFlow(item)) flowOf(item);
    this.add(
      elaborated((await withSolver(() => findingsIn(document, scope))).filter(isWanted), this.options),
    );
  }

  addSyntaxErrors(): void {
    for (const item of this.document.items) {
      if (item.parsed.kind === 'broken' || item.parsed.kind === 'too-large') this.add(problemsOf(item));
    }
  }

  addTypes(item: Item, report: ItemReport): void {
    Object.assign(report, solutionFields(item, this.options.ascii, this.options.generalTypes ?? true));
  }

  print(item: Item, term: Term, width?: number): string {
    return printBareTerm(term, { ...styleOf(item, this.options.ascii), width });
  }

  /** Ends with the file's new text. An item that its edit would harm is left as it is, with a warning. */
  async finishWith(edits: readonly Edit[]): Promise<FileReport> {
    const { document } = this;
    const { vetted, avoided } = await withSolver(() => vetEach(this.workspace, document, edits));
    const isSafe = vetted.harms.length === 0;
    for (const harm of avoided) {
      const message = `This is left as it is, since otherwise ${describeHarm(harm, harm.item)}.`;
      this.findings.push({
        ...finding('refused', harm.item, harm.item.head, message),
        severity: isSafe ? 'warning' : 'error',
      });
    }
    return this.finish(applyEdits(document.text, (isSafe && vetted.changes.get(document)) || []));
  }

  finish(output?: string): FileReport {
    const { document, options } = this;
    const distinct = new Map<string, Finding>();
    for (const found of document.foreign ? findingsIn(document) : this.findings) {
      distinct.set(
        `${found.anchor.document.path} ${found.anchor.start + found.span.start} ${found.message}`,
        found,
      );
    }
    const spell = <Text extends { message: string }>(text: Text): Text =>
      options.ascii ? { ...text, message: toAscii(text.message) } : text;
    const diagnostics = [...distinct.values()].map((found) => {
      const diagnostic = spell(toDiagnostic(found, options.strict, document));
      return { ...diagnostic, related: diagnostic.related.map(spell) };
    });
    return { items: this.reports, diagnostics, output };
  }
}
