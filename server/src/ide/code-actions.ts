/** Gathers the actions at a place, checks their edits, and fits them to what the client can do. */
import type { CodeAction, Command, Range } from 'vscode-languageserver-types';
import { withinLimits } from '../base/limits';
import { touches } from '../base/span';
import { withoutBackticks } from '../base/text';
import { inFile } from '../diagnostics/diagnostic';
import { fileFindingsOf } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { describeHarm, vet, vetEach, type Vetted } from '../edits/vet';
import type { Document, Item } from '../model/document';
import { pathAt } from '../term/walk';
import type { Action, Spot } from './actions/action';
import { addImport } from './actions/add-import';
import { annotateFile, annotateItem } from './actions/annotate';
import { carriedFixes, convertFile } from './actions/carried-fixes';
import { defineByRecursion } from './actions/define-by-recursion';
import { inlineCalls } from './actions/inline-calls';
import { mendNeal } from './actions/mend-neal';
import { reduceStep } from './actions/reduce';
import { requests } from './actions/requests';
import { requireSafety } from './actions/require-safety';
import { respell } from './actions/respell';
import { inlineLet, shareWithLet } from './actions/share';
import { addSignature, mendSignature } from './actions/signature';
import { type Context, itemsIn, workspaceEdit } from './common/context';
import { COMMANDS } from './common/protocol';
import { toLsp } from './diagnostics';

const OFFERS: readonly ((spot: Spot) => Action[])[] = [
  carriedFixes,
  addImport,
  respell,
  mendNeal,
  mendSignature,
  defineByRecursion,
  inlineCalls,
  requireSafety,
  annotateItem,
  addSignature,
  reduceStep,
  shareWithLet,
  inlineLet,
  requests,
];
const FILE_OFFERS: readonly ((document: Document) => Action[])[] = [convertFile, annotateFile];

/** Clients ask for actions at every move of the cursor. With more characters than this, the edits wait until one is chosen. */
const EAGER = { item: 4_000, file: 30_000, fileWide: 3_000 };

/** What finds a deferred action again. */
interface ActionData {
  readonly uri: string;
  readonly version: number | null;
  readonly range: Range;
  /** The title before any harm was added to it, and whether some was. */
  readonly title: string;
  readonly isWarned: boolean;
}

/** A mark may lie just outside its item, as the `;` before one does. */
function itemsMarkedAt(document: Document, offset: number): Item[] {
  return fileFindingsOf(document)
    .filter(({ anchor, span }) => touches(inFile(anchor, span), offset))
    .map(({ anchor }) => anchor as Item);
}

function actionsAt(
  { workspace, document, abilities }: Context,
  range: Range,
): { actions: Action[]; item?: Item } {
  const { start, end } = document.lines.span(range);
  const [item] = [...itemsIn(document, range), ...itemsMarkedAt(document, start)] as (Item | undefined)[];
  const fileWide = FILE_OFFERS.flatMap((offer) => offer(document));
  if (!item) return { actions: fileWide };
  const selection = {
    start: Math.max(0, start - item.start),
    end: Math.max(0, Math.min(item.text.length, end - item.start)),
  };
  const path = item.tree
    ? pathAt(item.tree.term, selection.start).filter((term) => selection.end <= term.end)
    : [];
  return {
    item,
    actions: [
      ...OFFERS.flatMap(
        (offer) => withinLimits(() => offer({ item, workspace, abilities, selection, path })) ?? [],
      ),
      ...fileWide,
    ],
  };
}

/** None if there is nothing to do, or the text would no longer parse. */
function vetAction({ workspace, document }: Context, { edits, skipsHarm }: Action): Vetted | undefined {
  const made = edits?.() ?? [];
  if (made.length === 0) return undefined;
  const vetted = skipsHarm
    ? vetEach(workspace, document, made).vetted
    : vet(workspace, new Map([[document, made]]));
  return vetted.changes.get(document)?.length && vetted.harms.every(({ code }) => code !== 'syntax')
    ? vetted
    : undefined;
}

export function codeActions(
  context: Context,
  params: { range: Range; context?: { only?: string[] } },
): (CodeAction | Command)[] {
  const { range } = params;
  const only = params.context?.only;
  const { actions, item } = actionsAt(context, range);
  return actions
    .filter(({ kind }) => !only || only.some((prefix) => kind === prefix || kind.startsWith(`${prefix}.`)))
    .flatMap((action) => fit(context, action, range, item) ?? []);
}

function fit(
  context: Context,
  action: Action,
  range: Range,
  item: Item | undefined,
): CodeAction | Command | undefined {
  const { document, abilities } = context;
  const { kind, command, fixes } = action;
  const address = context.addressOf(document);
  const affected = context.workspace.dependentsOf(document).reduce((sum, { text }) => sum + text.length, 0);
  const isCostly =
    affected > (action.isFileWide ? EAGER.fileWide : EAGER.file) || (item?.text.length ?? 0) > EAGER.item;
  const isDeferred = isCostly && (abilities.actionResolve || abilities.applyEdit);
  const vetted = command || isDeferred ? undefined : withinLimits(() => vetAction(context, action));
  if (!command && !isDeferred && !vetted) return undefined;

  const harm = vetted?.harms.at(0);
  const title = withoutBackticks(harm ? `${action.title} (${describeHarm(harm, item)})` : action.title);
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
  if (command) return call(command, address.uri, document.lines.position(item?.start ?? 0));
  if (vetted && abilities.actionLiterals) return { ...literal, edit: workspaceEdit(context, vetted) };
  const data: ActionData = { ...address, range, title: action.title, isWarned: harm !== undefined };
  if (abilities.actionResolve) return { ...literal, data };
  return abilities.applyEdit ? call(COMMANDS.applyAction, { title, data }) : undefined;
}

export function resolveCodeAction(context: Context, action: CodeAction): CodeAction {
  const { version, range, title, isWarned } = action.data as ActionData;
  const isCurrent = version === context.addressOf(context.document).version;
  const { actions, item } = isCurrent ? actionsAt(context, range) : { actions: [], item: undefined };
  const found = actions.find((offered) => offered.title === title);
  if (!found) throw new Refusal('The file has changed since this action was offered.');
  const vetted = vetAction(context, found);
  if (!vetted) throw new Refusal('There is nothing that this action can change here.');
  const harm = vetted.harms.at(0);
  if (harm && !isWarned && !found.isDeliberate)
    throw new Refusal(`This is not done, since ${describeHarm(harm, item)}.`);
  return { ...action, edit: workspaceEdit(context, vetted) };
}
