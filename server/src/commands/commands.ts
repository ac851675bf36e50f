/** The commands of the terminal and the library: the text of a file in, a report out. */
import { applyEdits, type Edit } from '../base/lines';
import type { Code } from '../diagnostics/diagnostic';
import { problemsOf } from '../diagnostics/findings';
import { annotationEdit, erasureEdit, inferAnnotation } from '../edits/annotation';
import { rewriteItem } from '../edits/rewrite';
import { isCertified } from '../infer/infer';
import { Document } from '../model/document';
import { format } from '../syntax/format';
import { LINE_WIDTH } from '../syntax/print';
import { toAscii } from '../term/type';
import { appliesPaper, paperFields, traceOf } from './by-paper';
import { evaluate, reductionOf } from './evaluation';
import { exportItem } from './export';
import { findOracleUse } from './oracle';
import { typeFields, type FileReport } from './report';
import { Run, type Options, type Progress } from './task';

/** Evaluation needs no certificate, and its result says whether there was one. */
const WITHOUT_BEARING_ON_EVALUATION: ReadonlySet<Code> = new Set([
  'stratified',
  'not-eal',
  'untypeable',
  'recursive',
  'blocked',
]);

const COMMANDS = {
  async check(run: Run): Promise<FileReport> {
    const items = run.select();
    await run.each(items, (item, report) => {
      if (run.options.algorithm !== 'paper' || !appliesPaper(run.document, item)) run.addTypes(item, report);
      else Object.assign(report, paperFields(item, run.options.ascii));
    });
    await run.addDiagnostics();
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
    await run.addDiagnostics();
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
    await run.each(run.select(), (item, report) => {
      run.addTypes(item, report);
      if (item.kind !== 'term' && options.name === undefined) return;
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
    await run.addDiagnostics((found) => !WITHOUT_BEARING_ON_EVALUATION.has(found.code));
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
    const { document, options } = run;
    const { text, items, convention } = document;
    const untouched = run.finish(text);
    if (untouched.diagnostics.length > 0) return untouched;
    if (options.name === undefined)
      return run.finish(format(text, items, { convention, ascii: options.ascii }));
    const edits = run
      .select()
      .flatMap((item) => (item.tree ? [rewriteItem(document, item, item.tree.term, options.ascii)] : []));
    return run.finish(applyEdits(text, edits));
  },
};

export type Command = keyof typeof COMMANDS;

export async function runCommand(
  command: Command,
  text: string,
  options: Options = {},
  progress?: Progress,
): Promise<FileReport> {
  const document = new Document(text, command === 'check' ? 0 : undefined);
  return COMMANDS[command](new Run(document, options, progress));
}
