/** Finds the parameters of a definition that it copies, and that may be functions. */
import { addIfNew, remember } from '../base/collections';
import { type Abstraction, type Construct, type Expression, hasFan } from '../term/program';
import { FirstRun } from './first-run';
import { type FlowSet, StandIn, State, type Value } from './flow-set';
import { Fuel, withinFuel } from './propagator';
import type { Subject } from './subject';

/** Little enough for a hover. */
const FUEL = 30_000;

/** `isOwn` tells the variables of the definition from those of the definitions that it uses. */
export function copiedParameters(subject: Subject, isOwn: (variable: Abstraction) => boolean): Abstraction[] {
  const run = withinFuel(() => new ParameterRun(subject, isOwn).run());
  return run?.copied() ?? [];
}

/** Calls the definition with a stand-in of its own for each parameter, and watches where those go. */
class ParameterRun extends FirstRun {
  private readonly called = new Set<FlowSet>();
  private readonly inputs = new Map<Expression, FlowSet>();
  /** A match or an operator looks at these, so they are no functions. */
  private readonly inspected = new Set<Value>();
  /** Each use of a cloned variable has a set of its own, which is filled only if that use is needed. */
  private readonly uses = new Map<Abstraction, Map<Expression, FlowSet>>();

  constructor(
    subject: Subject,
    private readonly isOwn: (variable: Abstraction) => boolean,
  ) {
    super(subject, { arguments: 'site', width: 30 }, new Fuel(FUEL));
  }

  /** A dup can take another for itself only if both of its copies can be needed. */
  copied(): Abstraction[] {
    const parameters = [...this.uses.values()].flatMap((uses) => {
      const values = [...uses.values()].flatMap((use) => use.values);
      return values.flatMap((value, index) =>
        value instanceof StandIn && !this.inspected.has(value) && values.indexOf(value) < index
          ? (value.of ?? [])
          : [],
      );
    });
    return ([...new Set(parameters)] as Abstraction[]).filter(this.isOwn).sort((a, b) => a.id - b.id);
  }

  protected override print(set: FlowSet): void {
    if (!addIfNew(this.called, set)) return;
    this.watch(set, (value) => {
      if (!(value instanceof State)) return;
      const { expression, kind } = value;
      if (kind === 'abstraction') {
        const input = remember(this.inputs, expression, () =>
          this.setOf(new StandIn('variable', expression)),
        );
        this.print(this.enter(value, input, undefined));
      } else if (kind === 'match' || kind === 'strict') {
        const call = this.subject.implicitCall(expression as Construct, 'input');
        this.print(this.valuesOf(call, [value, this.unknown], undefined));
      } else super.print(this.setOf(value));
    });
  }

  protected override isInput(value: Value): boolean {
    this.inspected.add(value);
    return super.isInput(value);
  }

  protected override compare(equation: State, sides: readonly FlowSet[]): void {
    for (const side of sides) this.watch(side, (value) => this.inspected.add(value));
    super.compare(equation, sides);
  }

  protected override valuesOf(
    expression: Expression,
    environment: readonly FlowSet[],
    caller: State | undefined,
  ): FlowSet {
    const values = super.valuesOf(expression, environment, caller);
    if (expression.kind !== 'occurrence' || !this.isCloned(expression.of)) return values;
    const uses = remember(this.uses, expression.of, () => new Map<Expression, FlowSet>());
    const use = remember(uses, expression, () => this.newSet());
    if (use.isNewSource(values)) this.pour(values, use);
    return use;
  }

  /** The variables of the calls that a match makes have no term. */
  private isCloned(variable: Abstraction): boolean {
    return 'term' in variable && hasFan(variable) && this.isOwn(variable);
  }
}
