/** The commands of the terminal and the library: the text of a file in, a report out. */
import { isFileOf } from '../base/languages';
import { applyEdits, type Edit } from '../base/lines';
import { messageIn } from '../base/message';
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
import { TYPED_LIBRARY } from '../model/imports/shipped';
import type { Item } from '../model/item';
import { parsedAhead } from '../model/parse-ahead';
import { Workspace } from '../model/workspace';
import { toAscii } from '../term/signs';
import { supportFor } from './languages/language';
import type { Command } from './operation';
import { type CommandName, type CommandRequest, operationNamed } from './operations';
import { UsageError } from './options';
import { type FileReport, type ItemReport, reportOf, type Result, typeFields } from './report';
import { type OnProgress, parseRequest, type Request } from './request';
import { itemNamed } from './selection';
import { overruledVersion } from './unheeded-flags';

export interface Surroundings {
  readonly files?: Files;
  /** One that outlasts the command keeps what it knows of the imported files. */
  readonly workspace?: Workspace;
  readonly progress?: OnProgress;
}

export async function runCommand(
  name: CommandName,
  text: string,
  given: CommandRequest = {},
  { files = NO_FILES, workspace = new Workspace(), progress }: Surroundings = {},
): Promise<FileReport> {
  if (typeof text !== 'string') throw new UsageError('The text of the file must be a string.');
  const request = parseRequest(operationNamed(name), given, progress);
  const { path = '' } = request;
  const preludes = (request.with ?? [])
    .map((given) => (STANDARD_LIBRARY.includes(given) ? workspace.pathOfShipped(given) : given))
    .filter((prelude) => prelude !== path);
  const misnamed = preludes.find((prelude) => !isFileOf('lam', prelude));
  if (misnamed !== undefined)
    throw new UsageError(`Only .lam files can be imported, and ${baseNameOf(misnamed)} is none.`);

  workspace.configure(request);
  workspace.delete(path);
  workspace.invalidateAll();
  const document = workspace.set(path, text, preludes);
  try {
    await workspace.load([path, workspace.pathOfShipped(TYPED_LIBRARY)], files);
    for (const prelude of preludes) {
      const failure = workspace.find(prelude);
      if (typeof failure === 'string') throw new UsageError(`cannot read ${baseNameOf(prelude)}: ${failure}`);
    }
    const objection = supportFor(document).objectToFile?.(name, request);
    if (objection) {
      const found = finding('refused', startOf(document), { start: 0, end: 0 }, objection);
      return { items: [], diagnostics: toDiagnostics(document, [found], request) };
    }
    return await runOnFile(name, document, request, progress);
  } finally {
    workspace.delete(path);
  }
}

async function runOnFile(
  name: CommandName,
  document: Document,
  request: CommandRequest,
  progress?: OnProgress,
): Promise<FileReport> {
  const { command, run, runsTerm } = operationNamed(name);
  const { select = ({ terms }) => terms, diagnose, rewrite } = command as Command;
  const selected = (): readonly Item[] =>
    request.name === undefined ? select(document) : [itemNamed(document, request.name)];
  const items = run && !document.fault ? selected() : [];
  const outcomes: ItemOutcome[] = [];
  for (const item of parsedAhead(items)) {
    outcomes.push(await runOnItem(name, item, request));
    progress?.({ fraction: outcomes.length / items.length });
  }

  const results = outcomes.flatMap((outcome) => outcome.results);
  const tried = items.filter((_, index) => outcomes[index].state !== 'skipped');
  const done = items.filter((_, index) => outcomes[index].state === 'done');
  const changes = results.flatMap(({ edit }) => edit ?? []);
  const edits = await withSolver(() => rewrite?.(changes, document, request));
  const findings = [
    ...results.flatMap((result) => result.findings ?? []),
    ...(diagnose && !document.fault ? await withSolver(() => diagnose(document, request, done)) : []),
    ...(runsTerm ? await withSolver(() => warningsBehind(document, tried)) : []),
    ...(supportFor(document).overruledFlags?.(document, request) ?? []),
    ...overruledVersion(document, request),
  ];
  const rewritten = edits && (await withSolver(() => rewriteFile(document, edits)));
  const texts = results.flatMap(({ text }) => text?.replace(/(?<!\n)$/, '\n') ?? []);
  return {
    items: outcomes.map(({ report }) => report),
    diagnostics: toDiagnostics(document, [...findings, ...(rewritten?.findings ?? [])], request),
    output: rewritten?.text ?? (texts.length > 0 ? texts.join('') : undefined),
    ...(document.requirement === 'nothing' && { untyped: true }),
  };
}

interface ItemOutcome {
  readonly state: 'done' | 'failed' | 'skipped';
  readonly report: ItemReport;
  readonly results: readonly Result[];
}

/** A limit or a refusal costs only its item, and only what is not yet worked out. */
async function runOnItem(name: CommandName, item: Item, request: CommandRequest): Promise<ItemOutcome> {
  const { command, run } = operationNamed(name);
  const isSkipped = request.name === undefined && command?.skips?.(item);
  let report = reportOf(item);
  const results: Result[] = [];
  try {
    const objection = supportFor(item.document).objectToItem?.(name, item, request);
    if (objection) throw new Refusal(objection);
    for (const work of [command?.fields, isSkipped ? undefined : run]) {
      const { findings, edit, text, typing, ...fields }: Result = await withSolver(
        () => work?.(item, request) ?? {},
      );
      report = { ...report, ...(typing && typeFields(typing, request)), ...fields };
      results.push({ findings, edit, text });
    }
    return { state: isSkipped ? 'skipped' : 'done', report, results };
  } catch (error) {
    return { state: 'failed', report, results: [...results, { findings: findingsOfError(item, error) }] };
  }
}

/** An item that its edit would harm is left as it is, with a warning. */
function rewriteFile(document: Document, edits: readonly Edit[]): Result {
  if (edits.length === 0) return { text: document.text };
  const { vetted, avoided } = vetEach(document, edits);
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
    const { commandHeadline: headline = found.headline, commandAdvice: advice = found.advice } = found;
    const message = messageIn({ ...found, headline, advice }, spell);
    const diagnostic = toDiagnostic({ ...found, ...message, related }, strict, document);
    return supportFor(document).withFixes?.(diagnostic, found, document) ?? diagnostic;
  });
}
