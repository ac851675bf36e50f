/** An item at a glance: its value, its type, and where it is safe. */
import { asLimit } from '../base/limits';
import { UserError } from '../base/message';
import { quote } from '../base/text';
import { answerFor, titleFor } from '../diagnostics/safety';
import { describeTyping, untyped } from '../diagnostics/typing';
import { isJudged } from '../model/entry-points';
import { expectationsBelow } from '../model/expectations';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { isTyped, outcomeOf } from '../model/types/check';
import { Types } from '../model/types/short-types';
import { typingOf } from '../model/types/solution';
import type { Runtime } from '../term/runtimes';
import { reportValue } from './hvm4';
import type { RunOptions } from './options';
import type { ItemReport, Overview } from './report';
import { reportEvaluation } from './run/normal-form';
import { describeRun } from './summary';

const LONGEST_TYPE = 5_000;
/** In nodes. A run with few steps can still have a result that takes long to print. */
const LARGEST_QUICK_VALUE = 5_000;

/** With `maxSteps`, the value is left out unless it comes quickly. */
export async function overviewOf(
  item: Item,
  report: ItemReport,
  { maxSteps }: RunOptions,
): Promise<Omit<Overview, 'offers'>> {
  const { document } = item;
  const { start } = item.signatures.find(({ rank }) => rank === item.rank - 1) ?? item;
  const range = document.lines.range({ start, end: (expectationsBelow(item).at(-1) ?? item).end });
  if (!item.tree) return { range };
  const limits = maxSteps === undefined ? {} : { steps: maxSteps, output: LARGEST_QUICK_VALUE };
  const isTypeShown = document.requirement !== 'nothing' && !obstaclesOf(item).unparsed;
  return {
    range,
    value: await valueOf(item, report, { limits }),
    type: isTypeShown && outcomeOf(item).kind !== 'data' ? typeOf(item) : undefined,
    safety: isTypeShown ? safetyOf(item) : undefined,
  };
}

async function valueOf(item: Item, report: ItemReport, options: RunOptions): Promise<Overview['value']> {
  const { isHvm4 } = item.document;
  // A definition that is recursive, or has no type, often has no normal form until it is called.
  if (!isJudged(item) && (isHvm4 || !isTyped(item) || obstaclesOf(item).recursion)) return undefined;
  try {
    await (isHvm4 ? reportValue : reportEvaluation)(item, report, options);
  } catch (error) {
    const limit = asLimit(error);
    const cause = limit ?? error;
    if (!(cause instanceof UserError)) throw error;
    return {
      forms: [],
      remark: cause.wording.headline,
      isCutShort: limit !== undefined && 'steps' in (options.limits ?? {}),
    };
  }
  const { normalForm = '', reading = normalForm, equals = [] } = report;
  if (isJudged(item)) {
    const forms = [...new Set([reading, ...equals, normalForm])].filter((form) => form !== item.name);
    const isUntyped = item.document.requirement === 'nothing';
    return { forms, remark: `${describeRun(isUntyped ? { ...report, certificate: undefined } : report)}.` };
  }
  // The reading of a definition is its own name, or that of its twin.
  return { forms: [normalForm, ...equals.filter((name) => name !== item.name)], remark: '' };
}

function typeOf(item: Item): Overview['type'] {
  const typing = typingOf(item);
  if (!typing)
    return {
      remark: isTyped(item) ? 'It has a type, but not with these annotations.' : `It ${untyped(item)}.`,
    };
  const text = Types.withDepths(item)?.line(typing.type, LONGEST_TYPE);
  const isRecursive = outcomeOf(item).verdict === 'stratified';
  return {
    text,
    remark:
      (isRecursive ? 'It is no EAL type, since a type in it contains itself. ' : '') +
      describeTyping(item, typing),
  };
}

function safetyOf(item: Item): Overview['safety'] {
  const { document } = item;
  const answers = (runtimes: readonly Runtime[]): NonNullable<Overview['safety']>['answers'] =>
    runtimes.map((runtime) => ({ ...answerFor(item, runtime), title: titleFor(item, runtime) }));
  if (obstaclesOf(item).hole) return { answers: [], remark: 'That depends on what fills the hole.' };
  if (isJudged(item)) return { answers: answers(document.language.runtimes), remark: '' };
  if (document.isHvm4)
    return { answers: [], remark: `lam judges the whole program, at ${quote(document.dialect.main)}.` };
  return isTyped(item)
    ? { answers: answers(['lamping']), remark: 'For HVM, lam judges its calls.' }
    : {
        answers: answers(document.language.runtimes),
        remark: 'The answer for a function does not cover its arguments.',
      };
}
