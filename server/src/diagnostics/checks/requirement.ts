/** An item that lacks what its file requires: a type, or safety on a runtime. */
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import { safetyOf } from '../../certify/safety';
import type { Document } from '../../model/document';
import { isJudged } from '../../model/entry-points';
import { bookOf } from '../../model/imports/book';
import type { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import { blocks, isTyped, meaningOf, outcomeOf, verdictOf } from '../../model/types/check';
import { groupOf } from '../../model/types/groups';
import { quantifiedSignaturesOf } from '../../model/types/quantified';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Name } from '../../term/term';
import { definedHere, type Finding, finding, type Label } from '../diagnostic';
import { wordUnsafe } from '../safety';
import { storyOfMissingType, wordDepths, wordRecursiveType } from '../story';
import { subjectOf, wordUnresolved } from '../wording';

export function missingType(item: Item): Finding | undefined {
  if ((item.kind !== 'definition' && item.kind !== 'term') || item.document.isProgram) return undefined;
  if (verdictOf(item) === 'recursive') return wordRecursion(item, item.tree as TermTree);
  if (verdictOf(item) === 'blocked') return wordBlock(item, item.tree as TermTree);
  const { kind, verdict, falseClaim } = outcomeOf(item);
  if (falseClaim && falseClaim.kind !== 'signatures') return undefined;
  // Its author asks about the quantified signature, whose error tells more.
  if (falseClaim && quantifiedSignaturesOf(item).length > 0) return undefined;
  if (kind === 'untyped') return wordDepths(item);
  return verdict === 'stratified' ? wordRecursiveType(item) : undefined;
}

/** The flow analysis runs elsewhere, and this waits for its verdict. */
export function missingSafety(item: Item): Finding | undefined {
  const { document } = item;
  if (!isJudged(item) || !document.isProgram || !item.tree) return undefined;
  const verdicts = document.required.map((runtime) => safetyOf(item, runtime, 'cached'));
  if (verdicts.some(({ kind }) => kind === 'safe' || kind === 'pending')) return undefined;
  const { unparsed } = obstaclesOf(item);
  const hasOwnError =
    document.language.rejectedIn?.(document) ??
    (unparsed?.kind === 'import' && unparsed.document === document);
  if (hasOwnError) return undefined;
  const found = wordUnsafe(item, document.required);
  return verdicts.some((verdict) => 'isUntested' in verdict) ? { ...found, severity: 'warning' } : found;
}

/** The `@main` of a run is the last, which may come from an included file. That is judged as a part of its own file. */
export function includedMain(document: Document): Finding | undefined {
  const main = bookOf(document).get(document.dialect.main);
  if (!main || main.document === document) return undefined;
  const include = document.items.findLast(({ kind }) => kind === 'import') as Item;
  const whole = { start: 0, end: include.text.length };
  return finding('unsupported', include, whole, {
    headline: 'This file is not judged, since the `@main` that counts is in a file that it includes.',
    advice: 'Define `@main` below the includes.',
    related: [definedHere(main)],
  });
}

function firstUse({ names }: TermTree, test: (name: string) => boolean): Name {
  return names.find(({ name }) => test(name)) as Name;
}

function wordRecursion(item: Item, tree: TermTree): Finding {
  const reason = isTyped(item)
    ? 'EAL has no recursion, so this is no EAL term. It has box depths all the same, but nothing bounds its time.'
    : 'EAL has no recursion, so this is no EAL term, and no box depths fit it.';
  const advice =
    'If this file is a program, put `-- require: safety` at its top. Otherwise, repeat a function by applying a numeral to it.';
  const say = (span: Span, headline: string, related: Label[] = []): Finding =>
    finding('recursive', item, span, { headline, reason, advice, related });
  if (tree.selfReference)
    return say(tree.selfReference, `${quote(tree.selfReference.binder.name)} is used in its own value.`);
  const use = firstUse(tree, (name) => groupOf(item).includes(item.targetOf(name) as Item));
  const target = item.targetOf(use.name) as Item;
  if (target === item) return say(use, `${quote(use.name)} refers to itself.`);
  const related = { ...definedHere(target), message: `${quote(use.name)} leads back to ${subjectOf(item)}.` };
  return say(use, `${subjectOf(item)} refers to itself through ${quote(use.name)}.`, [related]);
}

function wordBlock(item: Item, tree: TermTree): Finding {
  const isUnknown = (name: string): boolean => meaningOf(item, name) === 'unknown';
  const use = firstUse(
    tree,
    item.names.some(isUnknown) ? isUnknown : (name) => blocks(meaningOf(item, name)),
  );
  const name = quote(use.name);
  const target = item.targetOf(use.name) as Item;
  const say = (headline: string, rest: Partial<Finding>): Finding =>
    finding('blocked', item, use, { headline, ...rest });
  if (target.kind === 'import')
    return say('This is not checked.', wordUnresolved(item.document, 'definitions', use.name));
  // If the cause is not reported in this file, a hint would let the file pass.
  const severity = target.document !== item.document && !isTyped(item) ? 'error' : 'hint';
  const { parsed } = target;
  if (parsed.kind === 'broken')
    return say('This is not checked.', {
      severity,
      reason: `It uses ${name}, which could not be read.`,
      related: [{ anchor: target, span: parsed.span, message: parsed.headline }],
    });
  const related = [definedHere(target)];
  if (!isUnknown(use.name)) {
    const reason = `It uses recursion, through ${name}. ${isTyped(item) ? 'It has box depths all the same.' : 'No box depths fit it.'}`;
    const advice = 'If this file is a program, put `-- require: safety` at its top.';
    return say('This is no EAL term.', { severity, reason, advice, related });
  }
  // A definition gets just the next link, so that a long chain of them costs little.
  return isJudged(item) && safetyOf(item, 'lamping').kind === 'untyped'
    ? say('This term has no type.', { severity, ...storyOfMissingType(item) })
    : say('This is not checked.', { severity, reason: `It uses ${name}, which has no type.`, related });
}
