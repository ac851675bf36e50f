/** A program that reaches a part of HVM4's language which lam does not judge. */
import type { Message } from '../base/message';
import { capitalised } from '../base/text';
import type { Unsupported } from '../certify/flow-cache';
import type { Item } from '../model/item';
import { type Finding, finding } from './diagnostic';
import { placeName, subjectOf } from './wording';

const FEATURES: Record<Unsupported['feature'], string> = {
  superposition: 'a superposition',
  'dynamic label': 'a dynamic label',
  'unscoped variable': 'an unscoped variable',
  'stuck term': 'a stuck term, `^`',
  'guarded reduction': 'a guarded reduction, `~>`',
  priority: 'a priority, `↑`',
  wildcard: 'the wildcard `*`',
  primitive: 'a primitive',
  equation: 'a `===` on lists or natural numbers',
  'copied stuck term': 'a stuck term that is copied',
  'copied strictness': 'a strict binding inside a function that is copied',
  'copied equation': 'a `===` inside a function that is copied',
  'mixed match': 'a match of a number against a constructor',
  'equation of functions': 'a `===` on functions',
};

type Explanation = Omit<Message, 'headline'>;

const NO_RULE: Explanation = {
  reason:
    'lam compares a run with the value that ordinary evaluation gives, and that has no rule for this feature.',
  commandAdvice: '`lam certify --name` judges any definition that does not reach it.',
};

const DEFECTS: Partial<Record<Unsupported['feature'], Explanation>> = {
  equation: {
    reason:
      'HVM4 marks its answer, and all that depends on it, with `↑`. It prints a field that is so marked without evaluating it.',
    advice: 'Compare with a function of your own.',
  },
  'copied stuck term': {
    reason:
      'Evaluation can stop at this term, for want of a definition, a number or a constructor. HVM4 cannot copy it, and prints the unfinished copy.',
    advice:
      'If the result is a function, give it its arguments. Otherwise check the names and the values that come here.',
  },
  'copied strictness': {
    reason:
      'If the value of `!!`, or the argument of `λ{f}`, depends on the variable of a function that is being copied, the newer HVM4 crashes or never ends.',
    advice: 'Write `!` for `!!`, or `f` for `λ{f}`.',
  },
  'copied equation': {
    reason:
      'If its right side depends on the variable of a function that is being copied, the newer HVM4 can give a wrong answer, with no error.',
    advice: 'Compare numbers with `==`, and anything else with a function of your own.',
  },
  'equation of functions': {
    reason:
      'After 65,535 pairs of functions, commit 563293d of HVM4 takes the variable of one for that of another.',
    advice: 'Compare data that stands for the functions.',
  },
  'mixed match': {
    reason:
      'The newer HVM4 stores the name of a constructor as a small number, such as 2 for `[]`, and a match takes the one for the other.',
    advice: 'Put each number that can come here into a constructor, as in `#Num{n}`.',
  },
};

const ownerOf = (item: Item, { site }: Unsupported): Item => item.transitiveDependencies()[site.definition];

/** In one sentence. */
export function summariseUnsupported(item: Item, verdict: Unsupported): string {
  const place = placeName(ownerOf(item, verdict), verdict.site, item.document);
  const feature = FEATURES[verdict.feature];
  // A sign after the name stands between two commas.
  return `It can reach ${feature}${feature.includes(',') ? ',' : ''} on ${place}.`;
}

/** It stands at the feature, unless that is in another file. */
export function wordUnsupported(item: Item, verdict: Unsupported): Finding {
  const { feature, site } = verdict;
  const owner = ownerOf(item, verdict);
  const said = {
    headline: `${subjectOf(item)} is not judged, since it can reach ${FEATURES[feature]}.`,
    ...(DEFECTS[feature] ?? NO_RULE),
  };
  const related = [{ anchor: owner, span: site, message: `${capitalised(FEATURES[feature])}.` }];
  return owner.document === item.document
    ? finding('unsupported', owner, site, said)
    : finding('unsupported', item, item.head, { ...said, related });
}
