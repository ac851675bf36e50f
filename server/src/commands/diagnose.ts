/** The diagnostics of a file that go with a command's results. */
import { analyseForHvm, failsRequirement } from '../certify/safety';
import { type Finding, MISSING_TYPE, unlessAbandoned } from '../diagnostics/diagnostic';
import { faultsOfImports, findingsIn, problemsOf } from '../diagnostics/findings';
import { itemsToJudge, withSafety } from '../diagnostics/safety';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { isTyped } from '../model/types/check';
import { enriched } from './enrich';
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

/** The whole file, or the named definition and what blocks it. */
function scopeOf(document: Document, name: string | undefined): readonly Item[] {
  if (name === undefined) return document.items;
  const item = itemNamed(document, name);
  const blockers = [...item.transitiveDependencies()].filter((used) => used === item || !isTyped(used));
  const isRejected = document.language.rejectedIn?.(document) !== undefined;
  const isCause = (other: Item): boolean => other.kind === 'import' || (isRejected && isUnreadable(other));
  const causes = [...document.items.filter(isCause), ...item.signatures, ...blockers];
  return causes.filter((cause) => cause.document === document);
}
