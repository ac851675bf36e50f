/** The page of LaTeX's class `article`, and the document around a figure. */
import { listOf } from '../base/text';
import { texType } from './tex';
import { texWidth, wrap } from './tex-width';
import type { LegendEntry } from './type-legend';

/** In points. */
export const PAGE = { width: 345, height: 550, line: 12 };

/** A centred paragraph that cannot be wider than the line, whatever the class. A page may end after it. */
export function fitted(content: string): string {
  return `\\lamfit{${content}}`;
}

/** A formula on lines of its own. */
export function displayed(formula: string): string[] {
  return wrap(formula, PAGE.width, 9).map((line) => fitted(`$${line}$`));
}

/** One paragraph for each line, with the signs `=` under one another. */
export function legendLines(entries: readonly LegendEntry[]): string[] {
  const widest = Math.ceil(Math.max(...entries.map(({ name }) => texWidth(texType(name), 9))));
  const rows = entries.flatMap(({ name, type }) =>
    wrap(`= ${texType(type)}`, PAGE.width - widest, 9).map((line, index) => ({
      name: index === 0 ? `$${texType(name)}$` : '',
      line: `{}${line}`,
    })),
  );
  const longest = Math.ceil(Math.max(...rows.map(({ line }) => texWidth(line, 9))));
  return rows.map(({ name, line }) =>
    fitted(`\\makebox[${widest}pt][r]{${name}}\\makebox[${longest}pt][l]{$${line}$}`),
  );
}

/** A whole document, whose body can be copied into another. Its paragraphs come in groups, with space between those. */
export function texDocument(own: string, groups: readonly (readonly string[])[]): string {
  const packages = ['amsmath', 'amssymb', 'graphicx', own];
  return [
    `% Compile this file with pdflatex. It needs the packages ${listOf(packages)}.`,
    '% For a document of your own, load those, and copy the environment "center".',
    '\\documentclass{article}',
    `\\usepackage{${packages.join()}}`,
    '\\pagestyle{empty}',
    '\\begin{document}',
    '\\begin{center}\\small',
    '% This shrinks whatever is wider than the line, as it may be in a narrow column.',
    '\\def\\lamfit#1{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}\\par}',
    groups
      .filter((paragraphs) => paragraphs.length > 0)
      .map((paragraphs) => paragraphs.join('\n'))
      .join('\n\\bigskip\n'),
    '\\end{center}',
    '\\end{document}\n',
  ].join('\n');
}
