/** Runs the tests of a handout on each submission. A test passes only if it is shown to hold. */
import { type Message, printMessage } from '../../base/message';
import { withSolver } from '../../base/solver';
import type { Span } from '../../base/span';
import { capitalised, quote, shorten } from '../../base/text';
import { certificateOf } from '../../certify/safety';
import { unfinishedBlock } from '../../diagnostics/checks/blocks';
import { misusedAlias } from '../../diagnostics/checks/declarations';
import { unmetExpectation } from '../../diagnostics/checks/expected-value';
import { falseClaims } from '../../diagnostics/checks/false-claims';
import { missingType } from '../../diagnostics/checks/requirement';
import { wordSignature } from '../../diagnostics/checks/signature';
import { unreadable } from '../../diagnostics/checks/unreadable';
import { type Anchor, type Finding, finding } from '../../diagnostics/diagnostic';
import { findingsIn } from '../../diagnostics/findings';
import { findingsOfError } from '../../diagnostics/refusal';
import { wordUnsafe } from '../../diagnostics/safety';
import { placeName, quoteExcerpt, subjectOf } from '../../diagnostics/wording';
import { linesOf, ruleOfStep } from '../../model/blocks';
import { Document } from '../../model/document';
import { knownVerdictOf, termAbove, type WrongStep } from '../../model/expectations';
import { reachOf } from '../../model/imports/direct-imports';
import { Item } from '../../model/item';
import { outcomeOf } from '../../model/types/check';
import { isTypedAsWritten, usesRecursion } from '../../model/types/outcome';
import type { Budget } from '../../reduce/budget';
import type { TermTree } from '../../syntax/parse/parsed';
import type { StepRule } from '../../term/step';
import { supportFor } from '../languages/language';
import { evaluate } from '../run/evaluation';
import { LIMITS_OF_SIDE, judgePending } from '../run/expectation';
import { FilledHandout } from './filled-handout';
import { closureOf, Flaws } from './flaws';
import type { Handout, Test } from './handout';
import type { NamedText } from './marks';

export interface TestFailure {
  readonly reason: string;
  /** The name of the test, if it was run. Otherwise an answer has a flaw, and each test that uses it fails alike. */
  readonly test?: string;
}

export class Grader {
  private readonly filled: FilledHandout;

  constructor(
    readonly handout: Handout,
    private readonly limits?: Partial<Budget>,
  ) {
    this.filled = new FilledHandout(handout);
  }

  /** In the handout's dialect, unless it names another. What it imports must be loaded before it is graded. */
  read({ path, text }: NamedText): Document {
    const { workspace, language, dialect } = this.handout.document;
    const dialectOf = (own: string): Document['dialect'] => language.dialectOf(own, dialect.name);
    return new Document(workspace, path, text, [], { ...language, dialectOf });
  }

  /** For each test, why it fails. */
  async *failuresOf(submission: Document): AsyncGenerator<TestFailure | undefined> {
    const { handout, filled } = this;
    filled.fillFrom(submission);
    const flaws = new Flaws(handout, filled, submission);
    const reason = this.whyNotGraded(submission, flaws);
    for (const test of handout.tests)
      yield reason === undefined ? await this.failureOf(test, submission, flaws) : { reason };
  }

  /** Then even a test that needs no answer fails. */
  private whyNotGraded(submission: Document, flaws: Flaws): string | undefined {
    const { open, document } = this.handout;
    const { fault, dialect, items } = submission;
    if (fault) return this.describe(findingsIn(submission)[0], submission);
    if (items.length === 0) return 'The file is empty.';
    if (dialect.name !== document.dialect.name)
      return `The file is in the dialect ${dialect.name}, and the handout in the dialect ${document.dialect.name}.`;
    if ([...open].some((item) => this.filled.answerTo(item))) return undefined;
    return this.describe(flaws.missing([...open][0]), submission);
  }

  private async failureOf(test: Test, submission: Document, flaws: Flaws): Promise<TestFailure | undefined> {
    const item = this.filled.twinOf(test.item);
    const subject = (item.kind === 'expectation' ? termAbove(item) : item.subject) as Item;
    const used = closureOf(item.kind === 'block' ? linesOf(item) : [subject, item]);
    const attempt = (
      work: () => Promise<Finding | undefined> | Finding | undefined,
    ): Promise<Finding | undefined> =>
      withSolver(work).catch((error: unknown) => findingsOfError(item, error).at(-1));

    const flaw = await attempt(() => firstOf(used, (part) => flaws.flawOf(part)));
    if (flaw) return { reason: this.describe(flaw, submission) };
    const fault = await attempt(async () => {
      if (item.kind === 'block') return this.faultOfSteps(item);
      if (item.kind === 'signature') return faultOfSignature(item, subject, used);
      const ofValue =
        test.value === undefined ? this.faultOfClaim(item) : otherValueOf(item, test.value, this.limits);
      return (await ofValue) ?? this.unmetRequirement(subject, used);
    });
    const answer = used.find((part) => flaws.isStudents(part));
    return fault && { reason: this.describe(fault, submission, answer), test: test.name };
  }

  /** For an expected value or a step. */
  private async faultOfClaim(claim: Item): Promise<Finding | undefined> {
    await judgePending([claim], this.limits);
    const verdict = knownVerdictOf(claim);
    if (verdict?.kind === 'holds') return undefined;
    if (verdict?.kind === 'wrong') return finding('step', claim, claim.head, this.messageFor(claim, verdict));
    // Its headline points to the line above, which the reader of a mark does not see.
    if (verdict?.kind === 'undecided' && claim.kind === 'expectation')
      return refusal(claim, verdict.message.reason ?? verdict.message.headline);
    return unmetExpectation(claim) ?? unfinishedBlock(claim) ?? refusal(claim, 'This could not be checked.');
  }

  /** A student is not shown the right step. One of the handout is quoted, since its reader may not have it. */
  private messageFor(step: Item, { message, answer }: WrongStep): Message {
    if (this.filled.sourceOf(step).origin.document !== this.handout.document) return message;
    const above = termAbove(step) as Item;
    const [upper, lower] = [above, step].map((line) => quoteExcerpt(line, line.tree?.term as Span));
    const { kind, isReversed, form } = ruleOfStep(step) as StepRule;
    const isPlain = (kind === '*' || kind === '~') && !isReversed && !form;
    const manner = isPlain ? 'reduce' : `lead by ${quoteExcerpt(step, step.head)}`;
    return { headline: `${upper} does not ${manner} to ${lower}.`, reason: answer };
  }

  private async faultOfSteps(block: Item): Promise<Finding | undefined> {
    const lines = linesOf(block);
    for (const step of lines.slice(1)) {
      const fault = await this.faultOfClaim(step);
      if (fault) return fault;
    }
    return unfinishedBlock(lines[lines.length - 1]);
  }

  /** A signature that does not hold costs only its own test. */
  private unmetRequirement(term: Item, used: readonly Item[]): Finding | undefined {
    const { required } = term.document;
    if (required.length > 0) return certificateOf(term, required) ? undefined : wordUnsafe(term, required);
    return this.handout.requiresTypes ? missingTypeOf(term, used) : undefined;
  }

  /** With its place in the submission. A fault in what was handed out is blamed on `answer`. */
  private describe({ anchor, span, headline, reason }: Finding, submission: Document, answer?: Item): string {
    const words = printMessage({ headline, reason }, ' ');
    const { origin = anchor, lead = '' } = anchor instanceof Item ? this.filled.sourceOf(anchor) : {};
    const placeOf = (own: Anchor, start = 0): string => placeName(own, { start, end: start }, submission);
    if (!reachOf(this.handout.document).has(origin.document))
      return `${capitalised(placeOf(origin, Math.max(0, span.start - lead.length)))}: ${words}`;
    const blamed = answer && this.filled.sourceOf(answer).origin;
    return blamed
      ? `With ${blamed.name ? quote(blamed.name) : 'the term'} on ${placeOf(blamed)}: ${words}`
      : words;
  }
}

function firstOf(items: readonly Item[], check: (item: Item) => Finding | undefined): Finding | undefined {
  for (const item of items) {
    const found = check(item);
    if (found) return found;
  }
  return undefined;
}

function refusal(item: Item, headline: string): Finding {
  return finding('refused', item, item.head, { headline });
}

/** `used` has the definitions that the term uses. The furthest that lacks a type is the cause. */
function missingTypeOf(term: Item, used: readonly Item[]): Finding | undefined {
  const lacksType = (item: Item): boolean =>
    !isTypedAsWritten(outcomeOf(item)) || usesRecursion(outcomeOf(item));
  const cause = used.findLast((item) => (item === term || item.kind === 'definition') && lacksType(item));
  if (!cause) return undefined;
  const falseBox = falseClaims(cause).find(({ code }) => code !== 'signature');
  return (
    falseBox ?? unreadable(cause) ?? missingType(cause) ?? refusal(cause, `${subjectOf(cause)} has no type.`)
  );
}

function faultOfSignature(signature: Item, definition: Item, used: readonly Item[]): Finding | undefined {
  const { falseClaim } = outcomeOf(definition);
  const isRefuted = falseClaim?.kind === 'signatures' && falseClaim.refuted.includes(signature);
  return (
    misusedAlias(signature) ??
    (isRefuted
      ? wordSignature(definition, definition.tree as TermTree, signature)
      : missingTypeOf(definition, used))
  );
}

/** For a language that has no expected values. `expected` is what its runtime must print. */
export async function otherValueOf(
  item: Item,
  expected: string,
  limits?: Partial<Budget>,
): Promise<Finding | undefined> {
  const say = (outcome: string): Finding =>
    refusal(item, `${subjectOf(item)} must give ${quote(expected)}, but ${outcome}`);
  try {
    const { term } = await evaluate(item, { engine: 'lazy', limits: { ...LIMITS_OF_SIDE, ...limits } });
    const actual = supportFor(item.document).print(item, term);
    return actual === expected ? undefined : say(`it gives ${quote(shorten(actual, 60))}.`);
  } catch (error) {
    return say(`its run fails. ${findingsOfError(item, error)[0].headline}`);
  }
}
