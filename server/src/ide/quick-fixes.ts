/** The cures for an item's diagnostics. */
import { lineBreakOf, type Edit } from '../base/lines';
import { overlaps, touches, type Span } from '../base/span';
import { quote } from '../base/text';
import { faultOfSignature } from '../diagnostics/claims';
import { inFile } from '../diagnostics/diagnostic';
import { findingsOf, freeVariablesOf, problemsOf, suggestionsFor } from '../diagnostics/findings';
import { annotationEdit, inferAnnotation } from '../edits/annotation';
import { rewriteItem, rewriteSubterm } from '../edits/rewrite';
import { decide, isCertified } from '../infer/infer';
import { constrain } from '../model/check';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import type { NameKind } from '../neal/legality';
import { leadsToAcceptance, repairFor } from '../neal/repair';
import { commentsIn } from '../syntax/print';
import { Scanner } from '../syntax/scanner';
import type { TermTree } from '../syntax/tree';
import type { Binder } from '../term/term';
import { printType, toAscii } from '../term/type';
import { bindersAt, pathAt } from '../term/walk';
import type { Action } from './actions/action';

const KIND = 'quickfix';
const MOST_REPAIRS = 5;

/** `span` is the selection, in the item. */
export function quickFixes(document: Document, item: Item, span: Span): Action[] {
  const { parsed } = item;
  if (parsed.kind === 'signature') return nearestSignature(document, item);
  if (parsed.kind === 'term')
    return [...respellings(document, item, parsed, span), ...nealRepairs(document, item, parsed, span)];
  const repair = parsed.kind === 'broken' ? parsed.fault.repair : undefined;
  if (!repair) return [];
  const edits = [{ ...inFile(item, repair.span), text: repair.text }];
  return [
    {
      title: repair.title,
      kind: KIND,
      isPreferred: true,
      fixes: problemsOf(document, item),
      edits: () => edits,
    },
  ];
}

/** A fix changes only the uses at which the new name means what it means at the first, and never makes a recursion. */
function respellings(document: Document, item: Item, { term, names }: TermTree, selection: Span): Action[] {
  document.outcomeOf(item);
  const selected = new Set(names.filter((use) => overlaps(use, selection)).map(({ name }) => name));
  return freeVariablesOf(item)
    .filter(({ name }) => selected.has(name))
    .slice(0, MOST_REPAIRS)
    .flatMap((first) => {
      const binderOf = (name: string, use: Span): Binder | undefined =>
        bindersAt(term, use.start).findLast((bound) => bound.name === name);
      const leadsBack = (name: string): boolean => {
        const bound = binderOf(name, first);
        if (bound)
          return pathAt(term, first.start).some(
            (around) =>
              around.kind === 'let' && around.binder === bound && touches(around.value, first.start),
          );
        const definition = document.definitionOf(name, item.start) as Item;
        document.outcomeOf(definition);
        return definition.closure().has(item);
      };
      const fixes = findingsOf(document, [item]).filter(
        ({ span, code }) => span === first && code === 'free-variable',
      );
      return suggestionsFor(document, item, first)
        .filter((name) => !leadsBack(name))
        .map((text, index) => ({
          title: `Change to ${quote(text)}`,
          kind: KIND,
          isPreferred: index === 0,
          fixes,
          edits: () =>
            names
              .filter((use) => use.name === first.name && binderOf(text, use) === binderOf(text, first))
              .map((use) => ({ ...inFile(item, use), text })),
        }));
    });
}

/** A small repair is preferred if the repairs that follow it end in a term that checks. Otherwise inference is. */
function nealRepairs(document: Document, item: Item, { term, isNeal }: TermTree, selection: Span): Action[] {
  const { faults = [], pureVerdict, misusesDefinition } = document.outcomeOf(item);
  if (!isNeal) return [];
  const kindOf = (name: string): NameKind => item.kindOf(name);
  const findings = problemsOf(document, item).filter(({ anchor }) => anchor === item);
  const all = faults.map((fault, index) => ({ fault, found: findings.at(index) }));
  const near = all.filter(({ found }) => found && overlaps(found.span, selection));

  const repairs = (near.length > 0 ? near : all)
    .slice(0, MOST_REPAIRS)
    .flatMap(({ fault, found }): Action[] => {
      const change = repairFor(fault, term, kindOf);
      if (!change) return [];
      const cured = leadsToAcceptance(change, term, kindOf);
      const isPreferred = cured !== undefined && decide(constrain(item, cured, true)).order.isSatisfiable;
      const edits = (): Edit[] => [rewriteSubterm(document, item, term, change.old, change.replacement)];
      return [{ title: change.title, kind: KIND, isPreferred, fixes: found && [found], edits }];
    });
  if (!isCertified(pureVerdict ?? '')) return repairs;

  const isBroken = faults.length > 0 || misusesDefinition === true;
  const reinfer: Action = {
    title: 'Re-infer annotations',
    kind: isBroken ? KIND : 'refactor.rewrite.neal.reinfer',
    isPreferred: isBroken && !repairs.some((repair) => repair.isPreferred),
    fixes: isBroken ? findings : undefined,
    edits: () => {
      const annotation = inferAnnotation(item);
      return [annotationEdit(document, item, annotation) ?? rewriteItem(document, item, annotation.neal)];
    },
  };
  return [...repairs, reinfer];
}

function nearestSignature(document: Document, signature: Item): Action[] {
  const subject = document.subjectOf(signature);
  const { parsed } = signature;
  if (
    !subject?.tree ||
    parsed.kind !== 'signature' ||
    !document.outcomeOf(subject).refuted?.includes(signature)
  )
    return [];
  const { nearest } = faultOfSignature(subject, subject.tree, parsed);
  if (!nearest) return [];
  const text = /-[o>]/.test(signature.text) ? toAscii(printType(nearest)) : printType(nearest);
  const scanner = new Scanner(signature.text);
  while (scanner.next() !== ':');
  scanner.next();
  const fixes = problemsOf(document, subject).filter(({ anchor }) => anchor === signature);
  // Comments inside the old type move in front of the new one.
  const comments = commentsIn(signature.text)
    .filter(({ start }) => start > scanner.start)
    .map((comment) => comment.text + (comment.text.startsWith('{-') ? ' ' : '\n  '));
  const edits = [
    {
      start: signature.start + scanner.start,
      end: signature.end,
      text: comments.join('').replaceAll('\n', lineBreakOf(document.text)) + text,
    },
  ];
  return [
    {
      title: `Change the signature to ${quote(text)}`,
      kind: KIND,
      isPreferred: true,
      fixes,
      edits: () => edits,
    },
  ];
}
