/** The operations without their code, for the front ends, which load no analysis. The build writes the JSON. */
import type { Command, Job, Offer } from './operation';
import type { CommandName, JobName, JobOptions } from './operations';
import type { Option } from './options';
import catalogue from './catalogue.generated.json';

export type CommandEntry = Pick<Command, 'about' | 'example' | 'flags' | 'takesOneInput'> & {
  readonly options: Record<string, Pick<Option, 'flag'>>;
};
export type JobEntry = Omit<Job, 'applies' | 'offers'> & {
  readonly name: JobName;
  readonly offers?: readonly Offer<JobOptions>[];
};

interface Catalogue {
  readonly commands: Record<CommandName, CommandEntry>;
  readonly jobs: Record<JobName, JobEntry>;
  readonly grade: CommandEntry['options'];
}

export const { commands: COMMANDS, jobs: JOBS, grade: GRADE_FLAGS } = catalogue as unknown as Catalogue;

/** By the server's command. */
export function jobFor(command: string | undefined): JobEntry | undefined {
  return Object.values(JOBS).find((job) => job.command === command);
}
