/** Lays out a file, or one of its definitions. */
import { rewriteItem } from '../../edits/rewrite';
import { isUnreadable, syntaxErrors } from '../diagnose';
import { operation } from '../operation';
import { itemNamed } from '../selection';

export const formatting = operation({
  command: {
    about: 'lay the files out',
    example: "-e 'two=\\f.\\x.(f (f x))'",
    flags: ['check', 'write'],
    diagnose: syntaxErrors,
    rewrite(_, document, { name, ascii }) {
      const { text, items, language, fault } = document;
      if (fault || items.some(isUnreadable)) return [];
      if (name === undefined) return [{ start: 0, end: text.length, text: language.format(document, ascii) }];
      const item = itemNamed(document, name);
      return item.tree ? [rewriteItem(item, item.tree.term, ascii)] : [];
    },
  },
});
