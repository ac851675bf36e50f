/** Recognises files that lam cannot read as a whole, so that one message stands for hundreds. */
import { lastAtMost } from '../base/collections';
import { applyEdits, type Edit } from '../base/lines';
import type { Span } from '../base/span';
import { HVM4 } from './dialects/hvm4';
import { findOlderHvm } from './hvm4/older';
import type { FileFault } from './parse/syntax-error';
import type { Lexicon } from './scanner';
import type { Piece } from './split/split';
import { codeTokens, lambdaSignOf, tokenize } from './tokens';

export function findFileFault(
  text: string,
  lexicon: Lexicon,
  pieces: readonly Piece[],
): FileFault | undefined {
  return (
    findUndecoded(text, lexicon) ??
    findMacros(text, lexicon) ??
    findCommands(text, pieces) ??
    findColonEquals(text, lexicon) ??
    findBareBinders(text, lexicon, pieces)
  );
}

export function findHvm4FileFault(text: string): FileFault | undefined {
  return findOtherEncoding(text) ?? findOlderHvm(text);
}

const spanOf = ({ index, 0: found }: RegExpExecArray): Span => ({ start: index, end: index + found.length });

/** Editors put U+FFFD for a byte that they cannot decode, and the command line a lone surrogate. */
function findUndecoded(text: string, lexicon: Lexicon): FileFault | undefined {
  if (!/[\0\uFFFD\uDC80-\uDCFF]/.test(text)) return undefined;
  const span = tokenize(text, lexicon).find(({ start, end }) =>
    /^[\0\uFFFD\uDC80-\uDCFF]$/.test(text.slice(start, end)),
  );
  if (!span) return undefined;
  return {
    code: 'encoding',
    span,
    headline: 'This byte is not text in UTF-8 or UTF-16.',
    reason: 'lam does not guess a code page.',
    advice: 'Save the file as UTF-8.',
  };
}

function findOtherEncoding(text: string): FileFault | undefined {
  // HVM4 ends a file at a zero byte, even in a comment.
  const mark = /^\uFEFF|\0/.exec(text);
  const span = mark ? spanOf(mark) : findUndecoded(text, HVM4)?.span;
  return (
    span && {
      code: 'encoding',
      span,
      headline: 'HVM4 reads only UTF-8, without a byte order mark.',
      advice: 'Save the file in that encoding.',
    }
  );
}

/** `#` starts a comment, so a directive counts only if it is plainly one. */
function findMacros(text: string, lexicon: Lexicon): FileFault | undefined {
  const PLAIN_DIRECTIVE = /^#(?:include\s*["<][\w./-]+[">]|define[ \t]+(\w+)(?=\(|[ \t].*[\\λ(]))/gm;
  const plain = text.includes('#') ? [...text.matchAll(PLAIN_DIRECTIVE)] : [];
  if (plain.length === 0) return undefined;
  const tokens = tokenize(text, lexicon);
  const comments = new Map(
    tokens.flatMap((token) => (token.kind === 'comment' ? [[token.start, { ...token, text: ' ' }]] : [])),
  );
  const macros = new Set(plain.map((directive) => directive[1]));
  const used = tokens.map(({ start, end }) => text.slice(start, end)).find((word) => macros.has(word));
  const isUsed =
    used !== undefined &&
    !new RegExp(`(^|[;\\s])${used}\\b[\\w' \\t]*=`).test(applyEdits(text, [...comments.values()]));
  const directive = plain.find((found) => comments.has(found.index) && (found[1] === undefined || isUsed));
  if (!directive) return undefined;

  const all = [
    ...text.matchAll(
      /^#(?:include\s*["<](.*)[">]|define[ \t]+(\w+)(\(?)((?:.*\\\r?\n)*.*)|(?:if|ifdef|ifndef|else|endif|undef)\b)/gm,
    ),
  ].filter(({ index }) => comments.has(index));
  const converted = ([, path, name, bracket, body]: RegExpExecArray): string | undefined => {
    if (path?.endsWith('.lam')) return `import "${path}"`;
    return name && !bracket && body.trim() ? `${name} =${body.replace(/\\(\r?\n)/g, '$1  ')}` : undefined;
  };
  const isConvertible = all.every(converted);
  const edits = all.map((found) => ({ ...spanOf(found), text: converted(found) ?? '' }));
  return {
    code: 'dialect',
    span: spanOf(directive),
    headline: 'This file uses the macros of the C preprocessor.',
    reason: 'To lam, a line that starts with `#` is a comment.',
    advice: `Write each macro as \`name = term\`${isConvertible ? '' : ', with its parameters before the `=`, and each `#include` as an `import`'}.`,
    repair: isConvertible ? { title: 'Make the macros definitions', edits } : undefined,
  };
}

/** Lines such as `:s id = λx. x` and `:load lists.lam`. */
function findCommands(text: string, pieces: readonly Piece[]): FileFault | undefined {
  const startsItem = ({ index }: RegExpExecArray): boolean =>
    pieces[lastAtMost(pieces, index, ({ start }) => start)]?.start === index;
  const commands = [...text.matchAll(/^:([a-z]+)[ \t]*(?=(.*))/gim)].filter(startsItem);
  if (commands.length === 0) return undefined;
  const edits = commands.map((found): Edit => {
    const [whole, command, rest] = found;
    const path =
      /^(l|load|i|import|include)$/i.test(command) && /^"?([^"\s]+?)(\.lam)?"?\s*$/.exec(rest)?.[1];
    const { start, end } = spanOf(found);
    if (path) return { start, end: end + rest.length, text: `import "${path}.lam"` };
    const isKept =
      /^[^=()\\λ]+=/.test(rest) || (/^(e|eval|r|run|reduce|n|nf|p|print)$/i.test(command) && rest !== '');
    return { start, end, text: isKept ? '' : `-- ${whole}` };
  });
  return {
    code: 'dialect',
    span: { start: commands[0].index, end: commands[0].index + 1 + commands[0][1].length },
    headline: 'This file has the commands of a REPL.',
    reason: 'lam needs none: a line is a definition, an import, or a term to evaluate.',
    advice: 'Drop the commands.',
    repair: { title: 'Drop the commands', edits },
  };
}

/** A file whose definitions are all written `name := term`. Among others, one such is only a slip. */
function findColonEquals(text: string, lexicon: Lexicon): FileFault | undefined {
  const equals = text.includes(':=') ? tokenize(text, lexicon).filter(({ kind }) => kind === '=') : [];
  if (equals.length === 0 || equals.some(({ start }) => text[start - 1] !== ':')) return undefined;
  const signs = equals.map(({ start, end }) => ({
    start: start - (text[start - 2] === ':' ? 2 : 1),
    end,
    text: '=',
  }));
  return {
    code: 'dialect',
    span: signs[0],
    headline: 'The definitions of this file are written with `:=`.',
    reason: 'lam writes a definition as `name = term`.',
    advice: 'Write `=` for each `:=`.',
    repair: { title: 'Write `=` for each `:=`', edits: signs },
  };
}

const WORDS_FOR_LAMBDA = /^(fun|fn|func|function|lambda|lam)$/;

/** A file without any λ, whose functions are written `x -> x`, `x => x` or `fun x -> x`. */
function findBareBinders(text: string, lexicon: Lexicon, pieces: readonly Piece[]): FileFault | undefined {
  if (!/->|=>|→|\./.test(text) || lambdaSignOf(text, lexicon)) return undefined;
  const edits: Edit[] = [];
  let span: Span | undefined;
  for (const { start: base, end, kind } of pieces) {
    const own = kind === 'definition' || kind === 'term' ? text.slice(base, end) : '';
    if (/^[\w-]+->[\w>-]+[\w' \t]*=(?!>)/.test(own)) return undefined; // it defines a name such as `list->nat`
    const tokens = codeTokens(own, lexicon);
    tokens.forEach(({ start, end }, index) => {
      const arrow = /^(?:->|=>|→|\.(?=\s*\S))/.exec(own.slice(start, end + 20))?.[0];
      let first = index;
      while (arrow && tokens[first - 1]?.kind === 'name') first--;
      if (!arrow || first === index) return;
      const hasWord =
        index - first > 1 && WORDS_FOR_LAMBDA.test(own.slice(tokens[first].start, tokens[first].end));
      // A stray dot is a slip, unless it ends `lambda x`.
      if (arrow === '.' && !hasWord) return;
      edits.push({
        start: base + tokens[first].start,
        end: base + tokens[first + Number(hasWord)].start,
        text: 'λ',
      });
      edits.push({ start: base + tokens[index - 1].end, end: base + start + arrow.length, text: '.' });
      span ??= { start: base + tokens[first].start, end: base + start + arrow.length };
    });
  }
  if (!span) return undefined;
  return {
    code: 'dialect',
    span,
    headline: 'The functions of this file have no λ.',
    reason: 'lam reads `λx. x` and `\\x -> x`.',
    advice: 'Put a `λ` before the variables of each.',
    repair: { title: 'Put a λ before the variables of each function', edits },
  };
}
