/** The long work that a user asks for by a command. A job runs on a worker of its own, so that it can be cancelled. */
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { shorten } from '../base/text';
import { traceOf } from '../commands/by-paper';
import { evaluate } from '../commands/evaluation';
import { drawingOf } from '../commands/export';
import { findOracleUse } from '../commands/oracle';
import { describeOracleUse, describeRun } from '../commands/summary';
import { Refusal } from '../diagnostics/refusal';
import { styleOf } from '../edits/rewrite';
import type { Context } from '../ide/common/context';
import { toLsp } from '../ide/diagnostics';
import type { Item } from '../model/document';
import { renderDiagram } from '../render/diagram';
import { LINE_WIDTH, printBareTerm, sketch } from '../syntax/print';
import { printType } from '../term/type';
import { safetyReport } from './safety-report';

export interface JobResult {
  /** One line for a notification. */
  readonly summary: string;
  /** The whole result: a normal form, a decorated term, a trace or an SVG picture. */
  readonly text: string;
  readonly diagnostics?: Diagnostic[];
}

const LONGEST_SUMMARY = 200;

const JOBS = {
  evaluate(_: Context, item: Item): JobResult {
    const result = evaluate(item);
    const text = printBareTerm(result.term, styleOf(item));
    const names = result.names.map((name) => `${shorten(name, 40)} = `).join('');
    return {
      summary: `${names}${shorten(text, LONGEST_SUMMARY)}  (${describeRun(result)})`,
      text,
    };
  },

  certify(_: Context, item: Item): JobResult {
    return safetyReport(item);
  },

  showOracle(context: Context, item: Item): JobResult {
    const { decoration, findings, ...counts } = findOracleUse(item);
    const use = describeOracleUse({ ...counts, boxes: decoration.boxes, minimal: decoration.isMinimal });
    return {
      summary: `In linear logic: ${use}. The type is ${shorten(printType(decoration.type), LONGEST_SUMMARY)}.`,
      text: printBareTerm(decoration.term, { ...styleOf(item), width: LINE_WIDTH }),
      diagnostics: findings.map((found) => toLsp(context, found)),
    };
  },

  trace(_: Context, item: Item): JobResult {
    return { summary: titleOf(item), text: traceOf(item) };
  },

  async diagram(_: Context, item: Item): Promise<JobResult> {
    return { summary: titleOf(item), text: await renderDiagram(drawingOf(item)) };
  },
};

export type Job = keyof typeof JOBS;

function titleOf({ name, tree }: Item): string {
  return name ?? (tree ? sketch(tree.term) : '');
}

/** On the item at the position, or else the nearest above it. */
export async function runJob(job: Job, context: Context, position: Position): Promise<JobResult> {
  const { document } = context;
  const near = document.itemAbove(document.lines.offset(position)) ?? document.items.at(0);
  const item = near?.kind === 'signature' ? document.subjectOf(near) : near;
  if (!item) throw new Refusal(document.foreign?.message ?? 'There is no term at the cursor.');
  return JOBS[job](context, item);
}
