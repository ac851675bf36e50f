/** `+1`, `$a` and `&g` are one name in other tools. Here a name of signs ends where a letter or a digit begins. */
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { isOperator, tokenize } from '../../syntax/tokens';
import { bindersIn } from '../../term/walk';
import { type Finding, finding, type Fix, inFile } from '../diagnostic';

/** Names that touch, with nothing between them. */
interface TouchingNames extends Span {
  readonly text: string;
  readonly parts: readonly string[];
}

const SIGN_NAMES: Record<string, string> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'star',
  '<': 'less',
  '>': 'greater',
  '=': 'equal',
  '&': 'and',
  '|': 'or',
  '%': 'percent',
  $: 'dollar',
  '~': 'tilde',
  '^': 'hat',
};

function wordsIn({ text, document: { dialect }, isTerm }: Item): TouchingNames[] {
  if (!isTerm || dialect.betweenBinders('λ') === '' || !/[-+*<>&%$~^]|[=|]{2}/.test(text)) return [];
  const words: TouchingNames[] = [];
  for (const { kind, start, end } of tokenize(text, dialect)) {
    if (kind !== 'name') continue;
    const part = text.slice(start, end);
    const before = words.at(-1)?.end === start ? words.pop() : undefined;
    const parts = [...(before?.parts ?? []).slice(-100), part];
    words.push({ start: before?.start ?? start, end, text: (before?.text ?? '') + part, parts });
  }
  return words.filter(({ parts }) => parts.length > 1);
}

export function touchingNames(item: Item): Finding | undefined {
  const word = wordsIn(item).at(0);
  if (!word || !item.tree) return undefined;
  const headline = `${quote(word.text)} is ${word.parts.length === 2 ? 'two' : word.parts.length} names.`;
  const say = (reason: string, advice: string, fixes: Fix[]): Finding =>
    finding('misread', item, word, { headline, reason, advice, fixes });
  const [first, second] = word.parts;
  if (isCloneMark(item, word)) {
    const edits = (): Edit[] =>
      item.document.terms.flatMap((other) =>
        wordsIn(other)
          .filter((marked) => isCloneMark(other, marked))
          .map(({ start }) => ({ ...inFile(other, { start, end: start + 1 }), text: '' })),
      );
    return say(
      `So this binds two variables, \`&\` and ${quote(second)}. In HVM4 the \`&\` marks a variable that is used more than once.`,
      'Drop the `&`: here any variable may be used more than once.',
      [{ title: 'Drop each `&` before a variable', edits }],
    );
  }
  const joined = word.parts
    .map((part) => (isOperator(part) ? Array.from(part, (sign) => SIGN_NAMES[sign]).join('_') : part))
    .join('_');
  const isDefined = item.kind === 'definition' && word.start === 0;
  const join = replacing(item.document, word, joined);
  const part = replacing(item.document, word, word.parts.join(' '));
  const isTaken = item.document.text.includes(joined);
  return say(
    isDefined
      ? `So this defines ${quote(first)}, with a parameter named ${quote(second)}.`
      : `A name has either signs, or letters and digits, so this is read as ${quote(word.parts.join(' '))}.`,
    `For one name, write something like ${quote(joined)}. If it is meant as it is read, add the ${word.parts.length === 2 ? 'space' : 'spaces'}.`,
    isTaken ? [part] : [join, part],
  );
}

function isCloneMark({ tree }: Item, { parts, start }: TouchingNames): boolean {
  if (!tree || parts.length !== 2 || parts[0] !== '&') return false;
  return bindersIn(tree.term).some((bound) => bound.start === start);
}

/** Wherever the word stands in the file. */
function replacing(document: Document, word: TouchingNames, text: string): Fix {
  return {
    title: `Write ${quote(text)}`,
    edits: () =>
      document.terms.flatMap((item) =>
        wordsIn(item)
          .filter((other) => other.text === word.text)
          .map((other) => ({ ...inFile(item, other), text })),
      ),
  };
}
