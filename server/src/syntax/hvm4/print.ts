/** A value in HVM4's notation, character for character as `hvm4 -C1` prints it. */
import { type Pattern, SUGAR_ARITIES } from '../../term/data';
import { type Binder, type Data, spineOf, type Term } from '../../term/term';
import { ESCAPES } from './literals';

type Write = (part: Term) => string;

/** a, b, …, z, aa, ab. */
export function letters(count: number): string {
  return count === 0
    ? ''
    : letters(Math.floor((count - 1) / 26)) + String.fromCharCode(97 + ((count - 1) % 26));
}

/** For a normal form. Each λ is named after its depth. */
export function printHvm4(root: Term): string {
  const names = new Map<Binder, string>();
  const write = (term: Term, depth: number): string => {
    const part: Write = (inner) => write(inner, depth);
    if (term.kind === 'data') return writeData(term, part);
    if (term.kind === 'variable') return names.get(term.binder) as string;
    if (term.kind === 'name') return term.name;
    if (term.kind === 'lambda') {
      names.set(term.binder, letters(depth + 1));
      return `λ${letters(depth + 1)}.${write(term.body, depth + 1)}`;
    }
    const { head, operands } = spineOf(term);
    return `${part(head)}(${operands.map(part).join(',')})`;
  };
  return write(root, 0);
}

export function writeData(term: Data, write: Write): string {
  const { form, parts } = term;
  switch (form.kind) {
    case 'number':
      return String(form.value);
    case 'constructor':
      return writeSugar(term, write) ?? `#${form.name}{${parts.map(write).join(',')}}`;
    case 'match':
      return `λ{${writeCases(term, write).join(';')}}`;
    case 'strict':
      return `λ{${write(parts[0])}}`;
    case 'operator':
      return `(${write(parts[0])} ${form.symbol} ${write(parts[1])})`;
    case 'eraser':
      return '&{}';
    case 'unsupported':
      // The only one that a run can make, by `===`.
      return `↑${write(parts[0])}`;
  }
}

const PATTERNS = new Map<Pattern, string>(Object.entries({ ZER: '0n', SUC: '1n+', NIL: '[]', CON: '<>' }));

function writeCases(match: Term, write: Write): string[] {
  const cases: string[] = [];
  let rest = match;
  for (; rest.kind === 'data' && rest.form.kind === 'match'; rest = rest.parts[1]) {
    const { pattern } = rest.form;
    const text = PATTERNS.get(pattern) ?? (typeof pattern === 'number' ? pattern : `#${pattern}`);
    cases.push(`${text}:${write(rest.parts[0])}`);
  }
  if (numberIn(rest) === 0) return cases;
  return [...cases, write(rest.kind === 'data' && rest.form.kind === 'strict' ? rest.parts[0] : rest)];
}

function numberIn(term: Term | undefined): number | undefined {
  return term?.kind === 'data' && term.form.kind === 'number' ? term.form.value : undefined;
}

/** If it is that constructor, with the fields that the sugar gives it. */
function fieldsOf(term: Term, name: string): readonly Term[] | undefined {
  const isIt = term.kind === 'data' && term.form.kind === 'constructor' && term.form.name === name;
  return isIt && term.parts.length === SUGAR_ARITIES.get(name) ? term.parts : undefined;
}

function writeSugar(term: Term, write: Write): string | undefined {
  let [count, rest] = [0, term];
  while (rest.kind === 'data' && rest.form.kind === 'constructor' && fieldsOf(rest, 'SUC')) {
    count += rest.form.count;
    rest = rest.parts[0];
  }
  if (fieldsOf(rest, 'ZER')) return `${count}n`;
  if (count > 0) return `${count}n+${write(rest)}`;

  const character = writeCharacter(term, "'");
  if (character !== undefined) return `'${character}'`;

  const elements: Term[] = [];
  for (let cell = fieldsOf(rest, 'CON'); cell; cell = fieldsOf((rest = cell[1]), 'CON'))
    elements.push(cell[0]);
  if (!fieldsOf(rest, 'NIL'))
    return elements.length > 0 ? [...elements, rest].map(write).join('<>') : undefined;
  const characters = elements.map((element) => writeCharacter(element, '"'));
  const isString = elements.length > 0 && !characters.includes(undefined);
  return isString ? `"${characters.join('')}"` : `[${elements.map(write).join(',')}]`;
}

/** As it stands between these quotes, if it is a character that can be shown. */
function writeCharacter(term: Term, quote: string): string | undefined {
  const code = numberIn(fieldsOf(term, 'CHR')?.[0]);
  if (code === undefined || code > 0x10ffff) return undefined;
  const character = String.fromCodePoint(code);
  const escape = Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === character);
  if (escape || character === quote || character === '\\') return `\\${escape ?? character}`;
  return /[\p{Cc}\p{Surrogate}]/u.test(character) ? undefined : character;
}
