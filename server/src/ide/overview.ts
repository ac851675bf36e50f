/** An item at a glance: its value, its type, and where it is safe. */
import type { Range } from '../base/lines';
import { joinSentences } from '../base/message';
import { quote } from '../base/text';
import { JOBS } from '../commands/catalogue';
import { supportFor } from '../commands/languages/language';
import { isOffered } from '../commands/operations';
import type { QuickValue } from '../commands/operations/eval';
import type { ExportFormat } from '../commands/operations/export';
import { ABOUT_FUNCTIONS, describeRun } from '../commands/summary';
import { describeGrowth } from '../diagnostics/growth';
import { type Answer, answerFor, titleFor } from '../diagnostics/safety';
import { describeTyping, untyped } from '../diagnostics/typing';
import { isJudged, isOfLibrary } from '../model/entry-points';
import { expectationsBelow } from '../model/expectations';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { isTyped, outcomeOf } from '../model/types/check';
import { Types } from '../model/types/short-types';
import { signedShapesOf, typingOf } from '../model/types/solution';
import type { Runtime } from '../term/runtimes';

/** A part is absent where it does not apply, and each `remark` is in sentences. */
export interface Overview {
  /** With a signature just above it, and its expected values. */
  readonly range: Range;
  /** The reading, the other names and the normal form. There are none if the run failed, or was cut short by `maxSteps`. */
  readonly value?: {
    readonly forms: readonly string[];
    readonly remark: string;
    readonly isCutShort?: boolean;
  };
  readonly type?: { readonly text?: string; readonly remark: string };
  readonly safety?: {
    readonly answers: readonly (Answer & { readonly title: string })[];
    readonly remark: string;
  };
  /** The commands of the server that apply to the item, with an entry for each format of an export. */
  readonly offers: readonly { readonly command: string; readonly to?: ExportFormat }[];
}

const LONGEST_TYPE = 5_000;

export function overviewOf(item: Item, value: QuickValue): Overview {
  const { document } = item;
  const { start } = item.signatures.find(({ rank }) => rank === item.rank - 1) ?? item;
  const range = document.lines.range({ start, end: (expectationsBelow(item).at(-1) ?? item).end });
  if (!item.tree) return { range, offers: [] };
  const isTypeShown = document.requirement !== 'nothing' && !obstaclesOf(item).unparsed;
  return {
    range,
    value: describeValue(item, value),
    type: isTypeShown && outcomeOf(item).kind !== 'data' ? typeOf(item) : undefined,
    safety: isTypeShown ? safetyOf(item) : undefined,
    // These come last, since some depend on the verdicts of the flow analysis.
    offers: offersFor(item),
  };
}

function describeValue(item: Item, { report, failure, isCutShort }: QuickValue): Overview['value'] {
  if (!report) return failure && { forms: [], remark: failure.headline, isCutShort };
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
  if (signedShapesOf(item)) return { remark: 'It does not have the type of its signature.' };
  const typing = typingOf(item);
  if (!typing)
    return {
      remark: isTyped(item) ? 'It has a type, but not with these annotations.' : `It ${untyped(item)}.`,
    };
  const text = Types.withDepths(item)?.line(typing.type, LONGEST_TYPE);
  const isRecursive = outcomeOf(item).verdict === 'stratified';
  return {
    text,
    remark: joinSentences(
      isRecursive ? 'It is no EAL type, since a type in it contains itself.' : undefined,
      describeTyping(item, typing),
      describeGrowth(item),
    ),
  };
}

function safetyOf(item: Item): Overview['safety'] {
  const { document } = item;
  const titled = (answer: Answer): Answer & { title: string } => ({
    ...answer,
    title: titleFor(item, answer.runtime),
  });
  const answers = (runtimes: readonly Runtime[]): NonNullable<Overview['safety']>['answers'] =>
    runtimes.map((runtime) => titled(answerFor(item, runtime)));
  if (obstaclesOf(item).hole) return { answers: [], remark: 'That depends on what fills the hole.' };
  if (isJudged(item)) return { answers: answers(document.language.runtimes), remark: '' };
  if (isOfLibrary(item)) {
    const { safety = [] } = supportFor(document).judge?.(item, {}) ?? {};
    return { answers: safety.map(titled), remark: ABOUT_FUNCTIONS };
  }
  if (!supportFor(document).isStandalone(item))
    return { answers: [], remark: `lam judges the whole program, at ${quote(document.dialect.main)}.` };
  return isTyped(item)
    ? { answers: answers(['lamping']), remark: 'For HVM, lam judges its calls.' }
    : {
        answers: answers(document.language.runtimes),
        remark: 'The answer for a function does not cover its arguments.',
      };
}

function offersFor(item: Item): Overview['offers'] {
  return Object.values(JOBS).flatMap(({ name, command, offers }) => {
    const formats = new Set(offers?.map(({ options }) => options?.to) ?? [undefined]);
    return [...formats].flatMap((to) => (isOffered(name, item, { to }) ? { command, to } : []));
  });
}
