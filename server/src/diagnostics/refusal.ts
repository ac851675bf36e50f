/** Work that is done on request, and why it may not be. */
import { asLimit } from '../base/limits';
import { quote } from '../base/text';
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { Derailed } from '../reduce/machine';
import { type Finding, finding } from './diagnostic';
import { problemsOf } from './findings';
import { whyUnreadable, worded } from './wording';

/** The request does not apply to the item. `findings` are the item's own diagnostics, where those are the reason. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly findings: readonly Finding[] = [],
  ) {
    super(message);
  }
}

export function describeFault(error: unknown): string {
  return `This is a fault in lam, not in your file: ${error instanceof Error ? error.message : String(error)}`;
}

/** What to report for an error that a request on `item` threw. */
export function findingsOfError(item: Item, error: unknown): readonly Finding[] {
  if (error instanceof Derailed)
    return [
      finding(
        'goes-wrong',
        item,
        item.head,
        worded('This goes wrong without the oracle.', `The run ${error.message}.`),
      ),
    ];
  const limit = asLimit(error);
  if (limit) return [finding('too-large', item, item.head, limit.message)];
  if (!(error instanceof Refusal)) return [finding('internal', item, item.head, describeFault(error))];
  return [...error.findings, finding('refused', item, item.head, error.message)];
}

/** Refuses unless the item and all that it uses parse, and have neither recursion nor a choice, but for what is allowed. */
export function requireTerm(item: Item, ...allowed: ('recursion' | 'choice')[]): void {
  for (const used of item.closure()) {
    const subject = used === item ? 'This item' : `This uses ${quote(used.name ?? '')}, which`;
    if (!used.tree) throw new Refusal(whyUnreadable(item, used), problemsOf(used));
    if (used.tree.hasChoice && !allowed.includes('choice'))
      throw new Refusal(
        worded(
          `${subject} has a choice, \`A | B\`.`,
          'So it stands for many terms, and this needs just one.',
          'Put one of them in its place. Only `lam check` and `lam certify` take them all.',
        ),
      );
    if (!allowed.includes('recursion') && outcomeOf(used).verdict === 'recursive') {
      throw new Refusal(
        `${subject} is recursive, so it cannot be written out as one term.`,
        problemsOf(used),
      );
    }
  }
}
