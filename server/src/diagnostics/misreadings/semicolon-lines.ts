/** `;` starts a comment in Lisp and in many λ-interpreters. Here it ends an item, and the rest of its line counts. */
import type { Edit } from '../../base/lines';
import type { Document } from '../../model/document';
import { type Finding, finding } from '../diagnostic';
import { useLetters } from './joined-binders';

export function semicolonLines(document: Document): Finding[] {
  const { text } = document;
  if (!text.includes(';')) return [];
  const marks = [...text.matchAll(/^([ \t\uFEFF]*)(;+)[ \t]*/gm)].flatMap(
    ({ index, 0: whole, 1: margin, 2: mark }) => {
      const item = document.itemAbove(index + whole.length);
      const start = index + margin.length;
      return item?.start === index + whole.length && item.place === 'file'
        ? [{ item, start, end: start + mark.length }]
        : [];
    },
  );
  const edits = (): Edit[] => marks.map(({ start, end }) => ({ start, end, text: '--' }));
  const warning = {
    headline: 'This line is no comment.',
    reason: '`;` only ends an item, so what follows it counts.',
    advice: 'Start a comment with `--`, or put `-- syntax: letters` at the top of the file.',
    fixes: [{ title: 'Start these comments with `--`', edits }, useLetters(document)],
  };
  return marks.map(({ item, start, end }) =>
    finding('misread', item, { start: start - item.start, end: end - item.start }, warning),
  );
}
