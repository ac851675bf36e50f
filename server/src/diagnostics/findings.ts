/** Everything that there is to report about a document. */
import { limitOf } from '../base/limits';
import type { Document, Item } from '../model/document';
import { fact } from '../model/memo';
import { borrowedForms } from './checks/borrowed-forms';
import { ambiguousNames, failedImport } from './checks/failed-import';
import { falseClaims } from './checks/false-claims';
import { freeVariables, withSpellings } from './checks/free-variables';
import { joinedBinders } from './checks/joined-binders';
import { missingType } from './checks/missing-type';
import { misusedAlias } from './checks/misused-alias';
import { mixedNumerals } from './checks/mixed-numerals';
import { orphanSignature } from './checks/orphan-signature';
import { recursion } from './checks/recursion';
import { semicolonLines } from './checks/semicolon-lines';
import { shortLambdas } from './checks/short-lambdas';
import { texLambda } from './checks/tex-lambda';
import { uncertified } from './checks/uncertified';
import { unreadable } from './checks/unreadable';
import { type Finding, finding, startOf } from './diagnostic';

/** Each looks at one item, and must be quick to find nothing. A signature that does not hold is a finding of its definition. */
const CHECKS: readonly ((item: Item) => readonly Finding[])[] = [
  unreadable,
  failedImport,
  ambiguousNames,
  orphanSignature,
  misusedAlias,
  falseClaims,
  recursion,
  missingType,
  uncertified,
  freeVariables,
  texLambda,
  shortLambdas,
  joinedBinders,
  mixedNumerals,
  borrowedForms,
];

/** Those about the text between items, and about imports that it does not have. */
export const fileFindingsOf = fact((document: Document): readonly Finding[] => [
  ...[...document.preludes.keys()].flatMap(failedImport),
  ...semicolonLines(document),
]);

const NOTHING: readonly Finding[] = [];

/** It needs the solver only for a signature that does not hold. */
export const findingsOf = fact((item: Item): readonly Finding[] => {
  try {
    const findings = CHECKS.flatMap((check) => check(item));
    return findings.length > 0 ? findings : NOTHING;
  } catch (error) {
    return [finding('too-large', item, item.head, limitOf(error).message)];
  }
});

/** Why a request about the item may fail. */
export function problemsOf(item: Item): Finding[] {
  return findingsOf(item).filter(({ code }) => code !== 'free-variable' && code !== 'misread');
}

/** In source order. */
export function findingsIn(document: Document, items: readonly Item[] = document.items): Finding[] {
  const { foreign } = document;
  if (foreign) {
    const { code, span, message, conversion } = foreign;
    return [
      {
        ...finding(code, startOf(document), span, message),
        fixes: conversion && [{ title: conversion.title, edits: () => conversion.edits }],
      },
    ];
  }
  const findings = fileFindingsOf(document).filter(
    ({ anchor }) =>
      items === document.items || items.includes(anchor as Item) || document.preludes.has(anchor as Item),
  );
  for (const item of items) for (const found of findingsOf(item)) findings.push(found);
  return withSpellings(findings).sort(
    (a, b) => a.anchor.start + a.span.start - (b.anchor.start + b.span.start),
  );
}
