/** HVM4 ends a comment only at a line feed, so in a file with other line breaks one comment swallows the rest. */
import type { Document } from '../../model/document';
import { commentsIn } from '../../syntax/tokens';
import { type Finding, finding, startOf } from '../diagnostic';

export function runawayComment(document: Document): Finding | undefined {
  const { text, dialect } = document;
  if (!/\r(?!\n)/.test(text)) return undefined;
  const comment = commentsIn(text, dialect).find((found) => found.text.includes('\n'));
  if (!comment) return undefined;
  const span = { start: comment.start, end: comment.start + comment.text.indexOf('\n') };
  return finding('misread', startOf(document), span, {
    headline: 'HVM4 takes the lines below this comment for a part of it.',
    reason: 'This line ends in a carriage return, and only a line feed ends a comment.',
    advice: 'Save the file with LF or CRLF line breaks.',
  });
}
