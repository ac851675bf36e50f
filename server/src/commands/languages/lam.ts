/** What the operations do with a file in lam's own language, which takes them all. */
import { printResult } from '../../edits/rewrite';
import type { Document } from '../../model/document';
import { entryPointsOf } from '../../model/entry-points';
import { isHomework } from '../../model/homework';
import type { Item } from '../../model/item';
import { readingOf } from '../../model/reading';
import { withShadowedRenamed } from '../../model/shadowed-variables';
import { isOfBlock } from '../../syntax/split/split';
import { UsageError } from '../options';
import { reportComparison } from '../run/comparison';
import { describeGarbage } from '../run/evaluation';
import { reportEvaluation } from '../run/normal-form';
import { overruledFlags } from '../unheeded-flags';
import type { Support } from './language';

export const LAM_SUPPORT: Support = {
  objectToItem: (name, { kind, document }) =>
    (name === 'steps' || name === 'stepper') && isOfBlock(kind) && isHomework(document)
      ? { headline: 'lam does not show the steps of a block in homework, since they are the answer.' }
      : undefined,
  overruledFlags,
  requireEntryPoints,
  listedByEval: ({ terms }) => terms,
  isRunByEval: ({ kind }) => kind === 'term',
  isStandalone: () => true,
  valueOf: (item, options) => (options.compare ? reportComparison : reportEvaluation)(item, options),
  print: (item, normalForm, ascii) => printResult(item, withShadowedRenamed(item, normalForm), ascii),
  printReading: (item, normalForm) => printResult(item, readingOf(item, normalForm)),
  describeGarbage,
};

function requireEntryPoints(document: Document): readonly Item[] {
  const entryPoints = entryPointsOf(document);
  if (entryPoints.length > 0) return entryPoints;
  throw new UsageError('There is no bare term and no `main` to certify. Pick a definition with --name.');
}
