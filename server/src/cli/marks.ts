/** The marks of a class as text. */
import { addTo } from '../base/collections';
import { listOf } from '../base/text';
import type { GradeReport, Marks } from '../commands/grading/marks';
import { printable } from './excerpt';
import { stringWidth, wrap } from './width';

const GAP = '  ';

function rowsOf({ submissions }: GradeReport, headings: readonly string[]): (string | number)[][] {
  return [
    ['submission', ...headings, 'total'],
    ...submissions.map(({ path, tests, points }) => [path, ...tests.map((test) => test.points), points]),
  ];
}

export async function csvOf(report: GradeReport): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  return stringify(
    rowsOf(
      report,
      report.tests.map(({ name }) => name),
    ),
    { escape_formulas: true },
  );
}

/** If the names of the tests make it too wide, the columns get numbers, which a list below explains. */
export function tableLines(report: GradeReport, width: number): string[] {
  const { tests, points } = report;
  const layOut = (headings: readonly string[]): string[] =>
    aligned([...rowsOf(report, headings), ['out of', ...tests.map((test) => test.points), points]]);
  const named = layOut(tests.map(({ name }) => name));
  if (stringWidth(named[0]) <= width) return named;
  const legend = tests.map(({ name }, index) => `#${index + 1} is ${printable(name)}`);
  return [...layOut(tests.map((_, index) => `#${index + 1}`)), '', ...legend];
}

function aligned(rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, stringWidth(row[column])), 0),
  );
  const pad = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - stringWidth(cell));
    return column === 0 ? cell + padding : padding + cell;
  };
  return cells.map((row) => row.map(pad).join(GAP));
}

export function reasonLines({ submissions }: GradeReport, width: number): string[] {
  return submissions.flatMap((marks) => {
    const lines = reasonsFor(marks).flatMap((reason) => wrap(printable(reason), width - GAP.length));
    return lines.length > 0 ? ['', printable(marks.path), ...lines.map((line) => GAP + line)] : [];
  });
}

/** Tests that fail for one reason share a line. */
function reasonsFor({ tests }: Marks): string[] {
  const failing = new Map<string, string[]>();
  for (const { name, reason } of tests) if (reason !== undefined) addTo(failing, reason, `\`${name}\``);
  return Array.from(failing, ([reason, names]) => {
    if (names.length === 1) return `${names[0]} fails. ${reason}`;
    return `${names.length === tests.length ? 'All tests' : listOf(names)} fail. ${reason}`;
  });
}
