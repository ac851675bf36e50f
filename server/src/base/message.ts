/** What lam tells a user. It stays in fields until it is shown, so that no code has to read prose. */

export interface Message {
  /** What is wrong, in one short sentence. */
  readonly headline: string;
  readonly reason?: string;
  /** On which runtimes the term is safe. That is known later than the rest, and is shown after the reason. */
  readonly safety?: string;
  /** What to try. */
  readonly advice?: string;
  /** These take the place of the others on the command line and in the library. Only they may name a flag, which no editor has. */
  readonly commandHeadline?: string;
  readonly commandAdvice?: string;
}

export function joinSentences(...sentences: readonly (string | undefined)[]): string {
  return sentences.filter((sentence) => sentence).join(' ');
}

export function printMessage({ headline, reason, safety, advice }: Message, separator = '\n'): string {
  return [headline, joinSentences(reason, safety), advice].filter((part) => part).join(separator);
}

/** The message alone, without any empty field, and in another spelling if one is given. */
export function messageIn(
  { headline, reason, safety, advice }: Message,
  spell = (text: string) => text,
): Message {
  return {
    headline: spell(headline),
    ...(reason && { reason: spell(reason) }),
    ...(safety && { safety: spell(safety) }),
    ...(advice && { advice: spell(advice) }),
  };
}

/** An error that is no fault of lam's, and is meant for the user. */
export class UserError extends Error {
  readonly wording: Message;

  constructor(said: Message | string) {
    const wording = typeof said === 'string' ? { headline: said } : said;
    super(printMessage(wording));
    this.wording = wording;
  }
}
