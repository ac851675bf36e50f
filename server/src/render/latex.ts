/** A NEAL term and its derivation, as a LaTeX document whose page fits the tree. */
import { LimitError } from '../base/limits';
import { capitalised } from '../base/text';
import type { Typing } from '../infer/index';
import { isAtom } from '../syntax/print/layout';
import { isOperator } from '../syntax/tokens';
import { renameCapturers } from '../term/names';
import { type Binder, isLeaf, referentOf, type Term, unexpectedData } from '../term/term';
import { type Bangs, ELLIPSIS, type Type, withBinders } from '../term/type';
import { childrenOf, freeOccurrences, subterms } from '../term/walk';

/** Past these, TeX runs out of grouping levels or of page width (about 5.7 m). */
const MOST_NODES = 150;
const MOST_LEVELS = 35;
const MOST_CHARACTERS_ACROSS = 2_400;

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(
    ' ',
  );
/** The other Greek capitals look like Latin ones, and TeX has no name for them. */
const GREEK_CAPITALS = 'ΓΔΘΛΞΠΣΥΦΨΩ';
const SIGNS: Record<string, string> = { '&': '\\&', '%': '\\%', $: '\\$', '~': '\\sim', '^': '\\wedge' };
const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
  '\u030C': 'v',
};

/** Any name compiles with pdfLaTeX: what it has no glyph for is written as a code point. */
export function texName(name: string): string {
  // In braces, a sign gets the spacing of a letter.
  if (isOperator(name)) return Array.from(name, (sign) => `{${SIGNS[sign] ?? sign}}`).join('');
  const [, stem, digits, primes] = /^(.+?)(\d*)('*)$/su.exec(name) as RegExpExecArray;
  const letters = [...stem].map((character) => {
    const [base, accent, ...others] = character.normalize('NFD');
    const code = character.codePointAt(0) as number;
    if (character === '_') return '\\_';
    if (character === 'ß') return '\\ss{}';
    if (code >= 0x3b1 && code <= 0x3c9) return character === 'ο' ? 'o' : `$\\${GREEK[code - 0x3b1]}$`;
    if (GREEK_CAPITALS.includes(character))
      return `$\\${capitalised(GREEK[code - 0x391].replace('var', ''))}$`;
    if (/[A-Za-z\d'?@-]/.test(base) && others.length === 0 && (!accent || accent in ACCENTS))
      return accent ? `\\${ACCENTS[accent]}{${base}}` : base;
    return `[U+${code.toString(16).toUpperCase()}]`;
  });
  if (/^\d+$/.test(name)) return name;
  const text = /^[A-Za-z]$/.test(stem) ? stem : `\\textit{${letters.join('')}}`;
  return `${text}${primes}${digits && `_{${digits}}`}`;
}

function texBangs(count: number): string {
  return count > 3 ? `{!}^{${count}}` : '{!}'.repeat(count);
}

function texType(type: Type, isDomain = false): string {
  if (type.kind === 'quantified') return texType(withBinders(type), isDomain);
  const parenthesised = (text: string, needs: boolean): string =>
    type.bangs > 0 || needs ? `${texBangs(type.bangs)}(${text})` : text;
  if (type.kind === 'arrow')
    return parenthesised(`${texType(type.from, true)} \\multimap ${texType(type.to)}`, isDomain);
  if (type.kind === 'binder') {
    const variables = type.variables.map(texName).join('\\,');
    return parenthesised(
      `${type.sign === 'μ' ? '\\mu' : '\\forall'} ${variables}.\\,${texType(type.body)}`,
      isDomain,
    );
  }
  const name = type.name === ELLIPSIS ? '\\ldots ' : texName(type.name);
  if (!type.operands?.length) return texBangs(type.bangs) + name;
  return parenthesised(
    [name, ...type.operands.map((operand) => texType(operand, true))].join('\\;'),
    isDomain,
  );
}

const RULE_LABELS = {
  lambda: '\\multimap\\! I',
  apply: '\\multimap\\! E',
  let: '\\mathit{let}',
  choice: '\\mid',
  contraction: '\\mathit{contr}',
  generalise: '\\forall I',
  instantiate: '\\forall E',
};

/** A body comes last. */
function premisesOf(term: Term): Term[] {
  const children = childrenOf(term);
  return term.kind === 'box' || term.kind === 'contraction' ? [...children.slice(1), term.body] : children;
}

/** A piece of a derivation, with a guess at its width in characters. */
interface Tree {
  readonly tex: string;
  readonly width: number;
}

/** The typing must be of a NEAL term as written. `named` puts the aliases into a type. */
export function renderLatex(
  name: string | undefined,
  typing: Typing,
  named: (type: Type) => Type<Bangs>,
): string {
  const { root } = typing;
  const tooLarge = new LimitError(
    `This derivation does not fit on a page of TeX: the limits are ${MOST_NODES} nodes, ${MOST_LEVELS} levels and about 5 m of width.`,
  );
  if (subterms(root).length > MOST_NODES) throw tooLarge;
  const renamed = renameCapturers(root);
  const bound = (binder: Binder): string => texName(renamed.get(binder) ?? binder.name);
  const atom = (term: Term): string => (isAtom(term) ? write(term) : `(${write(term)})`);

  const write = (term: Term): string => {
    switch (term.kind) {
      case 'variable':
        return bound(term.binder);
      case 'name':
        return texName(term.name);
      case 'lambda':
        return `\\lambda ${bound(term.binder)}.\\,${write(term.body)}`;
      case 'apply':
        return `${term.fn.kind === 'apply' ? write(term.fn) : atom(term.fn)}\\;${atom(term.argument)}`;
      case 'let':
        return `\\mathbf{let}\\;${bound(term.binder)} = ${write(term.value)}\\;\\mathbf{in}\\;${write(term.body)}`;
      case 'choice':
        return `${atom(term.left)} \\mid ${write(term.right)}`;
      case 'box': {
        const doors = term.doors.map(({ value, binder }) => `${write(value)}/${bound(binder)}`).join(', ');
        return `${texBangs(term.count)}(${write(term.body)})${doors && `[${doors}]`}`;
      }
      case 'contraction':
        return `[${write(term.body)}]_{${write(term.value)} = ${bound(term.left)}, ${bound(term.right)}}`;
      case 'data':
        return unexpectedData();
    }
  };

  const sequent = (term: Term, conclusion: Type): string => {
    const hypotheses = [...freeOccurrences(term)].flatMap(([referent]) => {
      const type = typing.variable(referent)?.typeAt(typing.depthOf(term));
      const variable = typeof referent === 'string' ? texName(referent) : bound(referent);
      return type ? [`${variable} : ${texType(named(type) as Type)}`] : [];
    });
    return `${hypotheses.join(',\\ ')} \\vdash ${write(term)} : ${texType(named(conclusion) as Type)}`;
  };

  const labelOf = (term: Term): string => {
    if (isLeaf(term)) return typing.variable(referentOf(term)) ? '\\mathit{ax}' : '\\mathit{def}';
    if (term.kind === 'data') return unexpectedData();
    return term.kind === 'box' ? texBangs(term.count) : RULE_LABELS[term.kind];
  };

  /** It ends with the last of these conversions, or else with the term's own rule. */
  const derive = (
    term: Term,
    level: number,
    conversions = typing.conversionsAt(term),
    type = typing.typeAt(term),
  ): Tree => {
    const last = conversions.at(-1);
    const above = last
      ? [derive(term, level + 1, conversions.slice(0, -1), last.from)]
      : premisesOf(term).map((premise) => derive(premise, level + 1));
    const conclusion = sequent(term, type);
    const width =
      6 +
      Math.max(
        conclusion.replace(/\\[a-z]+/g, 'x').replace(/[{}_\\]/g, '').length,
        above.reduce((sum, tree) => sum + tree.width, 0),
      );
    if (level > MOST_LEVELS || width > MOST_CHARACTERS_ACROSS) throw tooLarge;
    const margin = '  '.repeat(level);
    const body = above.length > 0 ? `\n${above.map((tree) => tree.tex).join(' &\n')}\n${margin}` : '';
    return {
      tex: `${margin}\\infer[${last ? RULE_LABELS[last.kind] : labelOf(term)}]{${conclusion}}{${body}}`,
      width,
    };
  };

  return [
    '\\documentclass[border=12pt]{standalone}',
    '\\usepackage{amsmath,amssymb,proof}',
    '\\begin{document}',
    '$\\begin{array}{c}',
    `${name === undefined ? '' : `${texName(name)} = `}{${write(root)}} \\\\[3ex]`,
    derive(root, 0).tex,
    '\\end{array}$',
    '\\end{document}\n',
  ].join('\n');
}
