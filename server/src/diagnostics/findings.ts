/** Everything that there is to report about a document. */
import { withinLimits } from '../base/limits';
import { query } from '../base/query';
import { linesOf } from '../model/blocks';
import type { Document } from '../model/document';
import { reachOf } from '../model/imports/direct-imports';
import { isShipped } from '../model/imports/imports';
import { Item } from '../model/item';
import { strayStep, unfinishedBlock } from './checks/blocks';
import { duplicateName, unboundName } from './checks/elsa-rules';
import { misusedAlias, orphanSignature } from './checks/declarations';
import { unmetExpectation } from './checks/expected-value';
import { ambiguousNames, failedImport } from './checks/failed-import';
import { falseClaims } from './checks/false-claims';
import { forbiddenUse, unknownBans } from './checks/forbidden';
import { freeVariables, withSpellings } from './checks/free-variables';
import { unsafeInLibrary } from './checks/library';
import { missingSafety, missingType } from './checks/requirement';
import { unreadable } from './checks/unreadable';
import { type Finding, findingOfFault, type AnchoredSpan, startOf, unlessAbandoned } from './diagnostic';
import { checksFor } from './languages';

export type Check<Subject = Item> = (subject: Subject) => readonly Finding[] | Finding | undefined;

function warnings(item: Item, root = item.document): Finding[] {
  return [...freeVariables(item), ...checksFor(item.document).misreadingsOf(item, root)];
}

function unlessUntyped(check: Check): Check {
  return (item) => (item.document.requirement === 'nothing' ? undefined : check(item));
}

/** Each looks at one item, and must be quick to find nothing. A signature that does not hold is a finding of its definition. */
const CHECKS: readonly Check[] = [
  unreadable,
  failedImport,
  ambiguousNames,
  unmetExpectation,
  strayStep,
  unfinishedBlock,
  duplicateName,
  unboundName,
  forbiddenUse,
  ...[orphanSignature, misusedAlias, falseClaims, missingType, missingSafety].map(unlessUntyped),
  unsafeInLibrary,
  warnings,
];

/** Those about several items or the text between them, and about imports that it does not have. */
export const fileFindingsOf = query((document: Document): readonly Finding[] => [
  ...[...document.preludes.keys()].flatMap((item) => failedImport(item) ?? []),
  ...[...checksFor(document).ofFile, unknownBans].flatMap((check) => check(document) ?? []),
]);

/** It needs the solver only for a signature that does not hold. */
export const findingsOf = query((item: Item): readonly Finding[] =>
  unlessAbandoned(item, () => CHECKS.flatMap((check) => check(item) ?? [])),
);

/** Why a request about the item may fail. */
export function problemsOf(item: Item): Finding[] {
  return findingsOf(item).filter(({ code }) => code !== 'free-variable' && code !== 'misread');
}

/** The first reason why a block does not hold. Its steps must have been judged. */
export function faultOfBlock(block: Item): Finding | undefined {
  return linesOf(block)
    .flatMap((line) => findingsOf(line))
    .find(({ severity }) => severity === 'error');
}

function withDependencies(items: readonly Item[]): Set<Item> {
  const used = new Set(items);
  for (const item of used) for (const target of item.targets) if (target) used.add(target);
  return used;
}

/**
 * Why a definition that an imported file seems to have may be missing. A syntax error is only a warning, unless one of
 * `items` uses the definition that has it. If it stops the whole program, the import tells of it.
 */
export function faultsOfImports(document: Document, items: readonly Item[]): Finding[] {
  if (document.language.rejectedIn?.(document)) return [];
  const imported = [...reachOf(document)].filter((file) => file !== document && !isShipped(file));
  const broken = imported.flatMap((file) => file.items.filter(({ parsed }) => parsed.kind === 'broken'));
  const used = withDependencies(broken.length > 0 ? items : []);
  const errors = broken.map((item): Finding => ({
    ...(unreadable(item) as Finding),
    severity: used.has(item) ? 'error' : 'warning',
  }));
  return [...errors, ...imported.flatMap((file) => checksFor(file).lostDefinitionsIn?.(file) ?? [])];
}

/** The warnings in these items and in all that they use, in any file. They may be why a result surprises. */
export function warningsBehind(root: Document, items: readonly Item[]): Finding[] {
  const used = withDependencies(items);
  const files = new Set(Array.from(used, ({ document }) => document));
  const isInUse = ({ anchor }: AnchoredSpan): boolean => !(anchor instanceof Item) || used.has(anchor);
  const between = [...files]
    .flatMap((document) => fileFindingsOf(document))
    .filter((found) => found.code === 'misread' && [found, ...found.related].some(isInUse));
  const inside = [...used].flatMap((item) => withinLimits(() => warnings(item, root)) ?? []);
  return withSpellings([...between, ...inside]);
}

/** In source order. */
export function findingsIn(document: Document, items: readonly Item[] = document.items): Finding[] {
  const { fault } = document;
  if (fault) return [findingOfFault(fault.code, startOf(document), fault)];
  const findings = fileFindingsOf(document).filter(
    ({ anchor }) =>
      items === document.items ||
      !(anchor instanceof Item) ||
      items.includes(anchor) ||
      document.preludes.has(anchor),
  );
  const offsetOf = ({ anchor, span }: Finding): number => anchor.start + span.start;
  return withSpellings([...findings, ...items.flatMap(findingsOf)]).sort((a, b) => offsetOf(a) - offsetOf(b));
}
