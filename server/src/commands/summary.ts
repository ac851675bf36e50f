/** Results in a few words, the same in the terminal and the editor. */
import { plural } from '../base/text';
import type { CertificateKind } from '../certify/certificate';
import type { Labelling } from '../term/program';
import type { ItemReport } from './report';

export function describeRun({
  engine,
  certificate,
  betaSteps = 0,
  interactions = 0,
}: Pick<ItemReport, 'engine' | 'certificate' | 'betaSteps' | 'interactions'>): string {
  const steps = plural(betaSteps, 'β step');
  if (engine === 'lazy')
    return `${steps} on the lazy evaluator${certificate === null ? ', since no certificate was found' : ''}`;
  return `${steps}, ${plural(interactions, 'interaction')}, no oracle${engine === 'unguarded' ? ' and no certificate, so it may be wrong' : ''}`;
}

const RUNTIMES: Record<Labelling, string> = {
  unique: 'HVM4, as `lam export --to hvm` writes it',
  source: "HVM's rules with a label for each variable in the source",
  one: "HVM's rules with one label for all fans",
};

/** Why it holds, and which runtime it speaks for. */
export function describeCertificate(kind: CertificateKind, labels: Labelling = 'unique'): string {
  if (kind === 'flow') return `by the flow analysis, for ${RUNTIMES[labels]}`;
  const reason = { eal: 'its EAL type', stratified: 'its recursive EAL type', depths: 'its depths' }[kind];
  return `by ${reason}, for Lamping's abstract algorithm`;
}

export const SCOPE_OF_CERTIFICATES =
  "A certificate is for the term as it stands. A function's certificate does not cover its arguments: certify the call, with `A | B` for either input.";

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
