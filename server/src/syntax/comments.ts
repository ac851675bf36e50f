/** The comments of a text, which its tree does not hold. */
import type { Span } from '../base/span';
import type { Lexicon } from './scanner';
import { tokenize } from './tokens';

export interface Comment extends Span {
  readonly text: string;
  readonly isOnOwnLine: boolean;
}

export function commentsIn(text: string, lexicon: Lexicon): Comment[] {
  return tokenize(text, lexicon).flatMap(({ kind, start, end }, index, tokens) => {
    if (kind !== 'comment') return [];
    const isOnOwnLine = index > 0 && /[\r\n]/.test(text.slice(tokens[index - 1].end, start));
    return [{ start, end, isOnOwnLine, text: text.slice(start, end).replace(/\r\n?/g, '\n').trimEnd() }];
  });
}
