/** The commands of the terminal and the library, as one worker runs them. */
import type { BirpcReturn } from 'birpc';
import { runCommand } from '../commands/commands';
import type { CommandName, CommandRequest } from '../commands/operations';
import type { FileReport } from '../commands/report';
import type { OnProgress } from '../commands/request';
import { Workspace } from '../model/workspace';
import type { Owner } from './messages';

const PROGRESS_MILLISECONDS = 100;

export class CommandRunner {
  private readonly workspace: Workspace;
  /** `performance` would have to be loaded first, and a clock that is set back or forth costs only one more report. */
  private lastProgress = Date.now();

  constructor(
    private readonly owner: BirpcReturn<Owner>,
    library: string,
  ) {
    this.workspace = new Workspace({}, library);
  }

  command(name: CommandName, text: string, options: CommandRequest): Promise<FileReport> {
    const { owner, workspace, progress } = this;
    return runCommand(name, text, options, { files: owner, workspace, progress });
  }

  private readonly progress: OnProgress = (advance) => {
    if (Math.abs(Date.now() - this.lastProgress) < PROGRESS_MILLISECONDS) return;
    this.lastProgress = Date.now();
    void this.owner.progress.asEvent(advance);
  };
}
