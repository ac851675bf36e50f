import { shorten } from '../base/text';
import type { Job, JobOptions, JobResult } from '../service/jobs';

/** How each job shows in the editor. */

export interface JobKind {
  readonly progress: string;
  /** What a client is told in a notification, if it has no view of its own for the result. */
  readonly tells?: (result: JobResult) => string;
}

const LONGEST_MESSAGE = 4_000;
const whole = ({ text }: JobResult): string => shorten(text, LONGEST_MESSAGE);

export const JOB_KINDS: Record<Job, JobKind> = {
  evaluate: { progress: 'Evaluating', tells: ({ summary }) => summary },
  certify: { progress: 'Certifying', tells: whole },
  showOracle: {
    progress: 'Looking for the fewest derelictions and diggings',
    tells: (result) => `${result.summary}\n${whole(result)}`,
  },
  generalType: { progress: 'Working out the general type', tells: whole },
  story: { progress: 'Explaining', tells: whole },
  steps: { progress: 'Reducing' },
  export: { progress: 'Exporting' },
  trace: { progress: "Running the paper's algorithm" },
  diagram: { progress: 'Drawing' },
};

export function jobOptionsOf(given: unknown): JobOptions {
  const { to, types } = (given ?? {}) as Record<string, unknown>;
  return { to: to === 'latex' || to === 'hvm' ? to : 'svg', types: types !== false };
}
