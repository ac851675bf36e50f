/** Gathers the actions at a place, checks their edits, and fits them to what the client can do. */
import type { CodeAction, CodeActionParams, Command, Range } from 'vscode-languageserver-protocol';
import { withinLimits } from '../base/limits';
import { touches } from '../base/span';
import { withoutBackticks } from '../base/text';
import { inFile, rangeOf } from '../diagnostics/diagnostic';
import { fileFindingsOf } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { describeRegression, faultsAfter, vet, vetEach, type Vetted } from '../edits/vet';
import type { Document } from '../model/document';
import { isHomework } from '../model/homework';
import { Item } from '../model/item';
import { isOfBlock } from '../syntax/split/split';
import { pathAt } from '../term/walk';
import { type Action, type ActionContext, type ActionProvider, QUICK_FIX } from './actions/action';
import { carriedFixes, fileFixes, syntaxFixes } from './actions/carried-fixes';
import { fillInValue } from './actions/fill-in-value';
import { addImport, respell } from './actions/free-variable';
import { ranked, type Trial } from './actions/ranking';
import { requests } from './actions/requests';
import { inlineLet, shareWithLet } from './actions/share';
import { insertSteps, nextStep } from './actions/write-steps';
import { type Context, itemsIn, workspaceEdit } from './common/context';
import { APPLY_ACTION } from './common/protocol';
import { toLsp } from './diagnostics';
import { editingOf } from './languages';

function offersFor({ kind, document }: Item): readonly ActionProvider[] {
  const mends = [syntaxFixes, carriedFixes, addImport, respell];
  if (kind === 'expectation') return [fillInValue, ...mends];
  return isOfBlock(kind) ? [...mends, nextStep, insertSteps, requests] : editingOf(document).offers;
}

/** All others could write an answer, or a part of one. */
const OFFERS_IN_HOMEWORK: readonly ActionProvider[] = [
  syntaxFixes,
  respell,
  shareWithLet,
  inlineLet,
  requests,
];

/** Clients ask for actions at every move of the cursor. With more characters than this, the edits wait until one is chosen. */
const EAGER = { item: 1_500, file: 30_000, fileWide: 3_000 };

/** What finds a deferred action again. */
interface ActionData {
  readonly uri: string;
  readonly version: number | null;
  readonly range: Range;
  /** The title before any harm was added to it, and whether some was. */
  readonly title: string;
  readonly isWarned: boolean;
  readonly redexes?: ActionContext['redexes'];
}

/** A mark may lie just outside its item, as the `;` before one does. */
function itemsMarkedAt(document: Document, offset: number): Item[] {
  return fileFindingsOf(document).flatMap(({ anchor, span }) =>
    anchor instanceof Item && touches(inFile(anchor, span), offset) ? [anchor] : [],
  );
}

export function actionsAt(
  { document, abilities }: Context,
  range: Range,
  redexes?: ActionContext['redexes'],
): { actions: Action[]; item?: Item } {
  const { start, end } = document.lines.span(range);
  const [item] = [...itemsIn(document, range), ...itemsMarkedAt(document, start)] as (Item | undefined)[];
  const fileWide = [
    ...fileFixes(document, { start, end }),
    ...((!isHomework(document) && editingOf(document).offerForFile?.(document)) || []),
  ];
  if (!item) return { actions: fileWide };
  const selection = {
    start: Math.max(0, start - item.start),
    end: Math.max(0, Math.min(item.text.length, end - item.start)),
  };
  const path = item.tree
    ? pathAt(item.tree.term, selection.start).filter((term) => selection.end <= term.end)
    : [];
  const place = { item, abilities, selection, path, redexes };
  const own = offersFor(item)
    .filter((offer) => !isHomework(document) || OFFERS_IN_HOMEWORK.includes(offer))
    .flatMap((offer) => withinLimits(() => offer(place)) ?? []);
  return { item, actions: [...own.filter(isFirstOfItsKind), ...fileWide] };
}

/** Several findings may carry one fix. Such a fix names its document, and no other action is compared. */
function isFirstOfItsKind(action: Action, index: number, all: readonly Action[]): boolean {
  const editsOf = ({ edits }: Action): string => JSON.stringify(edits?.());
  const isSame = (other: Action): boolean =>
    other.title === action.title && other.document === action.document && editsOf(other) === editsOf(action);
  return !action.document || !all.slice(0, index).some(isSame);
}

/** None if there is nothing to do, or the text would no longer be read as it was. */
function vetAction(context: Context, action: Action): Vetted | undefined {
  const { edits, skipsRegressions, meaning = 'same', document = context.document } = action;
  const made = edits?.() ?? [];
  if (made.length === 0) return undefined;
  const vetted = skipsRegressions
    ? vetEach(document, made, meaning).vetted
    : vet(document.workspace, new Map([[document, made]]), meaning);
  const isMisread = vetted.regressions.some(({ code }) => code === 'syntax' || code === 'dialect');
  return vetted.changes.get(document)?.length && !isMisread ? vetted : undefined;
}

export function codeActions(context: Context, params: CodeActionParams): (CodeAction | Command)[] {
  const { range } = params;
  const only = params.context?.only ?? [''];
  // The empty kind is the root of all kinds.
  const isUnder = (kind: string, prefix: string): boolean =>
    prefix === '' || `${kind}.`.startsWith(`${prefix}.`);
  const { actions, item } = actionsAt(context, range);
  const trials = actions
    .filter(({ kind }) => only.some((prefix) => isUnder(kind, prefix)))
    .flatMap((action) => withinLimits(() => trialOf(context, action, item)) ?? []);
  return ranked(trials).map((trial) => fit(context, trial, range, item));
}

/** None if the action is not to be offered. */
function trialOf(context: Context, action: Action, item: Item | undefined): Trial | undefined {
  const { workspace, document, abilities } = context;
  if (action.command) return { action };
  const affected = workspace.dependentsOf(document).reduce((sum, { text }) => sum + text.length, 0);
  const isLong = (item?.text.length ?? 0) > EAGER.item;
  const isCostly = isLong || affected > (action.isFileWide ? EAGER.fileWide : EAGER.file);
  const canDefer = abilities.actionResolve || abilities.applyEdit;
  // This client needs every edit now, whether or not the user wants it. That must not hold up other requests.
  const isTooCostly = isCostly && (action.isFileWide || isLong);
  if (!canDefer && (isTooCostly || !abilities.actionLiterals)) return undefined;
  if (isCostly && canDefer) return { action };
  const vetted = vetAction(context, action);
  const faults = vetted && action.kind === QUICK_FIX ? faultsAfter(vetted, document) : undefined;
  return vetted && { action, vetted, faults };
}

function fit(context: Context, { action, vetted }: Trial, range: Range, item?: Item): CodeAction | Command {
  const { document, abilities } = context;
  const { kind, command, options, fixes } = action;
  const address = context.addressOf(document);
  const regression = vetted?.regressions.at(0);
  const title = withoutBackticks(
    regression ? `${action.title} (${describeRegression(regression, item)})` : action.title,
  );
  const literal = {
    title,
    kind,
    diagnostics: fixes?.map((found) => toLsp(context, found)),
    isPreferred: abilities.preferredActions ? action.isPreferred : undefined,
  };
  const call = (name: string, ...args: unknown[]): CodeAction | Command => {
    const called = { title, command: name, arguments: args };
    return abilities.actionLiterals ? { ...literal, command: called } : called;
  };
  const start = document.lines.position(item?.start ?? 0);
  if (command) return call(command, address.uri, start, ...(options ? [options] : []));
  if (vetted && abilities.actionLiterals) return { ...literal, edit: workspaceEdit(context, vetted) };
  const data: ActionData = { ...address, range, title: action.title, isWarned: regression !== undefined };
  if (abilities.actionResolve) return { ...literal, data };
  return call(APPLY_ACTION, { title, data });
}

/** A command that applies an action of the item, which is found again and checked when the command runs. */
export function commandFor(
  context: Context,
  item: Item,
  { title }: Pick<Action, 'title'>,
  redexes?: ActionContext['redexes'],
): Omit<Command, 'title'> {
  const range = rangeOf(item, item.head);
  const data: ActionData = { ...context.addressOf(item.document), range, title, isWarned: false, redexes };
  return { command: APPLY_ACTION, arguments: [{ title: withoutBackticks(title), data }] };
}

export function resolveCodeAction(context: Context, action: CodeAction): CodeAction {
  const { version, range, title, isWarned, redexes } = action.data as ActionData;
  const isCurrent = version === context.addressOf(context.document).version;
  const { actions, item } = isCurrent ? actionsAt(context, range, redexes) : { actions: [], item: undefined };
  const found = actions.find((offered) => offered.title === title);
  if (!found) throw new Refusal('The file has changed since this action was offered.');
  const vetted = vetAction(context, found);
  if (!vetted) throw new Refusal('There is nothing that this action can change here.');
  const regression = vetted.regressions.at(0);
  if (regression && !isWarned && found.meaning !== 'new')
    throw new Refusal(`This is not done, since ${describeRegression(regression, item)}.`);
  return { ...action, edit: workspaceEdit(context, vetted) };
}
