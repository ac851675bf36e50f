/** An item's type and its expected values, with all the diagnostics of its file. */
import { expectationsBelow } from '../../model/expectations';
import { allFindings } from '../diagnose';
import { supportFor } from '../languages/language';
import { operation } from '../operation';
import { ALL_STEPS, amount, choice, toggle } from '../options';
import { type ItemReport, type Result, solutionFields } from '../report';
import { reportExpectations } from '../run/expectation';
import { skippedExpectations } from '../unheeded-flags';
import { appliesPaper, beyondPaper, paperFields } from './explain';

export const check = operation({
  options: {
    strict: toggle('make a recursive type an error'),
    allSteps: ALL_STEPS,
    maxSteps: amount({ about: 'change the limit on the steps for an expected value' }),
    maxMemory: amount({
      argument: 'megabytes',
      about: 'change the limit on the memory for it (default: 1024)',
    }),
    algorithm: choice(['levels', 'paper'], {
      about: "the depth graph, or the paper's own",
      default: 'levels',
    }),
  },
  command: {
    about: 'show types and diagnostics',
    example: "-e 'two = \\f x. f (f x)'",
    flags: ['full', 'general', 'watch', 'json'],
    fields: (item, request) =>
      request.algorithm === 'paper' && appliesPaper(item)
        ? paperFields(item, request)
        : solutionFields(item, request),
    diagnose: (document, request) => [
      ...allFindings(document, request),
      ...skippedExpectations(document),
      ...(request.algorithm === 'paper' ? beyondPaper(document) : []),
    ],
  },
  async run(item, request): Promise<Partial<ItemReport> & Result> {
    if (expectationsBelow(item).length > 0)
      return { expected: await reportExpectations(item, request.limits) };
    return supportFor(item.document).judge?.(item, request) ?? {};
  },
});
