/** How wide a formula from `tex.ts` is in Computer Modern, and where it breaks into lines. Lengths are in points. */

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
/** At 10 pt, like all the widths here. */
const MATH_ITALIC = [
  7.5, 8.1, 7.9, 8.6, 8.0, 7.9, 7.9, 9.2, 5.2, 6.6, 9.3, 6.9, 10.8, 9.2, 8.0, 7.9, 8.0, 7.7, 6.8, 7.3, 8.0,
  8.1, 10.9, 9.1, 8.1, 7.6, 5.3, 4.3, 4.4, 5.2, 4.7, 6.0, 5.2, 5.8, 3.5, 4.7, 5.6, 3.2, 8.8, 6.0, 4.9, 5.1,
  4.9, 4.8, 4.7, 3.7, 5.8, 5.3, 7.5, 5.8, 5.3, 5.1,
];
const TEXT_ITALIC = [
  7.5, 7.1, 7.2, 7.6, 6.8, 6.6, 7.8, 7.5, 3.9, 5.3, 7.7, 6.3, 9.0, 7.5, 7.7, 6.8, 7.7, 7.3, 5.7, 7.2, 7.5,
  7.5, 10.0, 7.5, 7.5, 6.2, 5.2, 4.6, 4.6, 5.2, 4.6, 3.1, 4.6, 5.2, 3.1, 3.1, 4.6, 2.6, 8.2, 5.7, 5.2, 5.2,
  4.6, 4.3, 4.1, 3.4, 5.4, 4.6, 6.7, 4.7, 4.9, 4.1,
];
/** A sign's width includes the space around it. */
const OTHERS: readonly (readonly [RegExp, number])[] = [
  [/^([$ ]|\\(mathcal|mathbb|textsubscript|[`'^~=."urHvc]))$/, 0],
  [/^\\(,|textit|mathit|mathbf)$/, 1.7],
  [/^(\\;|[!.[\]|])$/, 2.8],
  [/^(['()]|\\_)$/, 3.9],
  [/^[\d,/?]$/, 5.1],
  [/^\\(lambda|mu|forall)$/, 6],
  [/^\\(vdash|ldots)$/, 11.7],
  [/^=$/, 13.4],
  [/^\\multimap$/, 16.7],
];
/** Enough for any Greek letter, and for the remaining signs. */
const OTHER_WIDTH = 8.4;
const SCRIPT_SCALE = 0.84;

/** Smaller sizes have wider letters, so a width does not shrink as the size does. */
const SCALES = { 10: 1.01, 9: 0.935, 8: 0.865 };
type FontSize = keyof typeof SCALES;

const TOKENS = /\\[A-Za-z]+|\\.|[_^]\{|./g;

/** It errs on the wide side. */
export function texWidth(formula: string, size: FontSize): number {
  const groups = [{ scale: SCALES[size], letters: MATH_ITALIC }];
  let [width, previous] = [0, ''];
  for (const token of formula.match(TOKENS) ?? []) {
    const { scale, letters } = groups[groups.length - 1];
    if (token === '{') groups.push({ scale, letters: previous.endsWith('it') ? TEXT_ITALIC : letters });
    else if (token === '_{' || token === '^{') groups.push({ scale: scale * SCRIPT_SCALE, letters });
    else if (token === '}') groups.pop();
    else if (ALPHABET.includes(token)) width += scale * letters[ALPHABET.indexOf(token)];
    else width += scale * (OTHERS.find(([pattern]) => pattern.test(token))?.[1] ?? OTHER_WIDTH);
    previous = token;
  }
  return width;
}

/** A formula, or some that follow one another. A line ends between them rather than inside one. */
export type Phrase = string | readonly Phrase[];

export const joined = (phrase: Phrase): string =>
  typeof phrase === 'string' ? phrase : phrase.map(joined).join(' ');

/** The formula, cut at those of its spaces that lie inside the fewest brackets, and in no braces. */
function piecesOf(formula: string): string[] {
  const spaces: { index: number; brackets: number }[] = [];
  let [braces, brackets] = [0, 0];
  // A turnstile and a colon stay with what follows them.
  const masked = formula.replace(/(\\vdash|:) /g, '$1~');
  for (const { 0: token, index } of masked.matchAll(TOKENS)) {
    if (/^[_^]?\{$/.test(token)) braces++;
    else if (token === '}') braces--;
    else if (token === '(' || token === '[') brackets++;
    else if (token === ')' || token === ']') brackets--;
    else if (token === ' ' && braces === 0) spaces.push({ index, brackets });
  }
  const fewest = Math.min(...spaces.map((space) => space.brackets));
  const cuts = spaces.flatMap((space) => (space.brackets === fewest ? space.index : []));
  return [-1, ...cuts].map((cut, index) => formula.slice(cut + 1, cuts[index]));
}

/** Lines of at most `room`, but for a name that is longer. A phrase is broken only if it is longer than a line. */
export function wrap(whole: Phrase, room: number, size: FontSize): string[] {
  const lines: string[] = [];
  let used = Infinity;
  const place = (phrase: Phrase): void => {
    const text = joined(phrase);
    const width = texWidth(text, size);
    const pieces = width <= room ? [text] : typeof phrase === 'string' ? piecesOf(phrase) : phrase;
    if (pieces === phrase || pieces.length > 1) return pieces.forEach(place);
    const isNewLine = used + width > room;
    lines.push(isNewLine ? text : `${lines.pop()} ${text}`);
    used = isNewLine ? width : used + width;
  };
  place(whole);
  return lines;
}
