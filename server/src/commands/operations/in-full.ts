/** The whole of what a diagnostic or a hover cuts short. */
import { isJudgedOnInputs, judgeOnInputs } from '../../certify/library';
import { analyseForHvm, failsRequirement } from '../../certify/safety';
import { unsafeInLibrary } from '../../diagnostics/checks/library';
import type { Code, Finding } from '../../diagnostics/diagnostic';
import { findingsOf } from '../../diagnostics/findings';
import { Refusal } from '../../diagnostics/refusal';
import { wordUnsafe } from '../../diagnostics/safety';
import { wordDepths } from '../../diagnostics/story';
import { MOST_STEPS } from '../../diagnostics/wording';
import { outcomeOf } from '../../model/types/check';
import { isTypedAsWritten } from '../../model/types/outcome';
import { generalTypeOf, typingOf } from '../../model/types/solution';
import { operation } from '../operation';
import { inFull } from '../report';

const HAS_STORY: readonly Code[] = ['not-eal', 'untypeable', 'uncertified'];

export const story = operation({
  job: {
    command: 'lam.story',
    progress: 'Explaining',
    result: 'prose',
    title: 'every step for %.txt',
    applies: (item) => findingsOf(item).some((found) => HAS_STORY.includes(found.code) && isAbridged(found)),
    offers: [{ title: 'Show every step of the explanation', kind: 'quickfix' }],
  },
  run(item) {
    if (failsRequirement(item)) {
      analyseForHvm(item);
      return wordUnsafe(item, item.document.required, true);
    }
    const warning = isJudgedOnInputs(item) && judgeOnInputs(item) && unsafeInLibrary(item, true);
    if (warning) return warning;
    if (outcomeOf(item).kind === 'untyped') return wordDepths(item, true);
    throw new Refusal('There is no missing type to explain here.');
  },
});

function isAbridged({ anchor, related }: Finding): boolean {
  return related.length === MOST_STEPS || related.some((label) => label.anchor !== anchor);
}

export const generalType = operation({
  job: {
    command: 'lam.generalType',
    progress: 'Working out the general type',
    result: 'text',
    title: 'general type of %.txt',
    applies: (item) => item.name !== undefined && isTypedAsWritten(outcomeOf(item)),
    offers: [
      {
        title: 'Show the full general type',
        kind: 'refactor.show.generalType',
        palette: 'lam.showGeneralType',
      },
    ],
  },
  run(item) {
    const typing = typingOf(item);
    if (!typing) throw new Refusal('This has no type.');
    const general = generalTypeOf(item);
    return {
      general: { ...inFull(item, typing, general), conditions: general.conditions },
      solution: general.valuesIn(typing),
    };
  },
});
