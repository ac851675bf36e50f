/** Terms that other tools write with numbers in place of names: with de Bruijn's indices, or in binary. */
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import type { Item } from '../../model/item';
import { printTerm } from '../../syntax/print/print';
import { codeTokens } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import { apply, type Binder, binder, lambda, type Lambda, type Term, variable } from '../../term/term';
import { subterms } from '../../term/walk';
import { type Finding, finding, type Fix, fixAt } from '../diagnostic';

/** Names for variables that the item does not have, by their depth. */
function namerFor({ text }: Item): (depth: number) => string {
  const letters = [...'xyzwvutsr'].filter((letter) => !new RegExp(`\\b${letter}'*\\b`).test(text));
  const names = letters.length > 0 ? letters : ['v'];
  return (depth) =>
    names[depth % names.length] + "'".repeat(Math.floor(depth / names.length) + Number(letters.length === 0));
}

/** `λ 1 1` binds a variable named `1`, and so does `fact 1 = …`. */
export function numeralBinders(item: Item): Finding | undefined {
  const term = item.isTerm && /(?<![\w'?-])\d/.test(item.text) ? item.tree?.term : undefined;
  const found =
    term &&
    subterms(term).find((part): part is Lambda => part.kind === 'lambda' && isNumeral(part.binder.name));
  if (!found) return undefined;
  const name = quote(found.binder.name);
  const edits = found.isParameter ? undefined : namesForIndices(item);
  return finding('misread', item, found.binder, {
    headline: `${name} is a variable here, and not a number.`,
    reason: found.isParameter
      ? 'lam has no patterns, so this parameter takes any argument.'
      : `lam has no de Bruijn indices, so this λ binds a variable named ${name}.`,
    advice: found.isParameter
      ? 'Give it a name, and tell the cases apart in the body.'
      : 'Give each variable a name, as in `λx. x x`.',
    fixes: edits && [fixAt(item, 'Give the indices names', edits)],
  });
}

/** None unless every number is the index of a λ around it. Indices count from 1, unless there is a 0. */
function namesForIndices(item: Item): Edit[] | undefined {
  const { text, document } = item;
  const tokens = codeTokens(text, document.dialect);
  const body = tokens.slice(
    item.kind === 'definition' ? tokens.findIndex(({ kind }) => kind === '=') + 1 : 0,
  );
  const words = body.map(({ start, end }) => text.slice(start, end));
  const first = words.includes('0') ? 0 : 1;
  const nameAt = namerFor(item);
  const edits: Edit[] = [];
  /** How many λs are open, inside each open bracket. */
  const depths = [0];
  for (const [index, { kind, start, end }] of body.entries()) {
    const depth = depths[depths.length - 1];
    if (kind === '(') depths.push(depth);
    else if (kind === ')') depths.pop();
    else if (kind === 'lambda' && isNumeral(words[index + 1] ?? '')) {
      edits.push({ start, end, text: `${words[index]}${nameAt(depth)}.${text[end] === ' ' ? '' : ' '}` });
      depths[depths.length - 1]++;
    } else if (kind !== 'name') return undefined;
    else if (isNumeral(words[index])) {
      const level = depth - 1 - (Number(words[index]) - first);
      if (level < 0) return undefined;
      edits.push({ start, end, text: nameAt(level) });
    }
  }
  return edits;
}

/** `0010` is the identity in the binary λ-calculus, and ten here. */
export function leadingZeros(item: Item): Finding | undefined {
  const isPadded = (name: string): boolean => /^0\d+$/.test(name) && !item.targetOf(name);
  const use = item.isTerm && item.names.some(isPadded) && item.tree?.names.find(({ name }) => isPadded(name));
  if (!use) return undefined;
  const number = use.name.replace(/^0+(?=\d)/, '');
  const decoded = fromBinary(use.name, namerFor(item));
  const spelt =
    decoded && printTerm(decoded, { dialect: item.document.dialect, lambda: item.document.lambdaSign });
  const isWhole = use.start === item.tree?.term.start && use.end === item.tree.term.end;
  const write = (shown: string, text = shown): Fix =>
    fixAt(item, `Write ${quote(shown)}`, [{ ...use, text }]);
  return finding('misread', item, use, {
    headline: `${quote(use.name)} is the numeral ${quote(number)}.`,
    reason: 'lam does not read the binary λ-calculus, and zeros at the start of a numeral count for nothing.',
    advice: spelt
      ? `If it is a term in binary, write ${quote(spelt)}.`
      : `Write ${quote(number)}, or the term that is meant.`,
    fixes: [...(spelt ? [write(spelt, isWhole ? spelt : `(${spelt})`)] : []), write(number)],
  });
}

const MOST_BITS = 2_000;

/** `00` is a λ, `01` an application, and n ones before a zero the variable of the nth λ around. The term must be closed. */
function fromBinary(bits: string, nameAt: (depth: number) => string): Term | undefined {
  let at = 0;
  const read = (scope: readonly Binder[]): Term | undefined => {
    const code = /^(?:0[01]|1+0)/.exec(bits.slice(at))?.[0] ?? '';
    at += code.length;
    if (code === '00') {
      const bound = binder(nameAt(scope.length));
      const body = read([...scope, bound]);
      return body && lambda(bound, body);
    }
    if (code === '01') {
      const fn = read(scope);
      const argument = fn && read(scope);
      return fn && argument && apply(fn, argument);
    }
    const bound = code ? scope.at(1 - code.length) : undefined;
    return bound && variable(bound);
  };
  const term = bits.length <= MOST_BITS ? read([]) : undefined;
  return at === bits.length ? term : undefined;
}
