/** Work that is done on request, and why it may not be. */
import { abandonmentBy } from '../base/abandon';
import { type Message, UserError } from '../base/message';
import { quote } from '../base/text';
import { whyUnparsed } from '../certify/safety';
import { FailedRun } from '../hvm/runtime';
import type { Item } from '../model/item';
import { type Obstacle, obstaclesOf } from '../model/obstacles';
import { Unsure } from '../reduce/budget';
import { RunError } from '../term/data';
import { abandoned, type Finding, finding } from './diagnostic';
import { problemsOf } from './findings';

/** The request does not apply to the item. `findings` are the item's own diagnostics, where those are the reason. */
export class Refusal extends UserError {
  constructor(
    said: Message | string,
    readonly findings: readonly Finding[] = [],
  ) {
    super(said);
  }
}

/** What to report for an error that a request on `item` threw. */
export function findingsOfError(item: Item, error: unknown): readonly Finding[] {
  if (error instanceof FailedRun)
    return [
      finding('goes-wrong', item, item.head, {
        headline: 'This goes wrong without the oracle.',
        reason: error.message,
      }),
    ];
  if (error instanceof Unsure) return [finding('unsure', item, item.head, error.wording)];
  if (error instanceof RunError) return [finding('refused', item, item.head, error.wording)];
  if (!(error instanceof Refusal)) return [abandoned(item, abandonmentBy(error))];
  // The error of an item that cannot be read says it all.
  if (!item.tree && error.findings.length > 0) return error.findings;
  return [...error.findings, finding('refused', item, item.head, error.wording)];
}

/** Refuses unless the item and all that it uses parse, and have neither recursion nor a choice, but for what is allowed. */
export function requireTerm(item: Item, ...allowed: Obstacle[]): void {
  const { unparsed, choice, recursion } = obstaclesOf(item);
  const subject = (used: Item): string =>
    used === item ? 'This item' : `This uses ${quote(used.name ?? '')}, which`;
  if (unparsed) throw new Refusal(whyUnparsed(item, unparsed), problemsOf(unparsed));
  if (choice && !allowed.includes('choice'))
    throw new Refusal({
      headline: `${subject(choice)} has a choice, \`A | B\`.`,
      reason: 'So it stands for many terms, and this needs just one.',
      advice: 'Put one of them in its place.',
      commandAdvice: 'Put one of them in its place. Only `lam check` and `lam certify` take them all.',
    });
  if (recursion && !allowed.includes('recursion'))
    throw new Refusal(
      `${subject(recursion)} is recursive, so it cannot be written out as one term.`,
      problemsOf(recursion),
    );
}
