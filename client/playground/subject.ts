/** What the panel knows about the item at the cursor. */
import {
  type CodeAction,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  type Position,
  type Range,
} from 'vscode-languageserver-protocol';
import type { Overview } from '../../server/src/ide/overview';
import type { Editor } from './editor';

export interface Subject {
  /** There is none outside a term. */
  readonly overview?: Overview;
  /** Why there is no overview, or a warning about something that the item uses. */
  readonly notice?: string;
  readonly problems: readonly Diagnostic[];
  /** The edits that are on offer. */
  readonly actions: readonly CodeAction[];
  /** About the part of the item that the cursor is on. */
  readonly hover?: Hover;
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;

export function contains({ start, end }: Range, position: Position): boolean {
  return !isBefore(position, start) && !isBefore(end, position);
}

/** Those in the item, and on the cursor's line. The marks of a decoration are none. */
export function problemsAt(
  { diagnostics = [], cursor }: Editor,
  overview: Overview | undefined,
): Diagnostic[] {
  return diagnostics.filter(
    ({ range, severity }) =>
      severity !== DiagnosticSeverity.Information &&
      ((range.start.line <= cursor.line && cursor.line <= range.end.line) ||
        (overview && contains(overview.range, range.start))),
  );
}

const MOST_PROBLEMS_WITH_FIXES = 3;

/** At the cursor, and the fixes of the problems wherever those are. */
export async function actionsAt(
  { connection, selection }: Editor,
  problems: readonly Diagnostic[],
): Promise<CodeAction[]> {
  const ask = (range: Range, only?: string[]): Promise<CodeAction[] | undefined> =>
    connection.ask<CodeAction[]>('codeAction', { range, context: { diagnostics: [], only } });
  const found = await Promise.all([
    ask(selection),
    ...problems.slice(0, MOST_PROBLEMS_WITH_FIXES).map(({ range }) => ask(range, ['quickfix'])),
  ]);
  const edits = found.flatMap((actions) => actions?.filter(({ command }) => !command) ?? []);
  return edits.filter(({ title }, index) => edits.findIndex((other) => other.title === title) === index);
}

/** The fix that gets a button of its own. The other edits stand in a menu. */
export function bestFixOf({ actions }: Subject): CodeAction | undefined {
  const fixes = actions.filter(({ kind }) => kind === 'quickfix');
  return fixes.find(({ isPreferred }) => isPreferred) ?? fixes.at(0);
}

export function isOffered({ overview }: Pick<Subject, 'overview'>, command: string, to?: string): boolean {
  return overview?.offers.some((offer) => offer.command === command && offer.to === to) ?? false;
}

export function isSomewhereUnsafe({ overview }: Subject): boolean {
  return overview?.safety?.answers.some(({ verdict }) => verdict !== 'safe') ?? false;
}
