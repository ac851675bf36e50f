import type { Document } from '../../model/document';
import { type Finding, finding } from '../diagnostic';
import { worded } from '../wording';
import { useLetters } from './joined-binders';

/** `;` starts a comment in Lisp and in many λ-interpreters. Here it ends an item, and the rest of its line counts. */

export function semicolonLines(document: Document): Finding[] {
  const { text, dialect } = document;
  if (dialect.hasLetterVariables || !text.includes(';')) return [];
  const marks = [...text.matchAll(/^([ \t\uFEFF]*)(;+)[ \t]*/gm)].flatMap(
    ({ index, 0: whole, 1: margin, 2: mark }) => {
      const item = document.itemAbove(index + whole.length);
      const start = index + margin.length;
      return item?.start === index + whole.length && item.place === 'file'
        ? [{ item, start, end: start + mark.length }]
        : [];
    },
  );
  const message = worded(
    'This line is no comment.',
    '`;` only ends an item, so what follows it counts.',
    'Start a comment with `--`, or put `-- syntax: letters` at the top of the file.',
  );
  const fixes = [
    {
      title: 'Start these comments with `--`',
      edits: () => marks.map(({ start, end }) => ({ start, end, text: '--' })),
    },
    useLetters(document),
  ];
  return marks.map(({ item, start, end }) => ({
    ...finding('misread', item, { start: start - item.start, end: end - item.start }, message),
    fixes,
  }));
}
