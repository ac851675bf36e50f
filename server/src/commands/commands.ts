/** The commands of the terminal and the library: the text of a file in, a report out. */
import type { Edit } from '../base/lines';
import { baseNameOf } from '../base/paths';
import { type Finding, MISSING_TYPE } from '../diagnostics/diagnostic';
import { problemsOf } from '../diagnostics/findings';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../edits/annotation';
import { rewriteItem } from '../edits/rewrite';
import { outcomeOf } from '../model/check';
import { type Files, NO_FILES, STANDARD_LIBRARY } from '../model/files';
import { Workspace } from '../model/workspace';
import { format } from '../syntax/format';
import { LINE_WIDTH } from '../syntax/print';
import { toAscii } from '../term/type';
import { appliesPaper, paperFields, traceOf } from './by-paper';
import { certification, printResult } from './certification';
import { evaluate, reductionOf } from './evaluation';
import { exportItem } from './export';
import { findOracleUse } from './oracle';
import { type FileReport, typeFields } from './report';
import { type OnProgress, type Options, Task, UsageError } from './task';

const isBeyondSafety = ({ code }: Pick<Finding, 'code'>): boolean =>
  !MISSING_TYPE.has(code) && code !== 'uncertified';

const COMMANDS = {
  async check(task: Task): Promise<FileReport> {
    const items = task.select();
    await task.each(items, (item, report) => {
      if (task.options.algorithm !== 'paper' || !appliesPaper(item)) task.addTypes(item, report);
      else Object.assign(report, paperFields(item, task.options.ascii));
    });
    await task.addDiagnostics();
    return task.finish();
  },

  async annotate(task: Task): Promise<FileReport> {
    const { options } = task;
    const items = task.select();
    const edits: Edit[] = [];
    await task.each(items, (item, report) => {
      task.addTypes(item, report);
      if (!item.tree || !isAnnotatable(item)) return;
      const pastes =
        options.inline === true &&
        outcomeOf(item).typed !== 'depths' &&
        !item.names.every((name) => item.isFree(name));
      const annotation = item.tree.isNeal && !pastes ? undefined : inferAnnotation(item, pastes);
      const edit = annotation && annotationEdit(item, annotation, options.ascii);
      if (edit) edits.push(edit);
      if (annotation && pastes)
        Object.assign(report, typeFields(annotation.typing, options.ascii), {
          boxes: annotation.typing.countBoxes().boxes,
        });
      report.neal = task.print(item, annotation?.neal ?? item.tree.term);
    });
    await task.addDiagnostics();
    return task.finishWith(edits);
  },

  async erase(task: Task): Promise<FileReport> {
    const edits: Edit[] = [];
    await task.each(task.select(), (item) => {
      const edit = erasureEdit(item, task.options.ascii);
      if (edit) edits.push(edit);
    });
    task.addSyntaxErrors();
    return task.finishWith(edits);
  },

  async explain(task: Task): Promise<FileReport> {
    let output: string | undefined;
    await task.each(task.selectOne(), (item) => {
      const trace = `${traceOf(item)}\n`;
      output = task.options.ascii ? toAscii(trace) : trace;
      task.add(problemsOf(item));
    });
    return task.finish(output);
  },

  async linear(task: Task): Promise<FileReport> {
    const { minimise, seconds, ascii } = task.options;
    await task.each(task.select(), (item, report) => {
      const { decoration, derelictions, diggings, findings } = findOracleUse(item, minimise, seconds);
      const { boxes, isMinimal: minimal } = decoration;
      Object.assign(report, typeFields(decoration, ascii), {
        decoration: task.print(item, decoration.term, LINE_WIDTH),
        boxes,
        derelictions,
        diggings,
        minimal,
      });
      task.add(findings);
    });
    return task.finish();
  },

  async eval(task: Task): Promise<FileReport> {
    const { options } = task;
    await task.each(task.select(), (item, report) => {
      task.addTypes(item, report);
      if (item.kind !== 'term' && options.name === undefined) return;
      const { term, names, ...run } = evaluate(item, { ...options, limits: task.limits });
      Object.assign(report, { normalForm: task.print(item, term), equals: names, ...run });
      if (!options.steps) return;
      report.steps = [];
      for (const step of reductionOf(item, options.maxSteps))
        report.steps.push({ rule: step.rule ?? null, term: task.print(item, step.term) });
    });
    // Evaluation needs no certificate, and its result says whether there was one.
    await task.addDiagnostics(isBeyondSafety);
    return task.finish();
  },

  async certify(task: Task): Promise<FileReport> {
    const { options, document } = task;
    const items = task.selectRuns();
    if (items.length === 0 && !document.foreign)
      throw new UsageError('There is no bare term and no `main` to certify. Pick a definition with --name.');
    await task.each(items, (item, report) => {
      report.certificate = null;
      task.addTypes(item, report);
      const { certificate, witness, findings } = certification(item, { ...options, limits: task.limits });
      report.certificate = certificate;
      task.add(findings);
      if (!witness) return;
      const [expected, actual] = [witness.expected, witness.actual].map((result) =>
        printResult(item, result, options.ascii),
      );
      Object.assign(report, { run: witness.run, witness: { expected, actual } });
    });
    await task.addDiagnostics(isBeyondSafety);
    return task.finish();
  },

  async export(task: Task): Promise<FileReport> {
    let output: string | undefined;
    await task.each(task.selectOne(), async (item) => {
      const exported = await exportItem(item, task.options.to ?? 'svg', task.options.types);
      output = exported.text;
      task.add(exported.warnings);
    });
    return task.finish(output);
  },

  async format(task: Task): Promise<FileReport> {
    task.addSyntaxErrors();
    const { document, options } = task;
    const { text, items, dialect } = document;
    const untouched = task.finish(text);
    if (untouched.diagnostics.length > 0) return untouched;
    if (options.name === undefined)
      return task.finishWith([
        { start: 0, end: text.length, text: format(text, items, { dialect, ascii: options.ascii }) },
      ]);
    const edits = task
      .select()
      .flatMap((item) => (item.tree ? [rewriteItem(item, item.tree.term, options.ascii)] : []));
    return task.finishWith(edits);
  },
};

export type Command = keyof typeof COMMANDS;

export interface Surroundings {
  readonly files?: Files;
  /** One that outlasts the command keeps what it knows of the imported files. */
  readonly workspace?: Workspace;
  readonly progress?: OnProgress;
}

export async function runCommand(
  command: Command,
  text: string,
  options: Options = {},
  { files = NO_FILES, workspace = new Workspace(), progress }: Surroundings = {},
): Promise<FileReport> {
  const { path = '' } = options;
  const preludes = (options.with ?? [])
    .map((given) => (STANDARD_LIBRARY.includes(given) ? `${workspace.library}${given}.lam` : given))
    .filter((prelude) => prelude !== path);
  const misnamed = preludes.find((prelude) => !/\.lam$/i.test(prelude));
  if (misnamed !== undefined)
    throw new UsageError(`Only .lam files can be imported, and ${baseNameOf(misnamed)} is none.`);

  workspace.configure(options);
  workspace.delete(path);
  workspace.invalidateAll();
  const document = workspace.set(path, text, preludes);
  document.isReadOnce = command === 'check';
  try {
    await workspace.load([path], files);
    for (const prelude of preludes) {
      const failure = workspace.find(prelude);
      if (typeof failure === 'string') throw new UsageError(`cannot read ${baseNameOf(prelude)}: ${failure}`);
    }
    return await COMMANDS[command](new Task(workspace, document, options, progress));
  } finally {
    workspace.abandon(path);
  }
}
