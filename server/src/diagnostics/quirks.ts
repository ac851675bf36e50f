/** Words the texts that a version of HVM4 misreads or rejects. */
import { joinSentences } from '../base/message';
import { quote } from '../base/text';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { type PlacedQuirk, quirksOf } from '../model/quirks';
import { pragmaEdit, pragmaText } from '../syntax/pragmas';
import { type Finding, finding } from './diagnostic';
import type { Story } from './wording';

/** `root` is the file that is run, and so chooses the version. */
export function quirkFindings(item: Item, root: Document): Finding[] {
  return quirksOf(item, root.hvm).map((quirk) => {
    const { span, headline, reason, syntax } = quirk;
    return finding(syntax ? 'unsupported' : 'misread', item, span, {
      headline,
      reason,
      ...cureOf(quirk, root),
    });
  });
}

export function storyOfQuirk(quirk: PlacedQuirk, root: Document): Story {
  return {
    reason: joinSentences(quirk.headline, quirk.reason),
    ...cureOf(quirk, root),
    related: [{ anchor: quirk.item, span: quirk.span, message: quirk.headline }],
  };
}

function cureOf({ advice, isGoneInNewer }: PlacedQuirk, root: Document): Pick<Story, 'advice' | 'fixes'> {
  if (!isGoneInNewer) return { advice };
  const comment = quote(pragmaText('hvm', 'newer'));
  const title = `Judge for the newer HVM4: write ${comment}`;
  return {
    advice: joinSentences(advice, `If you have a newer HVM4, put ${comment} at the top of the file.`),
    fixes: [{ title, document: root, edits: () => [pragmaEdit(root, 'hvm', 'newer')] }],
  };
}
