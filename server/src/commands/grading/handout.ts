/** A file with holes, read for what it leaves to a student and what it tests. */
import { lastAtMost } from '../../base/collections';
import { printMessage, UserError } from '../../base/message';
import { quote } from '../../base/text';
import { strayStep } from '../../diagnostics/checks/blocks';
import { orphanSignature } from '../../diagnostics/checks/declarations';
import { duplicateName, repeatedName, unboundName } from '../../diagnostics/checks/elsa-rules';
import { unmetExpectation } from '../../diagnostics/checks/expected-value';
import { ambiguousNames, failedImport } from '../../diagnostics/checks/failed-import';
import { forbiddenUse, unknownBans } from '../../diagnostics/checks/forbidden';
import { freeVariables } from '../../diagnostics/checks/free-variables';
import { unreadable } from '../../diagnostics/checks/unreadable';
import { type Finding, finding, startOf } from '../../diagnostics/diagnostic';
import { type Check, findingsIn } from '../../diagnostics/findings';
import { checksFor } from '../../diagnostics/languages';
import { placeName } from '../../diagnostics/wording';
import { blockOf, declaredName, isGap, lineBelow, stepsOf } from '../../model/blocks';
import type { Document } from '../../model/document';
import { termAbove } from '../../model/expectations';
import { holesIn, isHole } from '../../model/holes';
import { type Ban, bansOf, type Directive, directivesIn, forbidCommentsIn } from '../../model/homework';
import type { Item } from '../../model/item';
import { requirementIn } from '../../syntax/pragmas';
import { codeTokens } from '../../syntax/tokens';
import { isHoleName, type Name } from '../../term/term';
import { freePartsOf } from '../../term/type';
import { supportFor } from '../languages/language';
import type { Rubric } from './marks';

export interface Test {
  readonly name: string;
  readonly points: number;
  /** An expected value, a signature, a block, or a definition that must print `value`. */
  readonly item: Item;
  readonly value?: string;
}

/** With one of these, no submission could be graded as its author deserves. */
const CHECKS: readonly Check[] = [
  (item) => (isBareHole(item) ? undefined : unreadable(item)),
  failedImport,
  ambiguousNames,
  unmetExpectation,
  strayStep,
  duplicateName,
  // A submission's block is found by its name.
  (item) => (item.kind === 'block' ? repeatedName(item) : undefined),
  unboundName,
  orphanSignature,
  holeInTest,
  repeatedOpenItem,
];

export class Handout implements Rubric {
  /** The items that come from a submission: those with a hole, and the blocks with a gap. */
  readonly open: ReadonlySet<Item>;
  readonly bans: ReadonlySet<Ban>;
  readonly tests: readonly Test[];
  readonly warnings: readonly string[];
  /** Files need types unless they say otherwise, but answers need them only if the handout says so. */
  readonly requiresTypes: boolean;

  /** It throws a `UserError` if the file is not fit to grade with. */
  constructor(readonly document: Document) {
    const { items, text, dialect, fault, requirement, workspace } = document;
    const errors = fault
      ? findingsIn(document)
      : items.flatMap((item) => CHECKS.flatMap((check) => check(item) ?? []));
    const error = [...errors, ...unknownBans(document)].at(0);
    if (error) throw refusalOf(error);
    this.open = new Set(items.filter(isOpen));
    if (this.open.size === 0)
      throw new UserError(
        'The handout has no hole `?` and no gap `=?>`, so nothing would come from a submission.',
      );
    this.bans = new Set<Ban>([
      ...bansOf(forbidCommentsIn(document)),
      ...(dialect.hasElsaRules ? ['recursion' as const] : []),
    ]);

    const comments = new Set(directivesIn(document).filter(({ key }) => key === 'test' || key === 'points'));
    this.tests = testsIn(document, comments);
    if (this.tests.length === 0)
      throw new UserError('The handout has no test. Give it expected values, signatures or blocks.');
    this.warnings = [
      ...Array.from(comments, (comment) => idleComment(comment, document)),
      ...items.flatMap(doubtsAbout),
    ].map(describe);
    this.requiresTypes =
      requirement === 'types' && !!(requirementIn(text, dialect) ?? workspace.options.require);
  }
}

function idleComment(comment: Directive, document: Document): Finding {
  return finding('misread', startOf(document), comment, {
    headline: 'This comment stands above no test, so it has no effect.',
  });
}

function doubtsAbout(item: Item): Finding[] {
  const reason = 'What is handed out costs no points, but every student will see this error.';
  return [
    ...freeVariables(item).filter(({ span }) => !isHoleName((span as Name).name)),
    ...checksFor(item.document).misreadingsOf(item, item.document),
    ...(isOpen(item) ? [] : forbiddenUse(item)).map((found) => ({ ...found, reason })),
  ];
}

function describe(found: Finding): string {
  const { anchor, span } = found;
  return `On ${placeName(anchor, span, anchor.document)} of the handout: ${printMessage(found, ' ')}`;
}

function refusalOf(found: Finding): UserError {
  return new UserError(describe(found));
}

/** `name = ?` is a hole even in a language that has none. */
function isBareHole({ kind, text, document }: Item): boolean {
  const tokens = kind === 'definition' && text.endsWith('?') ? codeTokens(text, document.dialect) : [];
  return tokens.length === 3 && tokens[2].start === text.length - 1;
}

export function hasHoleInType({ isTerm, typeTree }: Item): boolean {
  return !isTerm && !!typeTree && freePartsOf(typeTree.type).some(({ name }) => isHoleName(name));
}

export function isOpen(item: Item): boolean {
  if (item.kind === 'block') return stepsOf(item).some(isGap);
  return item.kind === 'definition' ? isBareHole(item) || holesIn(item).length > 0 : hasHoleInType(item);
}

/** Such a line of a block with a gap leaves the last term to the student. */
export function isOpenEnd(line: Item): boolean {
  const term = line.tree?.term;
  return !lineBelow(line) && isGap(line) && term?.kind === 'name' && isHole(line, term.name);
}

/** An answer is found by its name. */
function repeatedOpenItem(item: Item): Finding | undefined {
  const { kind, name, document } = item;
  const isRepeated =
    name &&
    isOpen(item) &&
    document.items.some((other) => other !== item && other.kind === kind && other.name === name);
  const headline = `This ${kind} has a hole, so it must be the only one of ${quote(name ?? '')}.`;
  return isRepeated ? finding('duplicate', item, item.head, { headline }) : undefined;
}

function holeInTest(item: Item): Finding | undefined {
  const hole = item.kind === 'definition' || isOpenEnd(item) ? undefined : holesIn(item).at(0);
  return (
    hole &&
    finding('refused', item, hole, {
      headline: 'This hole is in a test, which no submission can change.',
      advice: 'Give it a definition of its own, such as `answer = ?`, and use that name here.',
    })
  );
}

/** It takes the comments that it uses out of `unused`. */
function testsIn(document: Document, unused: Set<Directive>): Test[] {
  const comments = [...unused].map((comment) => ({ comment, subject: itemOfComment(comment, document) }));
  const values = supportFor(document).hasValuesInComments ? directivesIn(document) : [];
  const names = new Set<string>();
  return document.items.flatMap((item): Test[] => {
    const value = values.find(({ key, start }) => key === '=' && document.itemAbove(start) === item)?.value;
    const isTest = ['expectation', 'signature', 'block'].includes(item.kind) || (item.name && value);
    if (!isTest) return [];
    const head = (item.kind === 'expectation' && termAbove(item)) || item;
    const given = (key: Directive['key']): Directive | undefined => {
      const own = comments.filter(
        ({ comment, subject }) => comment.key === key && (subject === item || subject === head),
      );
      const comment = own.at(-1)?.comment;
      if (comment) unused.delete(comment);
      return comment;
    };
    const ownName = declaredName(item) ?? head.text.replace(/\s+/g, ' ');
    const stem = given('test')?.value || ownName;
    let name = stem;
    for (let count = 2; names.has(name); count++) name = `${stem} (${count})`;
    names.add(name);
    return [{ name, points: pointsIn(given('points'), document), item, value }];
  });
}

/** The item below a comment, or the one that it follows on its line or stands in. */
function itemOfComment({ start, isTrailing }: Directive, { items }: Document): Item | undefined {
  const above = lastAtMost(items, start, (item) => item.start);
  const item = items.at(above >= 0 && (isTrailing || start < items[above].end) ? above : above + 1);
  return item && (blockOf(item) ?? item);
}

function pointsIn(comment: Directive | undefined, document: Document): number {
  if (!comment) return 1;
  const [digits] = /^\d*\.?\d+(?!\S)/.exec(comment.value) ?? [];
  if (digits) return Number(digits);
  const headline = `The points must be a number such as 3 or 0.5, and not ${quote(comment.value)}.`;
  throw refusalOf(finding('refused', startOf(document), comment, { headline }));
}
