/** The comment above a definition, as plain text. */
import { shorten } from '../../base/text';
import type { Item } from '../../model/item';
import { commentsIn } from '../../syntax/tokens';

const LONGEST = 240;

/** The comment must have its own lines, right above the definition or its signatures. */
export function documentationOf(item: Item): string | undefined {
  const { text, dialect } = item.document;
  const previous = item.document.itemAbove(item.start - 1);
  const gap = text.slice(previous?.end ?? 0, item.start);
  const lines: string[] = [];
  let end = gap.length;
  for (const comment of commentsIn(gap, dialect).reverse()) {
    const isOnOwnLine = /[\r\n][ \t]*$/.test(
      (previous ? '' : '\n') + gap.slice(0, comment.start).replace('\uFEFF', ''),
    );
    if (!isOnOwnLine || !/^[ \t]*(\r\n?|\n)?[ \t]*(let\s+)?$/.test(gap.slice(comment.end, end))) break;
    const words = comment.text.replace(/^(--+|#+|\/\/+|;+|\{-)\s*|\s*-\}$/g, '');
    if (!/^((syntax|require|hvm):\s*[\w-]+|!\/.*)$/i.test(words)) lines.unshift(words);
    end = comment.start;
  }
  if (lines.length > 0) return shorten(lines.join(' ').replace(/\s+/g, ' ').trim(), LONGEST) || undefined;
  return previous && item.name === previous.name && previous.kind === 'signature'
    ? documentationOf(previous)
    : undefined;
}

/** So that it shows as it is written. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>#!|~&$@]|^[-=+]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=www)\./g, '\\$&');
}
