/** What code actions, completion and rename need to know of each language. */
import type { LanguageName } from '../base/languages';
import type { Code } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import type { Dialect } from '../syntax/dialects/dialect';
import { Scanner, type Token } from '../syntax/scanner';
import { isName, tokenize } from '../syntax/tokens';
import type { Action, ActionProvider } from './actions/action';
import { annotateFile, annotateItem } from './actions/annotate';
import { carriedFixes, fixesAtSteps, syntaxFixes } from './actions/carried-fixes';
import { coerce } from './actions/coerce';
import { defineByRecursion } from './actions/define-by-recursion';
import { addImport, respell } from './actions/free-variable';
import { mendNeal } from './actions/mend-neal';
import { inlineCalls, requireLess } from './actions/missing-type';
import { reduceStep } from './actions/reduce';
import { requests } from './actions/requests';
import { inlineLet, shareWithLet } from './actions/share';
import { addSignature, addSignatures, mendSignature } from './actions/signature';
import { insertSteps } from './actions/write-steps';
import type { Subject } from './common/symbols';

interface Editing {
  readonly offers: readonly ActionProvider[];
  readonly offerForFile?: (document: Document) => Action[];
  readonly keywords: readonly string[];
  /** A new name is being invented, and a list of old ones would be in the way. */
  readonly isAtBinder: (document: Document, offset: number, before: readonly Token[]) => boolean;
  /** The text around the cursor, with something that parses where a name is being typed. */
  readonly withPlaceholder: (before: string, after: string, dialect: Dialect) => string;
  /** A new name as it is to be written. None if it breaks `nameRule`. */
  readonly spell: (name: string, subject: Subject, dialect: Dialect) => string | undefined;
  readonly nameRule: string;
  /** It stops a rename, as an error does. */
  readonly fatalWarning?: Code;
}

const EDITING: Record<LanguageName, Editing> = {
  lam: {
    offers: [
      syntaxFixes,
      carriedFixes,
      addImport,
      respell,
      mendNeal,
      mendSignature,
      coerce,
      defineByRecursion,
      inlineCalls,
      requireLess,
      annotateItem,
      addSignature,
      reduceStep,
      shareWithLet,
      inlineLet,
      insertSteps,
      requests,
    ],
    offerForFile: (document) => [...annotateFile(document), ...addSignatures(document)],
    keywords: ['import'],
    isAtBinder,
    withPlaceholder(before, after, dialect) {
      const isInWord =
        tokenize(before, dialect).at(-1)?.end === before.length && /[^\s().=[\]{},;]$/.test(before);
      return before + (isInWord ? '' : '_ ') + after;
    },
    spell: (name, _subject, dialect) => (isName(name, dialect) ? name : undefined),
    nameRule:
      "is made of letters, digits, `_`, `'`, `?` and hyphens, or else of signs such as `+` and `<`, and is not `let` or `in`",
  },
  hvm4: {
    offers: [syntaxFixes, carriedFixes, fixesAtSteps, respell, requests],
    keywords: [],
    isAtBinder: ({ text }, offset) =>
      /(λ|!)\s*&?\s*[\w$]*$/.test(text.slice(Math.max(0, offset - 100), offset)),
    // HVM4 rejects a variable that is not bound, so a number stands for the word.
    withPlaceholder: (before, after) =>
      before.replace(/(?<![\w$])@?[\w$]*$/, (word) => ' '.repeat(word.length)) +
      after.replace(/^[\w$]*/, '0 '),
    spell(name, { kind }) {
      if (!/^@?[A-Za-z][\w$]*$/.test(name)) return undefined;
      return kind === 'variable' ? name : name.replace(/^@?/, '@');
    },
    nameRule: 'starts with a letter of ASCII, and goes on with such letters, digits, `_` and `$`',
    // What HVM4 misreads, it runs wrongly.
    fatalWarning: 'misread',
  },
};

export const editingOf = ({ language }: Document): Editing => EDITING[language.name];

function isAtBinder({ text, dialect }: Document, offset: number, before: readonly Token[]): boolean {
  const index = before.findLastIndex(({ kind }) => kind !== 'name');
  const opener = before[index]?.kind;
  const isFirst = index === before.length - 1;
  if (opener === 'let' || (isFirst && (opener === '/' || opener === 'lambda'))) return true;
  if (opener !== 'lambda') return false;
  // Further names are binders only if a dot follows, or is still to be typed.
  const ahead = new Scanner(text, dialect, offset);
  while (ahead.next() === 'name' && !/[\r\n]/.test(text.slice(offset, ahead.start)));
  return ahead.kind === '.' || ahead.kind === 'end' || /[\r\n]/.test(text.slice(offset, ahead.start));
}
