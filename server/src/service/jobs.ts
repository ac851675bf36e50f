/** An operation that a user asks for in an editor. It runs on a worker of its own, so that it can be cancelled. */
import type { Position } from 'vscode-languageserver-types';
import { printMessage } from '../base/message';
import { baseNameOf } from '../base/paths';
import { plural, withoutBackticks } from '../base/text';
import { supportFor } from '../commands/languages/language';
import { type JobName, type JobOptions, operationNamed } from '../commands/operations';
import type { Result } from '../commands/report';
import { parseRequest } from '../commands/request';
import type { Finding } from '../diagnostics/diagnostic';
import { warningsBehind } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { placeName, titleOf } from '../diagnostics/wording';
import type { Context } from '../ide/common/context';
import { type JobResult, renderResult } from '../ide/job-results';
import type { Document } from '../model/document';
import { termAbove } from '../model/expectations';
import type { Item } from '../model/item';

/** On the item at the position, or else the nearest above it. */
export async function runJob(
  name: JobName,
  context: Context,
  position: Position,
  options: JobOptions,
): Promise<JobResult> {
  const operation = operationNamed(name);
  const request = parseRequest(operation, options);
  const { document } = context;
  if (operation.runOnFile) {
    const data = await operation.runOnFile(document, request);
    return { ...data, summary: baseNameOf(document.path), text: data.text ?? '' };
  }
  const near = document.itemAbove(document.lines.offset(position)) ?? document.items.at(0);
  const item = near && subjectOfJob(near);
  if (!item?.isTerm) throw new Refusal(document.fault ?? 'There is no term at the cursor.');
  const objection = supportFor(document).objectToItem?.(name, item, request);
  if (objection) throw new Refusal(objection);
  const { job, run, runsTerm } = operation;
  const data: Result = (await run?.(item, request)) ?? {};
  const { text = '', summary = titleOf(item), ...forViews } = renderResult(name, data, item, context);
  const warnings = (data.findings ?? []).filter(({ severity }) => severity === 'warning');
  return {
    summary: withoutBackticks(summary),
    text: job?.result === 'prose' ? withoutBackticks(text) : text,
    ...forViews,
    warning: runsTerm
      ? describeWarnings(document, [...warnings, ...warningsBehind(document, [item])])
      : undefined,
  };
}

function subjectOfJob(item: Item): Item | undefined {
  return item.kind === 'expectation' ? termAbove(item) : item.subject;
}

function describeWarnings(document: Document, [first, ...others]: readonly Finding[]): string | undefined {
  if (!first) return undefined;
  const more = others.length > 0 ? ` This term has ${plural(others.length, 'more warning')}.` : '';
  const place = placeName(first.anchor, first.span, document);
  return withoutBackticks(`Warning on ${place}: ${printMessage(first, ' ')}${more}`);
}
