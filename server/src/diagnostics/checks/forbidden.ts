/** What a comment such as `-- forbid: recursion` rules out. */
import type { Span } from '../../base/span';
import { listOf, quote } from '../../base/text';
import { ruleOfStep } from '../../model/blocks';
import type { Document } from '../../model/document';
import {
  type Ban,
  banNamed,
  bansOf,
  FEATURES,
  forbidCommentsIn,
  isHomework,
  wordsOf,
} from '../../model/homework';
import type { Item } from '../../model/item';
import { groupOf } from '../../model/types/groups';
import { typingOf } from '../../model/types/solution';
import type { TermTree } from '../../syntax/parse/parsed';
import { isNumeral } from '../../term/numeral';
import { operatorOf } from '../../term/step';
import { type Finding, finding, lineOf, startOf } from '../diagnostic';
import { subjectOf } from '../wording';

/** What stands above a comment is handed out, but for an import, whose usual place is the top. */
export function forbiddenUse(item: Item): Finding[] {
  const { document, kind } = item;
  if (!isHomework(document)) return [];
  const comments = forbidCommentsIn(document).filter(({ start }) => kind === 'import' || start < item.start);
  return breachesOf(item, bansOf(comments));
}

/** Where an item uses the feature, and what to say of that. */
type Breach = (item: Item, tree: TermTree) => readonly [Span, string] | undefined;

const BREACHES_OF_DEFINITION: Partial<Record<Ban, Breach>> = {
  numerals(item, { names }) {
    const use = names.find(({ name }) => isNumeral(name) && !item.targetOf(name));
    return use && [use, `This homework forbids numerals such as ${quote(use.name)}.`];
  },
  recursion(item, { names, selfReference }) {
    const use =
      selfReference ?? names.find(({ name }) => groupOf(item).includes(item.targetOf(name) as Item));
    return use && [use, `${subjectOf(item)} is recursive, which this homework forbids.`];
  },
  inference(item, { names, isNeal }) {
    const demand = `${subjectOf(item)} must have its boxes written out`;
    // The boxes of a definition are found anew at each use.
    const use = names.find(({ name }) => !item.isFree(name));
    if (use) return [use, `${demand}, so it cannot use ${quote(use.name)}.`];
    return !isNeal && typingOf(item)?.countBoxes().boxes ? [item.head, `${demand}.`] : undefined;
  },
};

export function breachesOf(item: Item, bans: ReadonlySet<Ban>): Finding[] {
  const { kind, tree } = item;
  const say = (span: Span, headline: string): Finding[] => [finding('forbidden', item, span, { headline })];
  const rule = ruleOfStep(item);
  if (rule && bans.has(rule.kind))
    return say(item.head, `This homework forbids the step ${quote(operatorOf(rule))}.`);
  if (kind === 'import' && bans.has('imports')) return say(lineOf(item), 'This homework forbids imports.');
  return [...bans].flatMap((ban) => {
    const breach = kind === 'definition' && tree && BREACHES_OF_DEFINITION[ban]?.(item, tree);
    return breach ? say(...breach) : [];
  });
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
