/** A run of the paper's algorithm as text: each rule's conclusion, then the whole system and its solution. */
import { LimitError } from '../base/limits';
import { formatCount, plural, shorten } from '../base/text';
import { printTerm } from '../syntax/print/print';
import { nameOf, type Term } from '../term/term';
import { printType, type Type } from '../term/type';
import type { Constraint, Formula, Slice, Unknown } from './formulas';
import { displayFormula, PaperSystem } from './solve';
import type { Observer } from './synthesis';

const MOST_CHARACTERS = 1_000_000;
/** Finding a contradiction takes a run of the solver for each constraint. */
const MOST_CONSTRAINTS_TO_SIFT = 300;

export const namesOf = (sum: readonly Unknown[]): string[] => sum.map(({ name }) => name);

export function printConstraint({ plus, minus, relation }: Constraint): string {
  const side = (sum: readonly Unknown[]): string => namesOf(sum).join('+') || '0';
  return relation === '= 0' ? `${side(plus)} = ${side(minus)}` : `${side(plus)} ≥ 1`;
}

const numbered = (constraint: Constraint): string =>
  `(${constraint.index + 1}) ${printConstraint(constraint)}`;

function printSlice(slice: Slice): string {
  const points = slice.map(
    ({ constraint, occurrences }) => `(${constraint.index + 1}) [${occurrences.map(nameOf).join(', ')}]`,
  );
  return `{ ${points.join(', ')} }`;
}

export function trace(term: Term, signature?: Type): string {
  const lines = [`term  ${printTerm(term)}`];
  /** How many unknowns each constraint had on its right at the last step. */
  let shown: number[] = [];
  let characters = 0;
  let steps = 0;

  const field = (label: string, entries: readonly string[]): void => {
    entries.forEach((entry, index) => {
      if ((characters += entry.length) > MOST_CHARACTERS) {
        throw new LimitError(
          `The trace is longer than the limit of ${formatCount(MOST_CHARACTERS)} characters. Try a smaller term.`,
        );
      }
      lines.push(`    ${(index === 0 ? label : '').padEnd(12)} ${entry}`);
    });
  };

  const observe: Observer = (rule, subterm, { formula, base, slices }, synthesis) => {
    const print = (shownFormula: Formula): string =>
      printType(displayFormula(shownFormula, synthesis, namesOf));
    const { constraints } = synthesis;
    const added = constraints.slice(shown.length);
    const changed = constraints
      .slice(0, shown.length)
      .filter(({ index, minus }) => minus.length > shown[index]);
    shown = constraints.map(({ minus }) => minus.length);

    lines.push('', `${++steps}. ${rule}:  ${shorten(printTerm(subterm), 60)}`);
    field('type', [print(formula)]);
    const basis = base.map((entry) => `${nameOf(entry.occurrence)} : ${print(entry.formula)}`);
    field('basis', basis);
    field('constraints', added.map(numbered));
    field('changed', changed.map(numbered));
    field('slices', slices.map(printSlice));
  };

  const system = PaperSystem.of(term, signature, observe);
  if (!system)
    return `${lines[0]}\n\nThe algorithm starts from a simple type, and this term has none${signature ? ' that fits its signature' : ''}.`;
  const { constraints, unknowns } = system.synthesis;
  const size = `${plural(constraints.length, 'constraint')} on ${plural(unknowns.length, 'unknown')}`;
  lines.push('', `Result: ${size}`);
  field('constraints', constraints.map(numbered));
  if (signature) field('signature', [printType(signature)]);

  const solution = system.solve();
  if (solution) {
    const positive = unknowns
      .filter(({ index }) => solution.values[index] > 0)
      .map(({ name, index }) => `${name} = ${solution.values[index]}`);
    lines.push('', `Solution with the fewest boxes (${solution.boxes})`);
    field('values', [positive.length > 0 ? `${positive.join(', ')}, and all others 0` : 'all 0']);
    field('type', [printType(solution.type)]);
    const basis = Array.from(solution.basis, ([name, type]) => `${name} : ${printType(type)}`);
    field('basis', basis);
  } else {
    const claim = signature ? 'does not have this' : 'has no EAL';
    lines.push('', `The constraints have no solution, so the term ${claim} type.`);
    if (constraints.length <= MOST_CONSTRAINTS_TO_SIFT)
      field('conflict', contradictionIn(system).map(numbered));
  }
  return lines.join('\n');
}

/** Constraints without a solution, none of which can be left out. */
export function contradictionIn(system: PaperSystem): Constraint[] {
  let needed = system.synthesis.constraints;
  for (const constraint of system.synthesis.constraints) {
    const others = needed.filter((other) => other !== constraint);
    if (!system.isSolvable(others)) needed = others;
  }
  return needed;
}
