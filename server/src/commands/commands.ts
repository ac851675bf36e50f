/** The commands of the terminal and the library: the text of a file in, a report out. */
import { isFileOf } from '../base/languages';
import { applyEdits, type Edit } from '../base/lines';
import { type Message, messageIn } from '../base/message';
import { baseNameOf } from '../base/paths';
import { withSolver } from '../base/solver';
import {
  type Diagnostic,
  distinct,
  type Finding,
  finding,
  startOf,
  toDiagnostic,
} from '../diagnostics/diagnostic';
import { findingsIn, warningsBehind } from '../diagnostics/findings';
import { findingsOfError, Refusal } from '../diagnostics/refusal';
import { describeRegression, vetEach } from '../edits/vet';
import type { Document } from '../model/document';
import { type Files, NO_FILES, STANDARD_LIBRARY } from '../model/files';
import type { Item } from '../model/item';
import { parsedAhead } from '../model/parse-ahead';
import { Workspace } from '../model/workspace';
import { toAscii } from '../term/type';
import { type Implementation, IMPLEMENTATIONS } from './implementations';
import { type Objection, supportFor } from './languages/language';
import type { OperationName } from './operations';
import { type OnProgress, type Options, type RunOptions, UsageError, whyInvalid } from './options';
import { type FileReport, type ItemReport, reportOf, type Result, typeFields } from './report';
import { itemNamed } from './selection';

export interface Surroundings {
  readonly files?: Files;
  /** One that outlasts the command keeps what it knows of the imported files. */
  readonly workspace?: Workspace;
  readonly progress?: OnProgress;
}

export async function runCommand(
  command: OperationName,
  text: string,
  options: RunOptions = {},
  { files = NO_FILES, workspace = new Workspace(), progress }: Surroundings = {},
): Promise<FileReport> {
  const invalid = whyInvalid(options);
  if (invalid) throw new UsageError(invalid);
  const { path = '' } = options;
  const preludes = (options.with ?? [])
    .map((given) => (STANDARD_LIBRARY.includes(given) ? `${workspace.library}${given}.lam` : given))
    .filter((prelude) => prelude !== path);
  const misnamed = preludes.find((prelude) => !isFileOf('lam', prelude));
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
    const objection = supportFor(document).objectToFile?.(command, options);
    if (objection) {
      const found = finding('refused', startOf(document), { start: 0, end: 0 }, forCommand(objection));
      return { items: [], diagnostics: toDiagnostics(document, [found], options) };
    }
    return await runOnFile(command, workspace, document, options, progress);
  } finally {
    workspace.delete(path);
  }
}

async function runOnFile(
  command: OperationName,
  workspace: Workspace,
  document: Document,
  options: RunOptions,
  progress?: OnProgress,
): Promise<FileReport> {
  const operation = IMPLEMENTATIONS[command];
  const { maxSteps: steps, maxMemory: megabytes, name } = options;
  const limits = {
    ...(steps && { steps }),
    ...(megabytes && { megabytes }),
    onProgress: progress && cumulativeSteps(progress),
  };
  const items = document.fault ? [] : select(document, operation, name);
  const limited = { ...options, limits };
  const reports: ItemReport[] = [];
  const results: Result[] = [];
  const [wereRun, succeeded]: Item[][] = [[], []];
  for (const item of parsedAhead(items)) {
    const report = reportOf(item);
    // A limit or a refusal costs only its item.
    const attempt = async (work: NonNullable<Implementation['run']>): Promise<boolean> => {
      try {
        const { findings, edit, text, typing, ...fields }: Result = await withSolver(() =>
          work(item, limited),
        );
        results.push({ findings, edit, text });
        Object.assign(report, typing && typeFields(typing, options), fields);
        return true;
      } catch (error) {
        results.push({ findings: findingsOfError(item, error) });
        return false;
      }
    };
    const objection = supportFor(document).objectToItem?.(command, item, options);
    if (objection) results.push({ findings: findingsOfError(item, new Refusal(forCommand(objection))) });
    else if (operation.types) await attempt(operation.types);
    if (name !== undefined || !operation.skips?.(item)) {
      wereRun.push(item);
      if (!objection && operation.run && (await attempt(operation.run))) succeeded.push(item);
    }
    const done = reports.push(report);
    progress?.({ fraction: done / items.length });
  }

  const edits = operation.rewrite?.(
    results.flatMap(({ edit }) => edit ?? []),
    document,
    options,
  );
  const findings = [
    ...results.flatMap((result) => result.findings ?? []),
    ...(document.fault
      ? []
      : await withSolver(() => operation.diagnose?.(document, options, succeeded) ?? [])),
    ...(operation.runsTerm ? await withSolver(() => warningsBehind(wereRun)) : []),
    ...(supportFor(document).overruledFlags?.(document, options) ?? []),
  ];
  const rewritten = edits && (await withSolver(() => rewriteFile(workspace, document, edits)));
  const texts = results.flatMap(({ text }) => text ?? []);
  return {
    items: reports,
    diagnostics: toDiagnostics(document, [...findings, ...(rewritten?.findings ?? [])], options),
    output: rewritten?.text ?? (texts.length > 0 ? texts.join('\n') : undefined),
    ...(document.requirement === 'nothing' && { untyped: true }),
  };
}

function forCommand({ commandHeadline, ...message }: Objection): Message {
  return { ...message, headline: commandHeadline ?? message.headline };
}

/** Each engine that gets a turn counts its steps from the start. The user hears their total, which never falls. */
function cumulativeSteps(progress: OnProgress): (steps: number) => void {
  let [earlier, latest] = [0, 0];
  return (steps) => {
    if (steps < latest) earlier += latest;
    latest = steps;
    progress({ steps: earlier + steps });
  };
}

function select(
  document: Document,
  { run, select }: Implementation,
  name: string | undefined,
): readonly Item[] {
  if (!run) return [];
  return name === undefined ? (select?.(document) ?? document.terms) : [itemNamed(document, name)];
}

/** An item that its edit would harm is left as it is, with a warning. */
function rewriteFile(workspace: Workspace, document: Document, edits: readonly Edit[]): Result {
  if (edits.length === 0) return { text: document.text };
  const { vetted, avoided } = vetEach(workspace, document, edits);
  const isSafe = vetted.regressions.length === 0;
  const findings = avoided.map((regression) =>
    finding('refused', regression.item, regression.item.head, {
      headline: `This is left as it is, since otherwise ${describeRegression(regression, regression.item)}.`,
      severity: isSafe ? 'warning' : 'error',
    }),
  );
  return { findings, text: applyEdits(document.text, (isSafe && vetted.changes.get(document)) || []) };
}

function toDiagnostics(document: Document, findings: Finding[], { ascii, strict }: Options): Diagnostic[] {
  const spell = (text: string): string => (ascii ? toAscii(text) : text);
  return distinct(document.fault ? findingsIn(document) : findings).map((found) => {
    const related = found.related.map((label) => ({
      ...label,
      message: spell(label.commandMessage ?? label.message),
    }));
    const message = messageIn({ ...found, advice: found.commandAdvice ?? found.advice }, spell);
    const diagnostic = toDiagnostic({ ...found, ...message, related }, strict, document);
    return supportFor(document).withFixes?.(diagnostic, found, document) ?? diagnostic;
  });
}
