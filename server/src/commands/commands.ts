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
import { type Objection, supportFor } from './languages/language';
import { type CommandName, type CommandOptions, operationNamed } from './operations';
import type { OptionTable } from './options';
import { type FileReport, type ItemReport, reportOf, type Result, typeFields } from './report';
import { type OnProgress, parseRequest, type Request, UsageError } from './request';
import { selectItems } from './selection';

export interface Surroundings {
  readonly files?: Files;
  /** One that outlasts the command keeps what it knows of the imported files. */
  readonly workspace?: Workspace;
  readonly progress?: OnProgress;
}

export async function runCommand(
  name: CommandName,
  text: string,
  given: CommandOptions & Request = {},
  { files = NO_FILES, workspace = new Workspace(), progress }: Surroundings = {},
): Promise<FileReport> {
  if (typeof text !== 'string') throw new UsageError('The text of the file must be a string.');
  const request = parseRequest(operationNamed(name), given, progress);
  const { path = '' } = request;
  const preludes = (request.with ?? [])
    .map((given) => (STANDARD_LIBRARY.includes(given) ? `${workspace.library}${given}.lam` : given))
    .filter((prelude) => prelude !== path);
  const misnamed = preludes.find((prelude) => !isFileOf('lam', prelude));
  if (misnamed !== undefined)
    throw new UsageError(`Only .lam files can be imported, and ${baseNameOf(misnamed)} is none.`);

  workspace.configure(request);
  workspace.delete(path);
  workspace.invalidateAll();
  const document = workspace.set(path, text, preludes);
  document.isReadOnce = operationNamed(name).command?.readsOnce ?? false;
  try {
    await workspace.load([path], files);
    for (const prelude of preludes) {
      const failure = workspace.find(prelude);
      if (typeof failure === 'string') throw new UsageError(`cannot read ${baseNameOf(prelude)}: ${failure}`);
    }
    const objection = supportFor(document).objectToFile?.(name, request);
    if (objection) {
      const found = finding('refused', startOf(document), { start: 0, end: 0 }, forCommand(objection));
      return { items: [], diagnostics: toDiagnostics(document, [found], request) };
    }
    return await runOnFile(name, workspace, document, request, progress);
  } finally {
    workspace.delete(path);
  }
}

async function runOnFile(
  name: CommandName,
  workspace: Workspace,
  document: Document,
  request: Request<OptionTable>,
  progress?: OnProgress,
): Promise<FileReport> {
  const { command, run, runsTerm } = operationNamed(name);
  const items = run && !document.fault ? selectItems(document, request.name, command?.select) : [];
  const outcomes: ItemOutcome[] = [];
  for (const item of parsedAhead(items)) {
    outcomes.push(await runOnItem(name, item, request));
    progress?.({ fraction: outcomes.length / items.length });
  }

  const itemsThat = (...states: ItemOutcome['state'][]): Item[] =>
    items.filter((_, index) => states.includes(outcomes[index].state));
  const edits = command?.rewrite?.(
    outcomes.flatMap(({ edit }) => edit ?? []),
    document,
    request,
  );
  const diagnose = (): Finding[] => command?.diagnose?.(document, request, itemsThat('done')) ?? [];
  const findings = [
    ...outcomes.flatMap((outcome) => outcome.findings),
    ...(document.fault ? [] : await withSolver(diagnose)),
    ...(runsTerm ? await withSolver(() => warningsBehind(itemsThat('done', 'failed'))) : []),
    ...(supportFor(document).overruledFlags?.(document, request) ?? []),
  ];
  const rewritten = edits && (await withSolver(() => rewriteFile(workspace, document, edits)));
  const texts = outcomes.flatMap(({ text }) => text ?? []);
  return {
    items: outcomes.map(({ report }) => report),
    diagnostics: toDiagnostics(document, [...findings, ...(rewritten?.findings ?? [])], request),
    output: rewritten?.text ?? (texts.length > 0 ? texts.join('\n') : undefined),
    ...(document.requirement === 'nothing' && { untyped: true }),
  };
}

interface ItemOutcome extends Pick<Result, 'edit' | 'text'> {
  readonly state: 'done' | 'failed' | 'skipped';
  readonly report: ItemReport;
  readonly findings: readonly Finding[];
}

async function runOnItem(name: CommandName, item: Item, request: Request<OptionTable>): Promise<ItemOutcome> {
  const { command, run } = operationNamed(name);
  const report = reportOf(item);
  const objection = supportFor(item.document).objectToItem?.(name, item, request);
  if (objection)
    return { state: 'failed', report, findings: findingsOfError(item, new Refusal(forCommand(objection))) };

  const isSkipped = request.name === undefined && command?.skips?.(item);
  let outcome: ItemOutcome = { state: isSkipped ? 'skipped' : 'done', report, findings: [] };
  for (const work of [command?.types, isSkipped ? undefined : run]) {
    try {
      if (work) outcome = merge(outcome, await withSolver(() => work(item, request)), request);
    } catch (error) {
      // A limit or a refusal costs only its item.
      outcome = { ...merge(outcome, { findings: findingsOfError(item, error) }, request), state: 'failed' };
    }
  }
  return outcome;
}

function merge(outcome: ItemOutcome, data: Result, request: Request<OptionTable>): ItemOutcome {
  const { findings = [], edit, text, typing, ...fields } = data;
  const report = { ...outcome.report, ...(typing && typeFields(typing, request)), ...fields };
  return { ...outcome, report, findings: [...outcome.findings, ...findings], edit, text };
}

function forCommand({ commandHeadline, ...message }: Objection): Message {
  return { ...message, headline: commandHeadline ?? message.headline };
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

function toDiagnostics(document: Document, findings: Finding[], { ascii, strict }: Request): Diagnostic[] {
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
