/** The long work that a user asks for by a command. A job runs on a worker of its own, so that it can be cancelled. */

import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { limitOf, withinLimits } from '../base/limits';
import { shorten, withoutBackticks } from '../base/text';
import { traceOf } from '../commands/by-paper';
import { evaluate, reductionOf } from '../commands/evaluation';
import { drawingOf, type ExportFormat, exportItem } from '../commands/export';
import { findOracleUse } from '../commands/oracle';
import { describeOracleUse, describeRun } from '../commands/summary';
import { blameDepths } from '../diagnostics/blame';
import { lineOf } from '../diagnostics/diagnostic';
import { Refusal } from '../diagnostics/refusal';
import { wordDepths } from '../diagnostics/story';
import { excerptOf, listSteps } from '../diagnostics/wording';
import { styleOf } from '../edits/rewrite';
import type { Context } from '../ide/common/context';
import { LONGEST_HINT } from '../ide/common/types';
import { toLsp } from '../ide/diagnostics';
import { printCondition } from '../infer/general-type';
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { generalTypeOf, typingOf } from '../model/solution';
import { renderDiagram } from '../render/diagram';
import { LINE_WIDTH, printBareTerm } from '../syntax/print';
import { printTypeWithin } from '../syntax/print-type';
import { elided } from '../term/abridge';
import { numeralValue } from '../term/numeral';
import { printType } from '../term/type';
import { safetyReport } from './safety-report';

export interface JobResult {
  /** One line for a notification. */
  readonly summary: string;
  /** The whole result: a normal form, a decorated term, a trace or an SVG picture. */
  readonly text: string;
  readonly diagnostics?: Diagnostic[];
}

export interface JobOptions {
  /** For `export`. */
  readonly to?: ExportFormat;
  /** `false` draws a diagram without its types. */
  readonly types?: boolean;
}

const LONGEST_SUMMARY = 200;

const JOBS = {
  evaluate(_: Context, item: Item): JobResult {
    const result = evaluate(item);
    // A browser's stack may be too small to print a numeral that it could compute.
    const value = numeralValue(result.term);
    const print = (): string => printBareTerm(result.term, styleOf(item));
    const text =
      value === undefined ? print() : (withinLimits(print) ?? `${item.lambdaSign ?? 'λ'}f x. f (f (…))`);
    const names = result.names.map((name) => `${shorten(name, 40)} = `).join('');
    return { summary: `${names}${shorten(text, LONGEST_SUMMARY)}  (${describeRun(result)})`, text };
  },

  certify(_: Context, item: Item): JobResult {
    const { summary, text } = safetyReport(item);
    return { summary: withoutBackticks(summary), text: withoutBackticks(text) };
  },

  showOracle(context: Context, item: Item): JobResult {
    const { decoration, findings, ...counts } = findOracleUse(item);
    const use = describeOracleUse({ ...counts, boxes: decoration.boxes, minimal: decoration.isMinimal });
    const insideDefinitions = findings.flatMap((found) =>
      found.related.map(({ anchor, span }) => ({
        ...found,
        anchor,
        span,
        related: [{ ...found, message: 'It is needed for this use.' }],
      })),
    );
    const marks = [...findings, ...insideDefinitions].filter(
      ({ anchor }) => anchor.document === context.document,
    );
    const distinct = new Map(
      marks.map((found) => [`${found.anchor.start + found.span.start} ${found.message}`, found]),
    );
    return {
      summary: `In linear logic: ${use}. The type is ${printType(elided(decoration.type, LONGEST_HINT))}.`,
      text: printBareTerm(decoration.term, { ...styleOf(item), width: LINE_WIDTH }),
      diagnostics: Array.from(distinct.values(), (found) => toLsp(context, found)),
    };
  },

  generalType(_: Context, item: Item): JobResult {
    const typing = typingOf(item);
    if (!typing) throw new Refusal('This has no type.');
    const general = generalTypeOf(item);
    const lines = [
      printTypeWithin(`${titleOf(item)} :`, general.type, LINE_WIDTH),
      ...Array.from(general.basis, ([name, type]) => printTypeWithin(`given ${name} :`, type, LINE_WIDTH)),
      ...general.conditions.map(
        (condition, index) =>
          `${index === 0 ? '\nwhere' : '     '} ${printCondition(condition).replace('>=', '≥')}`,
      ),
      `\nSolved by ${Array.from(general.valuesIn(typing), ([unknown, value]) => `${unknown} = ${value}`).join(', ')}.`,
    ];
    return { summary: titleOf(item), text: `${lines.join('\n')}\n` };
  },

  story(_: Context, item: Item): JobResult {
    const { pureVerdict } = outcomeOf(item);
    if (pureVerdict !== 'not-eal' && pureVerdict !== 'untypeable')
      throw new Refusal('There is no missing type to explain here.');
    const found = wordDepths(blameDepths(item), pureVerdict, Infinity);
    return { summary: titleOf(item), text: withoutBackticks(`${found.message}\n\n${listSteps(found)}\n`) };
  },

  steps(_: Context, item: Item): JobResult {
    const lines: string[] = [];
    try {
      for (const { rule, term } of reductionOf(item))
        lines.push(
          `${rule ? `-- by ${rule}` : `-- ${titleOf(item)}, in NEAL`}\n${printBareTerm(term, { ...styleOf(item), width: LINE_WIDTH })}\n`,
        );
    } catch (error) {
      lines.push(`-- ${limitOf(error).message}\n`);
    }
    return { summary: titleOf(item), text: lines.join('\n') };
  },

  async export(_: Context, item: Item, { to = 'svg', types }: JobOptions): Promise<JobResult> {
    const { text, warnings } = await exportItem(item, to, types);
    return { summary: withoutBackticks(warnings.at(0)?.message ?? ''), text };
  },

  trace(_: Context, item: Item): JobResult {
    return { summary: titleOf(item), text: traceOf(item) };
  },

  async diagram(_: Context, item: Item, { types }: JobOptions): Promise<JobResult> {
    return { summary: titleOf(item), text: await renderDiagram(drawingOf(item, types)) };
  },
};

export type Job = keyof typeof JOBS;

function titleOf(item: Item): string {
  return item.name ?? excerptOf(item, lineOf(item), 30);
}

/** On the item at the position, or else the nearest above it. */
export async function runJob(
  job: Job,
  context: Context,
  position: Position,
  options: JobOptions,
): Promise<JobResult> {
  const { document } = context;
  const near = document.itemAbove(document.lines.offset(position)) ?? document.items.at(0);
  const item = near?.kind === 'signature' ? document.subjectOf(near) : near;
  if (!item?.isTerm) throw new Refusal(document.foreign?.message ?? 'There is no term at the cursor.');
  return JOBS[job](context, item, options);
}
