/** An item's type and its expected values, or the steps of a block, with all the diagnostics of its file. */
import { faultOfBlock } from '../../diagnostics/findings';
import { headerOf, stepsOf } from '../../model/blocks';
import { expectationsBelow, knownVerdictOf } from '../../model/expectations';
import type { Item } from '../../model/item';
import { allFindings } from '../diagnose';
import { supportFor } from '../languages/language';
import { operation } from '../operation';
import { ALL_STEPS, amount, choice, toggle } from '../options';
import { type ItemReport, type Result, solutionFields, type VerdictReport } from '../report';
import { judgePending } from '../run/expectation';
import { skippedExpectations } from '../unheeded-flags';
import { appliesPaper, beyondPaper, paperFields } from './explain';

export const check = operation({
  options: {
    strict: toggle('make a recursive type an error'),
    allSteps: ALL_STEPS,
    maxSteps: amount({ about: 'change the limit on the steps for an expected value or a written step' }),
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
    select: ({ items }) => items.filter(({ kind }) => ['definition', 'term', 'block'].includes(kind)),
    fields(item, request) {
      if (item.kind === 'block') return {};
      const fieldsOf = request.algorithm === 'paper' && appliesPaper(item) ? paperFields : solutionFields;
      return fieldsOf(item, request);
    },
    diagnose: (document, request) => [
      ...allFindings(document, request),
      ...skippedExpectations(document),
      ...(request.algorithm === 'paper' ? beyondPaper(document) : []),
    ],
  },
  async run(item, request): Promise<Partial<ItemReport> & Result> {
    const below = item.kind === 'block' ? stepsOf(item) : expectationsBelow(item);
    await judgePending(below, request.limits);
    if (item.kind === 'block') return { block: reportBlock(item) };
    if (below.length > 0) return { expected: below.map(reportVerdict<'mismatch'>) };
    return supportFor(item.document).judge?.(item, request) ?? {};
  },
});

function reportVerdict<Failed extends string>(item: Item): VerdictReport<Failed> {
  const verdict = (knownVerdictOf(item)?.kind ?? 'undecided') as VerdictReport<Failed>['verdict'];
  return { range: item.document.lines.range(item), verdict };
}

function reportBlock(block: Item): ItemReport['block'] {
  const steps = stepsOf(block).map(reportVerdict<'wrong'>);
  return { name: headerOf(block).name, holds: !faultOfBlock(block), steps };
}
