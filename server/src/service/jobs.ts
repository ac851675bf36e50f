/** An operation that a user asks for in an editor. It runs on a worker of its own, so that it can be cancelled. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { printMessage } from '../base/message';
import { plural, withoutBackticks } from '../base/text';
import { refusalOfItem } from '../commands/hvm4';
import { IMPLEMENTATIONS } from '../commands/implementations';
import { type Job, type OperationName, OPERATIONS } from '../commands/operations';
import type { RunOptions } from '../commands/options';
import { reportOf, type Result } from '../commands/report';
import { distinct, type Finding } from '../diagnostics/diagnostic';
import { warningsBehind } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { placeName, titleOf } from '../diagnostics/wording';
import type { Context } from '../ide/common/context';
import { toLsp } from '../ide/diagnostics';
import { Document } from '../model/document';
import { termAbove } from '../model/expectations';
import type { Item } from '../model/item';

export interface JobResult extends Pick<
  Result,
  'reduction' | 'graph' | 'overview' | 'comparison' | 'isSolved'
> {
  /** One line for a notification, or else what the item is called. */
  readonly summary: string;
  /** The whole result: a normal form, a decorated term, a trace or an SVG picture. */
  readonly text: string;
  /** Lines that say how to read that. */
  readonly legend?: string;
  /** Marks to show in the document. */
  readonly diagnostics?: Diagnostic[];
  /** For a job that runs the term: the first warning about it or about what it uses. */
  readonly warning?: string;
}

export type JobOptions = Pick<
  RunOptions,
  'to' | 'types' | 'strategy' | 'choices' | 'maxSteps' | 'machine' | 'step' | 'valueOfMain'
>;

/** On the item at the position, or else the nearest above it. */
export async function runJob(
  name: OperationName,
  context: Context,
  position: Position,
  options: JobOptions,
): Promise<JobResult> {
  const { document } = context;
  const near = document.itemAbove(document.lines.offset(position)) ?? document.items.at(0);
  const item = near && subjectOfJob(near);
  if (!item?.isTerm) throw new Refusal(document.fault ?? 'There is no term at the cursor.');
  const runOptions = { ...options, inEditor: true };
  const refusal = refusalOfItem(name, item, runOptions);
  if (refusal) throw refusal;
  const operation = IMPLEMENTATIONS[name];
  const result = await operation.run(item, reportOf(item), runOptions);
  const { text = '', summary = titleOf(item), findings = [], ...forViews } = result ?? {};
  const marks = findings.filter(({ severity }) => severity === 'information');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  return {
    summary: withoutBackticks(summary),
    text: (OPERATIONS[name] as Job).result === 'prose' ? withoutBackticks(text) : text,
    ...forViews,
    diagnostics: forViews.legend ? marksIn(document, marks).map((found) => toLsp(context, found)) : undefined,
    warning: operation.runsTerm
      ? describeWarnings(document, [...warnings, ...warningsBehind([item])])
      : undefined,
  };
}

function subjectOfJob(item: Item): Item | undefined {
  if (item.kind === 'signature') return item.document.subjectOf(item);
  return item.kind === 'expectation' ? termAbove(item) : item;
}

/** A mark inside a definition is shown there too. */
function marksIn(document: Document, marks: readonly Finding[]): Finding[] {
  const insideDefinitions = marks.flatMap((found) => {
    const related = [{ ...found, message: 'It is needed for this use.' }];
    return found.related.map(({ anchor, span }) => ({ ...found, anchor, span, related }));
  });
  return distinct([...marks, ...insideDefinitions].filter(({ anchor }) => anchor.document === document));
}

function describeWarnings(document: Document, [first, ...others]: readonly Finding[]): string | undefined {
  if (!first) return undefined;
  const more = others.length > 0 ? ` This term has ${plural(others.length, 'more warning')}.` : '';
  const place = placeName(first.anchor, first.span, document);
  return withoutBackticks(`Warning on ${place}: ${printMessage(first, ' ')}${more}`);
}
