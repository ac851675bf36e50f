/**
 * Names, types, terms and sentences in LaTeX. All of it is ASCII and compiles with pdfLaTeX. A formula has a space
 * outside its braces only where a line may end.
 */
import { capitalised } from '../base/text';
import { isAtom } from '../syntax/print/layout';
import { isOperator } from '../syntax/tokens';
import { renameCapturers } from '../term/names';
import { type Referent, referentOf, type Term, unexpectedData } from '../term/term';
import { type Bangs, ELLIPSIS, type Type, withBinders } from '../term/type';

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(
    ' ',
  );
/** The other Greek capitals look like Latin ones, and TeX has no name for them. */
const GREEK_CAPITALS = 'ΓΔΘΛΞΠΣΥΦΨΩ';
/** In a formula. */
const SIGNS: Record<string, string> = {
  ...Object.fromEntries(Array.from('&%$#{}', (sign) => [sign, `\\${sign}`])),
  ...Object.fromEntries(Array.from('<>|*', (sign) => [sign, sign])),
  '~': '\\sim',
  '^': '\\wedge',
  '\\': '\\backslash',
  '⊸': '\\multimap',
  '→': '\\to',
  '∀': '\\forall',
  '≥': '\\geq',
  µ: '\\mu',
  ℕ: '\\mathbb{N}',
  ℤ: '\\mathbb{Z}',
  [ELLIPSIS]: '\\ldots',
};
/** In text. */
const LETTERS: Record<string, string> = {
  _: '\\_',
  ß: '\\ss{}',
  æ: '\\ae{}',
  Æ: '\\AE{}',
  œ: '\\oe{}',
  Œ: '\\OE{}',
  ø: '\\o{}',
  Ø: '\\O{}',
  ł: '\\l{}',
  Ł: '\\L{}',
  ο: 'o',
  '‘': '{`}',
  '’': "{'}",
  '`': '{`}',
  '"': '\\texttt{"}',
};
const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0307': '.',
  '\u0308': '"',
  '\u030A': 'r',
  '\u030B': 'H',
  '\u030C': 'v',
  '\u0327': 'c',
};

/** What pdfLaTeX has no glyph for is written as a code point. */
function texCharacter(character: string): string {
  const [base, accent, ...others] = character.normalize('NFD');
  const code = character.codePointAt(0) as number;
  if (character in LETTERS) return LETTERS[character];
  if (character in SIGNS) return `$${SIGNS[character]}$`;
  if (code >= 0x3b1 && code <= 0x3c9) return `$\\${GREEK[code - 0x3b1]}$`;
  if (GREEK_CAPITALS.includes(character)) return `$\\${capitalised(GREEK[code - 0x391].replace('var', ''))}$`;
  if (code >= 0x2080 && code <= 0x2089) return `\\textsubscript{${code - 0x2080}}`;
  if (/[ -~]/.test(character)) return character;
  if (/[A-Za-z]/.test(base) && others.length === 0 && accent in ACCENTS)
    return `\\${ACCENTS[accent]}{${base}}`;
  return `[U+${code.toString(16).toUpperCase()}]`;
}

/** For use outside a formula. Two hyphens would become a dash, and two primes a quotation mark. */
export function texText(text: string): string {
  return Array.from(text.replace(/\s+/g, ' '), texCharacter)
    .join('')
    .replace(/([-'])(?=\1)/g, '$1{}');
}

export function texName(name: string): string {
  // In braces, a sign gets the spacing of a letter.
  if (isOperator(name) || name === ELLIPSIS)
    return Array.from(name, (sign) => `{${SIGNS[sign] ?? sign}}`).join('');
  if (/^\d+$/.test(name)) return name;
  const [, stem = name, digits = '', primes = ''] = /^(.*\p{L})(\d*)('*)$/su.exec(name) ?? [];
  const text = /^[A-Za-z]$/.test(stem) ? stem : `\\textit{${texText(stem)}}`;
  return `${text}${primes}${digits && `_{${digits}}`}`;
}

export function texBangs(count: number): string {
  return count > 3 ? `{!}^{${count}}` : '{!}'.repeat(count);
}

/** No type in a figure is a general one. */
export function texType(type: Type<Bangs>, isDomain = false): string {
  if (type.kind === 'quantified') return texType(withBinders(type), isDomain);
  const bangs = texBangs(type.bangs as number);
  const parenthesised = (text: string, needs: boolean): string =>
    bangs || needs ? `${bangs}(${text})` : text;
  if (type.kind === 'arrow') {
    // An alias takes its operands before an arrow does.
    const from = texType(type.from, type.from.kind !== 'variable');
    return parenthesised(`${from} \\multimap ${texType(type.to)}`, isDomain);
  }
  if (type.kind === 'binder') {
    const variables = type.variables.map(texName).join('\\,');
    const sign = type.sign === 'μ' ? '\\mu' : '\\forall';
    return parenthesised(`{${sign} ${variables}}.\\, ${texType(type.body)}`, isDomain);
  }
  if (!type.operands?.length) return bangs + texName(type.name);
  const operands = type.operands.map((operand) => texType(operand, true));
  return parenthesised([texName(type.name), ...operands].join('\\;'), isDomain);
}

/** Writes the parts of one term, so that a variable has the same name in all. */
export class TermWriter {
  private readonly renamed: ReadonlyMap<Referent, string>;

  constructor(private readonly root: Term) {
    this.renamed = renameCapturers(root);
  }

  /** `name = term`, or a bare term. */
  item(name: string | undefined): string {
    return `${name === undefined ? '' : `${texName(name)} = `}${this.term(this.root)}`;
  }

  name(referent: Referent): string {
    return texName(this.renamed.get(referent) ?? (typeof referent === 'string' ? referent : referent.name));
  }

  term(term: Term): string {
    switch (term.kind) {
      case 'variable':
      case 'name':
        return this.name(referentOf(term));
      case 'lambda':
        return `{\\lambda ${this.name(term.binder)}}.\\, ${this.term(term.body)}`;
      case 'apply':
        return `${term.fn.kind === 'apply' ? this.term(term.fn) : this.atom(term.fn)}\\; ${this.atom(term.argument)}`;
      case 'let':
        return `\\mathbf{let}\\;${this.name(term.binder)} = ${this.term(term.value)}\\; \\mathbf{in}\\;${this.term(term.body)}`;
      case 'choice':
        return `${this.atom(term.left)} \\mid ${this.term(term.right)}`;
      case 'box': {
        const doors = term.doors.map(({ value, binder }) => `${this.term(value)}/${this.name(binder)}`);
        return `${texBangs(term.count)}(${this.term(term.body)})${doors.length > 0 ? ` [${doors.join(', ')}]` : ''}`;
      }
      case 'contraction': {
        const copies = `${this.name(term.left)}, ${this.name(term.right)}`;
        const space = term.body.kind === 'contraction' ? ' ' : '';
        return `[${this.term(term.body)}${space}]_{${this.term(term.value)} = ${copies}}`;
      }
      case 'data':
        return unexpectedData();
    }
  }

  private atom(term: Term): string {
    return isAtom(term) ? this.term(term) : `(${this.term(term)})`;
  }
}
