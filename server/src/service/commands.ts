/** The commands of the terminal and the library, as one worker runs them. */
import type { BirpcReturn } from 'birpc';
import { withSolver } from '../base/solver';
import { runCommand } from '../commands/commands';
import { Grader } from '../commands/grading/grader';
import { Handout } from '../commands/grading/handout';
import type { NamedText, Rubric } from '../commands/grading/marks';
import { GRADE_OPTIONS, type GradeOptions } from '../commands/grading/options';
import type { CommandName, CommandRequest } from '../commands/operations';
import type { FileReport } from '../commands/report';
import { type OnProgress, parseRequest } from '../commands/request';
import { Document } from '../model/document';
import { directImportsOf } from '../model/imports/direct-imports';
import { TYPED_LIBRARY } from '../model/imports/shipped';
import { Workspace } from '../model/workspace';
import type { Owner } from './messages';

const PROGRESS_MILLISECONDS = 100;

export class CommandRunner {
  private readonly workspace: Workspace;
  private grader: Grader | undefined;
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

  /** It is read afresh, since the files that it imports may have changed. */
  async readHandout(handout: NamedText, options: GradeOptions): Promise<Rubric> {
    const { workspace } = this;
    const request = parseRequest({ options: GRADE_OPTIONS }, options);
    workspace.configure(request);
    workspace.invalidateAll();
    const document = await this.withImports(new Document(workspace, handout.path, handout.text, []));
    const read = await withSolver(() => new Handout(document));
    this.grader = new Grader(read, request.limits);
    return { tests: read.tests.map(({ name, points }) => ({ name, points })), warnings: read.warnings };
  }

  /** For each test, why it fails. A worker that has replaced another has yet to read the handout. */
  async grade(
    handout: NamedText,
    options: GradeOptions,
    submission: NamedText,
  ): Promise<(string | undefined)[]> {
    if (!this.grader) await this.readHandout(handout, options);
    const grader = this.grader as Grader;
    const reasons: (string | undefined)[] = [];
    for await (const failure of grader.failuresOf(await this.withImports(grader.read(submission))))
      reasons.push(failure?.reason);
    return reasons;
  }

  private async withImports(document: Document): Promise<Document> {
    const paths = directImportsOf(document).flatMap(({ path }) => path ?? []);
    await this.workspace.load([...paths, this.workspace.pathOfShipped(TYPED_LIBRARY)], this.owner);
    return document;
  }

  private readonly progress: OnProgress = (advance) => {
    if (Math.abs(Date.now() - this.lastProgress) < PROGRESS_MILLISECONDS) return;
    this.lastProgress = Date.now();
    void this.owner.progress.asEvent(advance);
  };
}
