/** What a comment such as `-- forbid: recursion` rules out. */
import type { Span } from '../../base/span';
import { listOf, quote } from '../../base/text';
import { ruleOfStep } from '../../model/blocks';
import type { Document } from '../../model/document';
import {
  type Ban,
  banNamed,
  bansIn,
  FEATURES,
  forbidCommentsIn,
  isHomework,
  wordsOf,
} from '../../model/homework';
import type { Item } from '../../model/item';
import { groupOf } from '../../model/types/groups';
import { typingOf } from '../../model/types/solution';
import { isNumeral } from '../../term/numeral';
import { operatorOf } from '../../term/step';
import { type Finding, finding, lineOf, startOf } from '../diagnostic';
import { subjectOf } from '../wording';

/** What stands above the comment is handed out, but for an import, whose usual place is the top. */
export function forbiddenUse(item: Item): Finding[] {
  const { document } = item;
  if (!isHomework(document)) return [];
  const isAnswer = item.kind === 'import' || item.start > forbidCommentsIn(document)[0].start;
  return isAnswer ? breachesOf(item, bansIn(document)) : [];
}

export function breachesOf(item: Item, bans: ReadonlySet<Ban>): Finding[] {
  const { kind, tree } = item;
  const breach = (ban: Ban, span: Span | undefined | false, headline: () => string): Finding[] =>
    span && bans.has(ban) ? [finding('forbidden', item, span, { headline: headline() })] : [];
  const rule = ruleOfStep(item);
  if (rule)
    return breach(rule.kind, item.head, () => `This homework forbids the step ${quote(operatorOf(rule))}.`);
  if (kind === 'import') return breach('imports', lineOf(item), () => 'This homework forbids imports.');
  if (kind !== 'definition' || !tree) return [];

  const numeral = tree.names.find(({ name }) => isNumeral(name) && !item.targetOf(name));
  const group = bans.has('recursion') ? groupOf(item) : [];
  const call =
    tree.selfReference ?? tree.names.find(({ name }) => group.includes(item.targetOf(name) as Item));
  const leavesBoxesOut =
    bans.has('inference') && !tree.isNeal && (typingOf(item)?.countBoxes().boxes ?? 0) > 0;
  return [
    ...breach(
      'numerals',
      numeral,
      () => `This homework forbids numerals such as ${quote(numeral?.name ?? '')}.`,
    ),
    ...breach('recursion', call, () => `${subjectOf(item)} is recursive, which this homework forbids.`),
    ...breach(
      'inference',
      leavesBoxesOut && item.head,
      () => `${subjectOf(item)} must have its boxes written out.`,
    ),
  ];
}

/** A word that names nothing rules nothing out. */
export function unknownBans(document: Document): Finding[] {
  return forbidCommentsIn(document).flatMap((comment) => {
    const word = wordsOf(comment).find((each) => !banNamed(each));
    if (word === undefined) return [];
    return finding('misread', startOf(document), comment, {
      headline: `lam cannot forbid ${quote(word)}.`,
      advice: `Write ${listOf([...FEATURES.map(quote), 'the operator of a step, such as `=*>`'], 'or')}.`,
    });
  });
}
