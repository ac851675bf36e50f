/** What all runs over a program share. */
import { remember } from '../base/collections';
import { type Arities, numberForm, operatorForm, type Pattern } from '../term/data';
import {
  type Abstraction,
  type Application,
  type Construct,
  type Expression,
  freeVariablesIn,
  type Labelling,
  labelsOf,
  type Program,
} from '../term/program';

/** A match is a chain of cases, each with its branch and the rest as its parts. */
interface Cases {
  readonly cases: readonly { readonly pattern: Pattern; readonly at: Construct }[];
  readonly fallback: Expression;
}

export class Subject {
  /** By id. */
  readonly free: (readonly Abstraction[])[];
  /** By the id of each abstraction. */
  readonly labels: Int32Array;
  /** Stands for every number. */
  readonly number: Construct;
  /** A stuck term without parts. */
  readonly illTyped: Construct;
  sets = 0;
  private readonly chains = new Map<Expression, Cases>();
  private readonly implicitCalls = new Map<string, Application>();

  constructor(
    readonly program: Program,
    labelling: Labelling,
    /** With these, a variable without a value is an input: it stands for any data, and keeps no match or operator waiting. */
    readonly inputs?: Arities,
  ) {
    this.free = freeVariablesIn(program);
    this.labels = labelsOf(program, labelling);
    this.number = { kind: 'data', id: this.idWith(), term: program.pasted, form: numberForm(0), parts: [] };
    this.illTyped = { ...this.number, id: this.idWith(), form: operatorForm('') };
  }

  get isNewer(): boolean {
    return this.program.hvm === 'newer';
  }

  casesOf(match: Expression): Cases {
    return remember(this.chains, match, () => {
      const cases = [];
      let rest = match;
      for (; rest.kind === 'data' && rest.form.kind === 'match'; rest = rest.parts[1])
        cases.push({ pattern: rest.form.pattern, at: rest });
      return { cases, fallback: rest };
    });
  }

  /** How many fields an input has that takes this case. If the program builds none like it, the branch's λs tell. */
  arityOf(pattern: Pattern, branch: Expression): number {
    if (typeof pattern === 'number') return 0;
    let lambdas = 0;
    for (; branch.kind === 'abstraction'; branch = branch.body) lambdas++;
    const [arity = lambdas] = this.inputs?.get(pattern) ?? [];
    return arity;
  }

  /**
   * A call `f x` that a match makes, of a branch on a field or of its default on a value. Its environment has the sets
   * of `f` and of `x`. Each place has a call of its own, since sets are merged by their expression.
   */
  implicitCall({ id, term }: Construct, place: number | 'default' | 'input'): Application {
    return remember(this.implicitCalls, `${id} ${place}`, () => {
      // Only their identity is ever looked at.
      const variables = [{}, {}] as Abstraction[];
      const [fn, argument] = variables.map((of): Expression => ({
        kind: 'occurrence',
        id: this.idWith(of),
        term,
        of,
      }));
      return { kind: 'call', id: this.idWith(...variables), term, fn, argument };
    });
  }

  private idWith(...free: Abstraction[]): number {
    return this.free.push(free) - 1;
  }
}
