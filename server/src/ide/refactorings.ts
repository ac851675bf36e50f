/** The changes that are on offer for an item that parses. */
import { lineBreakOf, type Edit } from '../base/lines';
import type { Span } from '../base/span';
import { quote } from '../base/text';
import { inFile } from '../diagnostics/diagnostic';
import { annotationEdit, erasureEdit, inferAnnotation } from '../edits/annotation';
import { rewriteItem, rewriteSubterm, styleOf } from '../edits/rewrite';
import { isCertified } from '../infer/infer';
import { verdictWith } from '../model/check';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { solutionOf } from '../model/solution';
import { checkNeal } from '../neal/kernel';
import { redexesAt, reduce } from '../neal/rules';
import { sketch } from '../syntax/print';
import type { TermTree } from '../syntax/tree';
import { inline, share } from '../term/sharing';
import type { Term } from '../term/term';
import { isWritable, printType, toAscii } from '../term/type';
import { pathAt, replace } from '../term/walk';
import { withinLimits, type Action } from './actions/action';
import { COMMANDS } from './common/protocol';

/** Each candidate for sharing costs a walk over the item. */
const MOST_SHARING_CANDIDATES = 12;
const LONGEST_FORECAST = 10_000;

export function refactorings(document: Document, item: Item, tree: TermTree, selection: Span): Action[] {
  const path = pathAt(tree.term, selection.start).filter((term) => selection.end <= term.end);
  const isPlain = !tree.isNeal && !tree.selfReference;
  const { verdict, pureVerdict } = document.outcomeOf(item);
  const oracle = { title: 'Show where the oracle is needed', kind: 'quickfix', command: COMMANDS.showOracle };
  const insert = {
    title: 'Insert NEAL annotations',
    kind: 'refactor.rewrite.neal.insert',
    edits: () => insertion(document, item),
  };
  const erase = {
    title: 'Erase annotations',
    kind: 'refactor.rewrite.neal.erase',
    edits: () => erasure(document, item),
  };
  const sign = {
    title: 'Add signature',
    kind: 'refactor.rewrite.signature',
    edits: () => signature(document, item),
  };
  return [
    ...(tree.isNeal ? [erase] : isCertified(verdict) ? [insert] : []),
    ...(isCertified(verdict) && item.name !== undefined && item.signatures.length === 0 ? [sign] : []),
    ...reductions(document, item, tree.term, path),
    ...(isPlain ? sharings(document, item, tree.term, path, selection) : []),
    ...(pureVerdict && !isCertified(pureVerdict) ? [oracle] : []),
  ];
}

export function fileRefactorings(document: Document): Action[] {
  const everywhere = (change: typeof insertion): Edit[] =>
    document.terms.flatMap((item) => withinLimits(() => change(document, item)));
  const erase = {
    title: 'Erase annotations in the whole file',
    kind: 'refactor.rewrite.file.erase',
    isFileWide: true,
    edits: () => everywhere(erasure),
  };
  return [
    {
      title: 'Insert NEAL annotations in the whole file',
      kind: 'refactor.rewrite.file.insert',
      isFileWide: true,
      edits: () => everywhere(insertion),
    },
    ...(/!|\]_\{/.test(document.text) ? [erase] : []),
  ];
}

function insertion(document: Document, item: Item): Edit[] {
  if (item.tree?.isNeal || !isCertified(document.outcomeOf(item).verdict)) return [];
  const edit = annotationEdit(document, item, inferAnnotation(item));
  return edit ? [edit] : [];
}

function erasure(document: Document, item: Item): Edit[] {
  const edit = erasureEdit(document, item);
  return edit ? [edit] : [];
}

function signature(document: Document, item: Item): Edit[] {
  const type = solutionOf(document, item)?.typing.type;
  if (!type || !isWritable(type)) return [];
  const { line, character } = document.lines.position(item.start);
  const before = document.lines.line(line).slice(0, character);
  const separator =
    before.trim() === '' ? `${item.place === 'file' ? '' : ';'}${lineBreakOf(document.text)}${before}` : '; ';
  const text = styleOf(document, item).lambda === '\\' ? toAscii(printType(type)) : printType(type);
  return [{ ...inFile(item, { start: 0, end: 0 }), text: `${item.name} : ${text}${separator}` }];
}

/** The rules that apply at the innermost redex around the cursor, in a term that is legal and well typed as NEAL. */
function reductions(document: Document, item: Item, root: Term, path: readonly Term[]): Action[] {
  const innermost = path.findLast((term) => redexesAt(term).length > 0);
  if (
    !innermost ||
    item.tree?.selfReference ||
    checkNeal(root, (name) => item.kindOf(name)).faults.length > 0
  )
    return [];
  const byRule = new Map(
    redexesAt(innermost)
      .reverse()
      .map((redex) => [redex.rule, redex]),
  );
  return Array.from(byRule, ([rule, redex]) => ({
    title: `Reduce by the rule ${rule}`,
    kind: 'refactor.rewrite.reduce',
    edits: () => [rewriteItem(document, item, reduce(root, redex))],
  })).reverse();
}

function sharings(
  document: Document,
  item: Item,
  root: Term,
  path: readonly Term[],
  selection: Span,
): Action[] {
  const actions: Action[] = [];
  // Sharing changes a term's types, which is its point. Where that costs the verdict, the title says so.
  const warning = (old: Term, replacement: () => Term): string => {
    const before = document.outcomeOf(item).verdict;
    if (!isCertified(before) || item.text.length > LONGEST_FORECAST) return '';
    const after = verdictWith(item, () => replace(root, old, replacement()));
    if (after === before || after === 'eal') return '';
    return after === 'invalid' ? ' (the signature would not hold)' : ` (the term would be ${after})`;
  };
  // A selection means the subterm around it; a cursor means the largest repeated one.
  const candidates = selection.start < selection.end ? 1 : MOST_SHARING_CANDIDATES;
  for (
    let length = Math.max(1, path.length - candidates + 1);
    length <= path.length && actions.length === 0;
    length++
  ) {
    const sharing = share(path.slice(0, length));
    if (!sharing) continue;
    const title = `Share with let: ${quote(sketch(sharing.replacement.value, item.lambdaSign))}${warning(sharing.old, () => sharing.replacement)}`;
    actions.push({
      title,
      kind: 'refactor.extract',
      edits: () => [rewriteSubterm(document, item, root, sharing.old, sharing.replacement)],
    });
  }
  const last = path.at(-1);
  const binding = path.findLast(
    (term) =>
      term.kind === 'let' && (term === last || (last?.kind === 'variable' && last.binder === term.binder)),
  );
  if (binding?.kind === 'let') {
    const title = `Inline let: ${quote(binding.binder.name)}${warning(binding, () => inline(binding))}`;
    actions.push({
      title,
      kind: 'refactor.inline',
      edits: () => [rewriteSubterm(document, item, root, binding, inline(binding))],
    });
  }
  return actions;
}
