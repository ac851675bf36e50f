/** lam's symbols, and their spellings in ASCII. */

/** μ is a letter too, so after a `\` it starts the name of a variable. */
const BINDER_OF_TYPE = /(?<=^|[\s(`])μ(?=[\p{L}\p{N}_']+\. )(?<!\\[^.`]*)/gu;

/** Each sign of a printed type as `model` writes it. Where that has no such sign, it follows the arrows. */
export function speltLike(model: string, printed: string): string {
  const isAscii = /-[o>]/.test(model);
  const like = (sign: string, word: string): string =>
    new RegExp(`\\b${word}\\s`).test(model) || (isAscii && !model.includes(sign)) ? `${word} ` : sign;
  return printed
    .replaceAll('⊸', isAscii ? '-o' : '⊸')
    .replaceAll('∀', like('∀', 'forall'))
    .replace(BINDER_OF_TYPE, like('μ', 'mu'));
}

/** Writes lam's own symbols, in text that lam printed, as `\`, `-o` and `forall`. */
export function toAscii(text: string): string {
  const spellings: Record<string, string> = { λ: '\\', '⊸': '-o', '≥': '>=', '…': '...', '∀': 'forall ' };
  return text
    .replace(/(?<= )λ(?=[ .,])/g, 'lambda')
    .replace(/[λ⊸≥…∀]/g, (symbol) => spellings[symbol])
    .replace(BINDER_OF_TYPE, 'mu ');
}
