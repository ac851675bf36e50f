/** Words the claims that do not hold: NEAL annotations, and signatures. */
import { lastAtMost } from '../../base/collections';
import { capitalised, quote, times } from '../../base/text';
import { infer, type Meaning } from '../../infer/index';
import type { Item } from '../../model/item';
import { aliasesAround } from '../../model/types/aliases';
import { kindOf, meaningOf, outcomeOf, problemIn } from '../../model/types/check';
import type { NealFault } from '../../neal/kernel';
import type { TermTree } from '../../syntax/parse/parsed';
import { withAliases } from '../../term/aliases';
import { type Name, nameOf } from '../../term/term';
import { hasQuantifier, printType } from '../../term/type';
import { definedHere, type Finding, finding } from '../diagnostic';
import { describeTerm } from '../wording';
import { wordSignature } from './signature';

const MOST_FAULTS = 100;

export function falseClaims(item: Item): Finding[] {
  const claim = item.isTerm ? outcomeOf(item).falseClaim : undefined;
  if (!claim) return [];
  if (claim.kind === 'annotations')
    return claim.faults.slice(0, MOST_FAULTS).map((fault) => wordFault(item, fault));
  if (claim.kind === 'use') return [wordMisuse(item, item.tree as TermTree)];
  return claim.refuted.map((signature) => wordSignature(item, item.tree as TermTree, signature));
}

function wordFault(item: Item, fault: NealFault): Finding {
  switch (fault.code) {
    case 'used-twice': {
      const [first, second, ...others] = fault.occurrences;
      const name = nameOf(first);
      const message = `${quote(name)} is also used here.`;
      const related = [first, ...others.slice(0, 10)].map((span) => ({ anchor: item, span, message }));
      return finding(fault.code, item, second, {
        headline: `${quote(name)} is used ${times(fault.occurrences.length)}.`,
        reason: 'NEAL lets a variable be used only once.',
        advice: `Copy it with a contraction, ${quote(`[…]_{${name}=${name}1,${name}2}`)}.`,
        related,
      });
    }
    case 'missing-door': {
      const [first] = fault.occurrences;
      const name = nameOf(first);
      const outsider =
        first.kind === 'name' && kindOf(item, name) === 'open'
          ? 'has free variables'
          : 'comes from outside this box';
      return finding(fault.code, item, first, {
        headline: `${quote(name)} has no door.`,
        reason: `It ${outsider}, so it must enter the box by one.`,
        advice:
          fault.box.doors.length > 0
            ? `Add ${quote(`${name}/${name}`)} to the list of doors after the box.`
            : `Add ${quote(`[${name}/${name}]`)} after the box.`,
        related: [{ anchor: item, span: fault.box, message: 'This is the box.' }],
      });
    }
    case 'unused-door':
      return finding(fault.code, item, fault.door.binder, {
        headline: `The door ${quote(fault.door.binder.name)} is not used.`,
        reason: 'NEAL has no idle doors.',
        advice: 'Drop it, or use it inside its box.',
      });
    default: {
      const subject = describeTerm(item, fault.term);
      const [actual, expected] = [fault.actual, fault.expected].map((type) =>
        quote(printType(hasQuantifier(type) ? withAliases(type, aliasesAround(item)) : type)),
      );
      const messages = {
        'box-applied':
          fault.term.kind === 'box'
            ? {
                headline: `${capitalised(subject)} is a box, and a box is not a function.`,
                reason: 'It can be opened only by passing it through a door.',
              }
            : {
                headline: `${capitalised(subject)} has the type ${actual}, so it cannot be applied here.`,
                advice: 'Pass it through the door of a box, and apply it inside.',
              },
        'contraction-needs-box': {
          headline: 'This cannot be contracted.',
          reason: `Only a value whose type starts with \`!\` can be, and ${subject} has the type ${actual}.`,
          advice: 'Put a box around it.',
        },
        'door-needs-box': {
          headline: 'This cannot enter by a door.',
          reason: `A door takes one \`!\` off its value for each box, so this one needs ${expected}, but ${subject} has the type ${actual}.`,
          advice: 'Put a box around it.',
        },
        'argument-mismatch': {
          headline: 'This has the wrong type.',
          reason: `${fault.parent === fault.term ? 'Its place wants' : fault.parent.kind === 'choice' ? 'The other choice has' : 'The function takes'} ${expected}, but ${subject} has the type ${actual}.`,
        },
      };
      return finding(fault.code, item, fault.term, messages[fault.code]);
    }
  }
}

/** Blames the first use with which the annotations have no solution, while the later ones may have any type. */
function wordMisuse(item: Item, { term, names }: TermTree): Finding {
  const uses = names.filter(({ name }) => meaningOf(item, name) !== 'free');
  const problem = problemIn(item, term, true);
  const failsUpTo = (last: Name): boolean => {
    const limited = (use: Name): Meaning =>
      use.start > last.start && problem.meaningOf(use) !== 'free' ? 'unknown' : problem.meaningOf(use);
    const sites =
      problem.sites &&
      new Map(
        Array.from(problem.sites, ([node, site]) => [
          node,
          node.start > last.start ? { conversions: site.conversions } : site,
        ]),
      );
    return !infer(term, { ...problem, meaningOf: limited, sites }).hasDepths;
  };
  const use = uses[lastAtMost(uses, 0, (last) => Number(failsUpTo(last))) + 1];
  const target = item.targetOf(use.name);
  const related = target ? [definedHere(target)] : [];
  return finding('use-mismatch', item, use, {
    headline: `${quote(use.name)} does not fit here.`,
    reason: 'It has no type that fits the boxes written around it and its arguments.',
    advice: 'Erase the annotations, or infer them again.',
    related,
  });
}
