/** The commands of the terminal and the library: the text of a file in, a report out. */
import { isFileOf } from '../base/languages';
import { applyEdits, type Edit } from '../base/lines';
import { type Message, messageIn } from '../base/message';
import { baseNameOf } from '../base/paths';
import { withSolver } from '../base/solver';
import { analyseForHvm, failsRequirement } from '../certify/safety';
import {
  type Diagnostic,
  distinct,
  type Finding,
  finding,
  MISSING_TYPE,
  startOf,
  toDiagnostic,
  unlessAbandoned,
  withFixes,
} from '../diagnostics/diagnostic';
import { faultsOfImports, findingsIn, problemsOf, warningsBehind } from '../diagnostics/findings';
import { findingsOfError, Refusal } from '../diagnostics/refusal';
import { itemsToJudge, withSafety } from '../diagnostics/safety';
import { describeRegression, vetEach } from '../edits/vet';
import type { Document } from '../model/document';
import { entryPointsOf } from '../model/entry-points';
import { type Files, NO_FILES, STANDARD_LIBRARY } from '../model/files';
import { bookOf, rejectedIn } from '../model/imports/book';
import type { Item } from '../model/item';
import { parsedAhead } from '../model/parse-ahead';
import { isTyped } from '../model/types/check';
import { Workspace } from '../model/workspace';
import { toAscii } from '../term/type';
import { enriched } from './enrich';
import { doubtsAboutValue, type Objection, refusalOfHvm4, refusalOfItem } from './hvm4';
import { type Implementation, IMPLEMENTATIONS, isUnreadable, itemNamed } from './implementations';
import type { OperationName } from './operations';
import { type OnProgress, type Options, type RunOptions, UsageError, whyInvalid } from './options';
import { type FileReport, type ItemReport, reportOf, type Result, typeFields } from './report';
import { overruledFlags, skippedExpectations } from './unheeded-flags';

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
    const refusal = document.isHvm4 && refusalOfHvm4(command, options);
    if (refusal) {
      const found = finding('refused', startOf(document), { start: 0, end: 0 }, forCommand(refusal));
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
  const items = select(document, operation, name);
  const limited = { ...options, limits };
  const reports: ItemReport[] = [];
  const results: Result[] = [];
  const [wereRun, succeeded]: Item[][] = [[], []];
  for (const item of parsedAhead(items)) {
    const report = reportOf(item);
    // A limit or a refusal costs only its item.
    const attempt = async (work: Implementation['run']): Promise<boolean> => {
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
    const refusal = refusalOfItem(command, item, options);
    if (refusal) results.push({ findings: findingsOfError(item, new Refusal(forCommand(refusal))) });
    else if (operation.types) await attempt(operation.types);
    if (name !== undefined || !operation.skips?.(item)) {
      wereRun.push(item);
      if (!refusal && (await attempt(operation.run))) succeeded.push(item);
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
    ...(command === 'eval' && document.isHvm4 ? succeeded : []).flatMap((item) =>
      unlessAbandoned(item, () => doubtsAboutValue(item, options)),
    ),
    ...(await withSolver(() => diagnose(document, operation, options))),
    ...(operation.runsTerm ? await withSolver(() => warningsBehind(wereRun)) : []),
    ...overruledFlags(document, options),
    ...(command === 'check' ? skippedExpectations(document) : []),
  ];
  const rewritten = edits && (await withSolver(() => rewriteFile(workspace, document, edits)));
  return {
    items: reports,
    diagnostics: toDiagnostics(document, [...findings, ...(rewritten?.findings ?? [])], options),
    output: operation.items === 'last' ? results.at(0)?.text : rewritten?.text,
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

function select(document: Document, operation: Implementation, name: string | undefined): readonly Item[] {
  const { items = document.isHvm4 && operation.runsTerm ? 'entry-points' : undefined } = operation;
  if (document.fault || items === 'none') return [];
  if (name !== undefined) return [itemNamed(document, name)];
  const entryPoints = items ? entryPointsOf(document) : [];
  if (entryPoints.length === 0 && items === 'entry-points') {
    // The file's errors may be why, and are then the answer.
    if (document.isHvm4 && rejectedIn(document)) return [];
    const included = document.isHvm4 && bookOf(document).get('@main')?.document;
    if (included)
      throw new UsageError(
        `The last \`@main\` is in ${baseNameOf(included.path)}. Give lam that file, or define \`@main\` below the includes.`,
      );
    const missing = document.isHvm4 ? '`@main`' : 'bare term and no `main` to certify';
    throw new UsageError(`There is no ${missing}. Pick a definition with --name.`);
  }
  const all = entryPoints.length > 0 ? entryPoints : document.terms;
  if (items === 'last' && all.length === 0) throw new UsageError('There is no term in the input.');
  return items === 'last' ? all.slice(-1) : all;
}

/** The diagnostics of `lam check`: for the whole file, or for the named definition and those that block it. */
function diagnose(document: Document, { diagnostics }: Implementation, options: RunOptions): Finding[] {
  if (!diagnostics || document.fault) return [];
  if (diagnostics === 'syntax') return document.items.filter(isUnreadable).flatMap(problemsOf);
  const scope = options.name === undefined ? document.items : causesOf(itemNamed(document, options.name));
  const imported = faultsOfImports(document, scope);
  // The result of an evaluation or of `certify` itself says whether the term is safe.
  if (diagnostics === 'except-safety')
    return [...imported, ...findingsIn(document, scope)].filter(
      ({ code }) => !MISSING_TYPE.has(code) && code !== 'uncertified' && code !== 'unsupported',
    );
  const analyse = (items: readonly Item[], isWanted: (item: Item) => boolean = () => true): Finding[] =>
    items.flatMap((item) =>
      unlessAbandoned(item, () => {
        if (isWanted(item)) analyseForHvm(item);
        return [];
      }),
    );
  // The findings read only the verdicts that are known by then.
  const failures = analyse(scope, failsRequirement);
  const findings = findingsIn(document, scope);
  failures.push(...analyse(itemsToJudge(findings)));
  return [...imported, ...withSafety(enriched(findings, options)), ...failures];
}

function causesOf(item: Item): Item[] {
  const { document, signatures } = item;
  const blockers = [...item.transitiveDependencies()].filter((used) => used === item || !isTyped(used));
  const isCause = (other: Item): boolean =>
    other.kind === 'import' || (document.isHvm4 && isUnreadable(other));
  const causes = [...document.items.filter(isCause), ...signatures, ...blockers];
  return causes.filter((cause) => cause.document === document);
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
    return document.isHvm4 ? withFixes(diagnostic, found, document) : diagnostic;
  });
}
