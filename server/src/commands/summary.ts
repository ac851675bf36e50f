/** Results in a few words, the same in the terminal and the editor. */
import { plural } from '../base/text';
import type { ItemReport } from './report';

export function describeRun({
  engine,
  verdict,
  betaSteps = 0,
  interactions = 0,
}: Pick<ItemReport, 'engine' | 'verdict' | 'betaSteps' | 'interactions'>): string {
  const steps = plural(betaSteps, 'β step');
  if (engine === 'abstract') return `${steps}, ${plural(interactions, 'interaction')}, no oracle`;
  return `${steps} on the lazy evaluator${verdict === 'eal' || verdict === 'stratified' ? '' : ', since the term is not certified'}`;
}

export function describeOracleUse({
  derelictions = 0,
  diggings = 0,
  boxes = 0,
  minimal,
}: Pick<ItemReport, 'derelictions' | 'diggings' | 'boxes' | 'minimal'>): string {
  const counts = [
    plural(derelictions, 'dereliction'),
    plural(diggings, 'digging'),
    plural(boxes, 'box', 'boxes'),
  ];
  return counts.join(', ') + (minimal ? '' : '; not proved minimal, since time ran out');
}
