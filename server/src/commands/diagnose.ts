/** The diagnostics of a file that go with a command's results. */
import { shorten } from '../base/text';
import { isJudgedOnInputs, judgeOnInputs } from '../certify/library';
import { analyseForHvm, failsRequirement } from '../certify/safety';
import { type Finding, MISSING_TYPE, unlessAbandoned } from '../diagnostics/diagnostic';
import { faultsOfImports, findingsIn, problemsOf } from '../diagnostics/findings';
import { itemsToJudge, safetySentence, withSafety } from '../diagnostics/safety';
import { wordDepths } from '../diagnostics/story';
import { adviceToCoerce } from '../edits/coercion';
import { describeInlining, inliningPlanOf } from '../edits/inlining';
import { styleOf } from '../edits/rewrite';
import type { Document } from '../model/document';
import { Item } from '../model/item';
import { isTyped } from '../model/types/check';
import { nearestCoercionPlan, coercionPlanOf, isCoercible } from '../model/types/coercions';
import { printItem } from '../syntax/print/format';
import type { Labelling } from '../term/program';
import { RUNTIMES } from '../term/runtimes';
import type { Request } from './request';
import { itemNamed } from './selection';

export function isUnreadable({ parsed }: Item): boolean {
  return parsed.kind === 'broken' || parsed.kind === 'abandoned';
}

export function syntaxErrors({ items }: Document): Finding[] {
  return items.filter(isUnreadable).flatMap(problemsOf);
}

/** For a command whose own result says whether a term is safe. */
export function findingsButSafety(document: Document, { name }: Request): Finding[] {
  const scope = scopeOf(document, name);
  return [...faultsOfImports(document, scope), ...findingsIn(document, scope)].filter(
    ({ code }) => !MISSING_TYPE.has(code) && code !== 'uncertified' && code !== 'unsupported',
  );
}

export function allFindings(document: Document, options: Request): Finding[] {
  const scope = scopeOf(document, options.name);
  const imported = faultsOfImports(document, scope);
  const analyse = (items: readonly Item[], isWanted: (item: Item) => boolean = () => true): Finding[] =>
    items.flatMap((item) =>
      unlessAbandoned(item, () => {
        if (isJudgedOnInputs(item)) judgeOnInputs(item);
        else if (isWanted(item)) analyseForHvm(item);
        return [];
      }),
    );
  // The findings read only the verdicts that are known by then.
  const failures = analyse(scope, failsRequirement);
  const findings = findingsIn(document, scope);
  failures.push(...analyse(itemsToJudge(findings)));
  return [...imported, ...withSafety(enriched(findings, options)), ...failures];
}

/** The whole file, or the named definition and what blocks it. */
function scopeOf(document: Document, name: string | undefined): readonly Item[] {
  if (name === undefined) return document.items;
  const item = itemNamed(document, name);
  const blockers = item.transitiveDependencies().filter((used) => used === item || !isTyped(used));
  const isRejected = document.language.rejectedIn?.(document) !== undefined;
  const isCause = (other: Item): boolean => other.kind === 'import' || (isRejected && isUnreadable(other));
  const causes = [...document.items.filter(isCause), ...item.signatures, ...blockers];
  return causes.filter((cause) => cause.document === document);
}

/** The search for a fix takes some milliseconds, so a file gets only this many. */
const MOST_SUGGESTIONS = 50;

/** With what a diagnostic can add when it is not on the way from a keystroke. */
export function enriched(findings: readonly Finding[], options: Request & { labels?: Labelling }): Finding[] {
  let searches = 0;
  const enrich = (found: Finding): Finding => {
    const { code } = found;
    const item = found.anchor as Item;
    const isUntyped = code === 'not-eal' || code === 'untypeable';
    const needsType =
      isUntyped || (code === 'uncertified' && !item.document.isProgram && options.labels === undefined);
    const mayNeedCoercion = (code === 'signature' || code === 'stratified') && isCoercible(item);
    const told = options.allSteps && isUntyped ? wordDepths(item, true) : found;
    if (!(needsType || mayNeedCoercion) || ++searches > MOST_SUGGESTIONS) return told;
    const plan = needsType ? nearestCoercionPlan(item) : coercionPlanOf(item);
    const advice = plan ? adviceToCoerce(item, plan) : needsType && adviceToInline(item, options.ascii);
    return advice ? { ...told, advice, commandAdvice: undefined } : told;
  };
  return findings.flatMap((found) => unlessAbandoned(found.anchor as Item, () => [enrich(found)], found));
}

function adviceToInline(item: Item, ascii?: boolean): string | undefined {
  const plan = inliningPlanOf(item);
  if (!plan) return undefined;
  const mended = printItem(item, plan.term, { ...styleOf(item, ascii), width: Infinity });
  // A type speaks only for Lamping's algorithm, so the suggestion is judged too.
  const twin = new Item(mended, item, item.document);
  analyseForHvm(twin);
  return `${describeInlining(item, plan)}, and it has a type: \`${shorten(mended, 400)}\`. ${safetySentence(twin, RUNTIMES, 'That')}`;
}
