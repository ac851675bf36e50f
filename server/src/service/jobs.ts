/** The long work that a user asks for by a command. Each job starts from the text, so that it can run apart and be cancelled. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { lastAtMost } from '../base/collections';
import { shorten } from '../base/text';
import { traceOf } from '../commands/by-paper';
import { evaluate } from '../commands/evaluation';
import { exportItem } from '../commands/export';
import { findOracleUse } from '../commands/oracle';
import { describeOracleUse, describeRun } from '../commands/summary';
import { Refusal } from '../diagnostics/refusal';
import { styleOf } from '../edits/rewrite';
import type { Context } from '../ide/common/context';
import { toLsp } from '../ide/diagnostics';
import { Document } from '../model/document';
import type { Item } from '../model/item';
import { LINE_WIDTH, printBareTerm, sketch } from '../syntax/print';
import { printType } from '../term/type';

export interface JobInput extends Omit<Context, 'document'> {
  readonly text: string;
  readonly position: Position;
}

export interface JobResult {
  /** One line for a notification. */
  readonly summary: string;
  /** The whole result: a normal form, a decorated term, a trace or an SVG picture. */
  readonly text: string;
  readonly diagnostics?: Diagnostic[];
}

const LONGEST_SUMMARY = 200;

const JOBS = {
  evaluate({ document }: Context, item: Item): JobResult {
    const result = evaluate(document, item);
    const text = printBareTerm(result.term, styleOf(document, item));
    const names = result.names.map((name) => `${shorten(name, 40)} = `).join('');
    return {
      summary: `${names}${shorten(text, LONGEST_SUMMARY)}  (${describeRun({ ...result, ...document.outcomeOf(item) })})`,
      text,
    };
  },

  showOracle(context: Context, item: Item): JobResult {
    const { decoration, findings, ...counts } = findOracleUse(context.document, item);
    const use = describeOracleUse({ ...counts, boxes: decoration.boxes, minimal: decoration.isMinimal });
    return {
      summary: `In linear logic: ${use}. The type is ${shorten(printType(decoration.type), LONGEST_SUMMARY)}.`,
      text: printBareTerm(decoration.term, { ...styleOf(context.document, item), width: LINE_WIDTH }),
      diagnostics: findings.map((found) => toLsp(context, found)),
    };
  },

  trace({ document }: Context, item: Item): JobResult {
    return { summary: titleOf(item), text: traceOf(document, item) };
  },

  async diagram({ document }: Context, item: Item): Promise<JobResult> {
    return { summary: titleOf(item), text: await exportItem(document, item, 'svg') };
  },
};

export type Job = keyof typeof JOBS;

function titleOf({ name, tree }: Item): string {
  return name ?? (tree ? sketch(tree.term) : '');
}

/** On the item at the position, or else the nearest above it. */
export async function runJob(job: Job, { text, position, ...rest }: JobInput): Promise<JobResult> {
  const document = new Document(text);
  const near = document.items.at(
    Math.max(
      0,
      lastAtMost(document.items, document.lines.offset(position), ({ start }) => start),
    ),
  );
  const item = near?.kind === 'signature' ? document.subjectOf(near) : near;
  if (!item) throw new Refusal(document.refusal?.message ?? 'There is no term at the cursor.');
  return JOBS[job]({ ...rest, document }, item);
}
