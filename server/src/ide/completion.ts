/** Completion of the names in scope, with their types. */
import type { CompletionParams } from 'vscode-languageserver-protocol';
import { type CompletionItem, CompletionItemKind, type CompletionList } from 'vscode-languageserver-types';
import { applyEdits } from '../base/lines';
import type { Span } from '../base/span';
import { shorten } from '../base/text';
import { importPathOf } from '../edits/move';
import type { Document } from '../model/document';
import { reachOf } from '../model/imports/direct-imports';
import { visibleNames } from '../model/imports/imports';
import { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { verdictOf } from '../model/types/check';
import { briefTypeOf, LONGEST_HINT, Types } from '../model/types/short-types';
import { split } from '../syntax/split/split';
import { isName, tokenize } from '../syntax/tokens';
import { elided } from '../term/abridge';
import { printType } from '../term/type';
import { bindersAt } from '../term/walk';
import type { Context } from './common/context';
import { documentationOf } from './common/documentation';
import { editingOf } from './languages';

/** A longer list is cut to the names that start like the word, and the client asks again as the word grows. */
const MOST_DEFINITIONS = 200;
/** A longer item that parses is taken as it is. */
const LONGEST_MENDED = 2_000;

export function completion(context: Context, params: CompletionParams): CompletionList {
  const { isIncomplete, items } = candidates(context, params);
  const isKnown = (kind = 0): boolean => context.abilities.completionKinds.includes(kind);
  return {
    isIncomplete,
    items: items.map(({ kind, ...item }) => (isKnown(kind) ? { kind, ...item } : item)),
  };
}

const complete = (items: CompletionItem[]): CompletionList => ({ isIncomplete: false, items });

function candidates(context: Context, { position, context: trigger }: CompletionParams): CompletionList {
  const { document } = context;
  const editing = editingOf(document);
  const offset = document.lines.offset(position);
  const above = document.itemAbove(offset);
  const from = above?.start ?? 0;
  const written = document.text.slice(from, Math.max(offset, above?.end ?? 0));
  const tokens = tokenize(written, document.dialect).filter(({ start }) => start < offset - from);
  const last = tokens.at(-1);
  const isInside = last !== undefined && last.end >= offset - from;
  if (isInside && last.kind === 'path') {
    const span = { start: from + last.start + 1, end: from + last.end };
    return complete(above?.kind === 'import' ? pathsFor(context, span, offset) : []);
  }
  const word = isInside && last.kind === 'name' ? document.text.slice(from + last.start, offset) : '';
  const isInComment = isInside && (last.kind === 'comment' || last.kind === 'stray');
  if (trigger?.triggerCharacter || isInComment) return complete([]);
  if (editing.isAtBinder(document, offset, word ? tokens.slice(0, -1) : tokens)) return complete([]);

  const item = mended(document, above, offset);
  if (item?.kind === 'signature' || item?.kind === 'alias') {
    const aliases = aliasesAround(item).map(({ name, body }) => ({
      label: name,
      kind: CompletionItemKind.Interface,
      detail: shorten(printType(elided(body, LONGEST_HINT)), LONGEST_HINT),
      documentation: documentationOf(item.aliasOf(name) as Item),
    }));
    return complete([...aliases, symbol('⊸', 'lollipop'), symbol('∀', 'forall')]);
  }
  const locals = item ? variablesAt(item, offset - item.start) : [];
  const hidden = new Set(locals.map(({ label }) => label));
  const visible = visibleNames(document, 'definitions').filter(
    (name) => !hidden.has(name) && isName(name, document.dialect),
  );
  const isIncomplete = visible.length > MOST_DEFINITIONS;
  const definitions = (
    isIncomplete ? visible.filter((name) => name.startsWith(word)).slice(0, MOST_DEFINITIONS) : visible
  ).map((name) => {
    const definition = (above ?? document.items[0]).definitionOf(name) as Item;
    const detail = briefTypeOf(definition)?.text ?? verdictOf(definition);
    const documentation = documentationOf(definition);
    return { label: name, kind: CompletionItemKind.Function, detail, documentation, sortText: `1${name}` };
  });
  const words = [...(document.dialect.hasLet ? ['let', 'in'] : []), ...editing.keywords];
  const keywords = words.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    sortText: `2${label}`,
  }));
  return { isIncomplete, items: [...locals, ...definitions, ...keywords, symbol('λ', 'lambda')] };
}

/** `span` is what follows the opening quote. */
function pathsFor({ workspace, document }: Context, { start, end }: Span, offset: number): CompletionItem[] {
  const isClosed = end > start && document.text[end - 1] === '"';
  if (isClosed && offset === end) return [];
  const range = document.lines.range({ start, end: isClosed ? end - 1 : offset });
  return workspace.documents
    .filter((other) => other.language === document.language && !reachOf(other).has(document))
    .flatMap((other) => importPathOf(document, other.path) ?? [])
    .map((label) => ({
      label,
      kind: CompletionItemKind.File,
      textEdit: { range, newText: isClosed ? label : `${label}"` },
    }));
}

function symbol(label: string, detail: string): CompletionItem {
  const kind = CompletionItemKind.Operator;
  return { label, kind, detail, filterText: detail, insertText: label, sortText: `3${detail}` };
}

/** The item at the cursor as it would be with a name there and its brackets closed, since one being typed is seldom whole. */
function mended(document: Document, above: Item | undefined, offset: number): Item | undefined {
  if (!above || (above.tree && offset <= above.end && above.text.length > LONGEST_MENDED)) return above;
  const before = document.text.slice(above.start, offset);
  const after = document.text.slice(offset, Math.max(offset, above.end));
  const whole = editingOf(document).withPlaceholder(before, after, document.dialect);
  const piece = split(whole, document.dialect).at(0);
  if (!piece || piece.end < before.length) return undefined; // the cursor starts a new item
  const placed = { ...piece, start: above.start };
  const item = new Item(whole.slice(0, piece.end), placed, document);
  const repair = item.parsed.kind === 'broken' ? item.parsed.repair : undefined;
  return repair ? new Item(applyEdits(item.text, repair.edits), placed, document) : item;
}

function variablesAt(item: Item, offset: number): CompletionItem[] {
  const types = Types.of(item);
  const binders = item.tree ? bindersAt(item.tree.term, offset) : [];
  return Array.from(new Map(binders.map((binder) => [binder.name, binder])), ([label, innermost]) => {
    const detail = types?.line(types.ofVariable(innermost), LONGEST_HINT);
    return { label, kind: CompletionItemKind.Variable, detail, sortText: `0${label}` };
  });
}
