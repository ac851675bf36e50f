/** `let rec f = …` defines `f`. But `rec` is a name too, and where a text uses that name, the `let` defines it. */
import type { Lexicon, Token } from './scanner';
import { codeTokens } from './tokens';

/** Whether `rec` occurs other than right after a `let`, and without a λ or a parameter that binds it in its item. */
export function usesRec(text: string, lexicon: Lexicon): boolean {
  const tokens = codeTokens(text, lexicon);
  const isFlush = ({ start }: Token): boolean => start === 0 || /[\r\n]/.test(text[start - 1]);
  let isBound = false;
  return tokens.some((token, index) => {
    if (isFlush(token)) isBound = false;
    if (text.slice(token.start, token.end) !== 'rec' || tokens[index - 1]?.kind === 'let') return false;
    let [first, next] = [index, index];
    while (tokens[first - 1]?.kind === 'name' && !isFlush(tokens[first])) first--;
    while (tokens[next]?.kind === 'name' && (next === index || !isFlush(tokens[next]))) next++;
    const closer = tokens.at(next)?.kind;
    const isUnderLambda =
      tokens[first - 1]?.kind === 'lambda' && (first === index || closer === '.' || closer === 'arrow');
    isBound ||= isUnderLambda || (closer === '=' && first < index);
    return !isBound;
  });
}

export function mayHaveLetRec(text: string): boolean {
  return text.includes('rec') && /\blet(rec)?\b[^=]{0,200}\brec\b/.test(text);
}
