/** The steps of a reduction, for an editor. */
import * as v from 'valibot';
import { printResult, styleOf } from '../../edits/rewrite';
import { fingerprintOfItem } from '../../model/fingerprint';
import { isRunnable } from '../../model/obstacles';
import { readingOf } from '../../model/reading';
import { LINE_WIDTH } from '../../syntax/print/print';
import { operation } from '../operation';
import { amount, index, STRATEGY } from '../options';
import type { Reduction } from '../report';
import { betaRun, type NealRun, nealRun, strategyFor } from '../run/steps';

export const steps = operation({
  options: { strategy: STRATEGY, maxSteps: amount() },
  job: {
    command: 'lam.steps',
    progress: 'Reducing',
    result: 'text',
    title: 'steps of %.lam',
    applies: isRunnable,
    offers: [
      { title: 'Steps', kind: 'source.steps', options: { strategy: 'normal' } },
      { title: 'Steps in NEAL', palette: 'lam.showSteps' },
    ],
  },
  run(item, request): Reduction | NealRun {
    const strategy = strategyFor(item, request);
    return strategy
      ? betaRun(item, strategy, request).reduction
      : nealRun(item, { ...styleOf(item), width: LINE_WIDTH });
  },
});

/** Its text is the reading of the normal form, if that is reached. */
export const stepper = operation({
  options: {
    strategy: STRATEGY,
    maxSteps: amount(),
    /** Which of the redexes each of the first steps takes. */
    choices: { schema: v.pipe(v.array(index), v.readonly()), expected: 'an array of indices' },
  },
  job: {
    command: 'lam.stepper',
    progress: 'Reducing',
    result: 'file',
    title: 'steps of %',
    applies: isRunnable,
  },
  run(item, { strategy = 'normal', choices = [], maxSteps }) {
    const { reduction, normalForm, redexes } = betaRun(item, strategy, { choices, maxSteps });
    return {
      reduction: { ...reduction, fingerprint: fingerprintOfItem(item) },
      redexes,
      text: normalForm && printResult(item, readingOf(item, normalForm)),
    };
  },
});
