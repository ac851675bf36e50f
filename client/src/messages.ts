/** What the panel about a term, and whoever has the editor, ask of each other. */
import type { CodeAction } from 'vscode-languageserver-types';
import type { Span } from '../../server/src/base/span';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';

export type ViewName = 'diagram' | 'steps' | 'graph';

/** A result, why there is none, or nothing if a later call has taken the place of this one. */
export type Answer = JobResult | { readonly notice: string } | undefined;

export interface PanelOwner {
  /** Runs a command of the server on the item at the cursor. */
  run(command: string, options: JobOptions): Promise<Answer>;
  /** A span of the text that the latest result is about. */
  select(span: Span): void;
  /** An action that came with the latest result. */
  apply(action: CodeAction): void;
  save(fileName: string, svg: string): void;
}

export interface Panel {
  /** The text has changed, or is another file's, and a refresh will follow. */
  outdate(): void;
  /** The cursor has moved, or the text has changed. */
  refresh(): void;
  open(view: ViewName, takesKeys: boolean): void;
}
