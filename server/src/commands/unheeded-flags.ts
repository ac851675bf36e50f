/** Flags that do less than the user may think. Without a warning, a pass would seem to cover what they ask for. */
import { baseNameOf } from '../base/paths';
import { plural, quote } from '../base/text';
import { type Finding, finding, lineOf, startOf } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import { importsOf } from '../model/imports/imports';
import { dialectNamed } from '../syntax/dialects/choose';
import { commentsFor, hvmCommentIn, type Pragma, requireCommentIn } from '../syntax/pragmas';
import type { Request } from './request';

function overrules(document: Document, comment: Pragma | undefined, flag: string): Finding[] {
  if (!comment) return [];
  return [
    finding('refused', startOf(document), comment, {
      headline: `This comment overrules the flag ${quote(flag)}.`,
      advice: 'Delete the comment if the flag is to apply to this file.',
      severity: 'warning',
    }),
  ];
}

const ONE_VERSION = {
  headline: "The flag `--hvm` is only for a file in HVM4's language.",
  reason: 'All that lam says of HVM4 for this file is about commit ff2d021.',
  severity: 'warning',
} as const;

export function overruledVersion(document: Document, { hvm }: Request): Finding[] {
  if (!hvm || hvm === document.hvm) return [];
  return document.language.hvmOf
    ? overrules(document, hvmCommentIn(document.text, document.dialect), `--hvm ${hvm}`)
    : [finding('refused', startOf(document), { start: 0, end: 0 }, ONE_VERSION)];
}

/** A file's own comment comes before a flag. */
export function overruledFlags(document: Document, { require, syntax, strict }: Request): Finding[] {
  if (!(require || syntax || strict)) return [];
  const { text, dialect } = document;
  const requirement = requireCommentIn(text, dialect);
  const named = commentsFor(text, 'syntax', dialect).find(({ value }) => dialectNamed(value));
  // Only a file that requires types has anything for `--strict` to report.
  const asked = require ?? (strict ? 'types' : undefined);
  return [
    ...(asked && asked !== document.requirement
      ? overrules(document, requirement, require ? `--require ${require}` : '--strict')
      : []),
    ...(syntax && syntax !== dialect.name && syntax !== named?.value
      ? overrules(document, named, `--syntax ${syntax}`)
      : []),
  ];
}

/** An import brings only definitions, so `--with tests.lam` runs no test. */
export function skippedExpectations(document: Document): Finding[] {
  return importsOf(document).flatMap(({ item, document: imported }) => {
    const skipped = imported?.items.filter(({ kind }) => kind === 'expectation') ?? [];
    if (!document.preludes.has(item) || skipped.length === 0) return [];
    const [first] = skipped;
    return finding('refused', first, lineOf(first), {
      headline: `This skips ${plural(skipped.length, 'expected value')} in ${quote(baseNameOf(first.document.path))}.`,
      reason: '`--with` takes only the definitions of a file.',
      advice:
        'Give the file with the expected values as the input, and the file with the definitions to `--with`.',
      severity: 'warning',
    });
  });
}
