/**
 * A model of HVM4, which does what that does also after a run has gone wrong. The rules are those of
 * reduce/hvm-machine.ts. But a variable without a value is only stuck for the moment, code is instantiated one
 * node at a time, and a node that was used stays as it is. All three show in what a wrong run prints.
 */
import { UserError } from '../base/message';
import { type Budget, checkpoint, outOfMemory } from '../reduce/budget';
import type { Side } from '../term/term';
import type { Core, CoreVariable, Definition } from './core';

/** The body of a λ or the value of a dup, until a value for its variable takes that place. */
export interface Cell {
  value: Value;
  /** The last descent to the head that passed here. */
  descent: number;
}

export interface Pair {
  left: Value;
  right: Value;
}

/** The cells of the binders around some code, the innermost first. */
export interface Environment {
  readonly level: number;
  readonly cell: Cell;
  readonly label?: string;
  readonly outer?: Environment;
}

export type Lambda = {
  readonly kind: 'lambda';
  readonly cell: Cell;
  readonly name: string;
  readonly isErasing: boolean;
};
export type Copy = {
  readonly kind: 'copy';
  readonly cell: Cell;
  readonly label: string;
  readonly side: Side;
};
export type Sup = { readonly kind: 'sup'; readonly pair: Pair; readonly label: string };
/** A `stuck` one has a name at its head, and so never reduces. */
export type Call = { readonly kind: 'call' | 'stuck'; readonly pair: Pair };

/** The mark of a substitution belongs to the value, so a wrong run can carry it to where it does not belong. */
export type Value = { readonly isSubstitution?: boolean } & (
  | Lambda
  | Copy
  | Sup
  | Call
  | { readonly kind: 'variable'; readonly cell: Cell }
  | { readonly kind: 'code'; readonly code: Core; readonly environment?: Environment }
  /** A free variable, or the level that the read-back has put for a bound one. */
  | { readonly kind: 'name'; readonly name: string | number }
);

/** HVM4 is sure not to print the right result. The message says what it does instead. */
export class FailedRun extends UserError {}

/** Like HVM4, this counts all the memory that a run has ever taken. */
const BYTES_PER_TRANSITION = 64;

export const cellOf = (value: Value): Cell => ({ value, descent: 0 });

export const supOf = (label: string, left: Value, right: Value): Sup => ({
  kind: 'sup',
  pair: { left, right },
  label,
});

export function substitute(cell: Cell, value: Value): void {
  cell.value = { ...value, isSubstitution: true };
}

export function unmarked(value: Value): Value {
  return value.isSubstitution ? { ...value, isSubstitution: false } : value;
}

export function copiesOf(value: Value, label: string): [Copy, Copy] {
  const cell = cellOf(value);
  return [
    { kind: 'copy', cell, label, side: 0 },
    { kind: 'copy', cell, label, side: 1 },
  ];
}

export function lookUp({ level, side }: CoreVariable, environment: Environment | undefined): Value {
  while (environment?.level !== level) environment = environment?.outer;
  const { cell, label = '' } = environment;
  return side === undefined ? { kind: 'variable', cell } : { kind: 'copy', cell, label, side };
}

export class HvmRuntime {
  betaSteps = 0;
  interactions = 0;
  private transitions = 0;
  private nextCheck = 0;
  private descents = 0;

  constructor(
    private readonly definitions: readonly Definition[],
    private readonly budget: Budget,
  ) {}

  /** To weak head normal form. The stack has the calls and the copies that wait for the head. */
  reduce(start: Value): Value {
    const stack: (Call | Copy)[] = [];
    let value = start;
    this.descents++;
    for (;;) {
      this.tick();
      if (value.kind === 'code') {
        value = this.instantiate(value.code, value.environment);
      } else if ((value.kind === 'variable' || value.kind === 'copy') && value.cell.value.isSubstitution) {
        value = unmarked(this.enter(value.cell));
      } else if (value.kind === 'copy' || value.kind === 'call') {
        stack.push(value);
        value = value.kind === 'copy' ? this.enter(value.cell) : value.pair.left;
      } else {
        this.descents++;
        for (let isReducible = false; !isReducible;) {
          const waiting = stack.pop();
          if (!waiting) return value;
          isReducible = value.kind === (waiting.kind === 'copy' ? 'sup' : 'lambda');
          value = waiting.kind === 'copy' ? this.copy(value, waiting) : this.apply(value, waiting);
        }
      }
    }
  }

  /** A descent changes nothing, so one that comes back to a cell goes round for ever. */
  private enter(cell: Cell): Value {
    if (cell.descent === this.descents)
      throw new FailedRun('HVM4 never ends, since it needs a value in order to compute that very value.');
    cell.descent = this.descents;
    return cell.value;
  }

  private tick(): void {
    if (++this.transitions * BYTES_PER_TRANSITION > this.budget.megabytes * 2 ** 20)
      throw outOfMemory(this.budget);
  }

  private interact(): void {
    if (++this.interactions > this.nextCheck) this.nextCheck = checkpoint(this.budget, this.interactions);
  }

  private instantiate(code: Core, environment: Environment | undefined): Value {
    const later = (part: Core, inner = environment): Value => ({
      kind: 'code',
      code: part,
      environment: inner,
    });
    const level = (environment?.level ?? 0) + 1;
    switch (code.kind) {
      case 'variable':
        return lookUp(code, environment);
      case 'free':
        return { kind: 'name', name: code.name };
      case 'reference':
        this.interact();
        return { kind: 'code', code: this.definitions[code.index].code };
      case 'call':
        return { kind: 'call', pair: { left: later(code.fn), right: later(code.argument) } };
      case 'dup':
        return later(code.body, {
          level,
          cell: cellOf(later(code.value)),
          label: code.label,
          outer: environment,
        });
      case 'lambda': {
        const cell = cellOf(later(code.body));
        cell.value = later(code.body, { level, cell, outer: environment });
        return { kind: 'lambda', cell, name: code.name, isErasing: code.isErasing };
      }
    }
  }

  private apply(fn: Value, { pair }: Call): Value {
    const argument = pair.right;
    if (fn.kind !== 'lambda' && fn.kind !== 'sup') {
      const isStuck = fn.kind === 'name' || fn.kind === 'stuck';
      return { kind: isStuck ? 'stuck' : 'call', pair: { left: fn, right: argument } };
    }
    this.interact();
    if (fn.kind === 'lambda') {
      this.betaSteps++;
      const body = fn.cell.value;
      if (!fn.isErasing) substitute(fn.cell, argument);
      return body;
    }
    // The two nodes swap their roles.
    const [first, second] = copiesOf(argument, fn.label);
    const other: Call = { kind: 'call', pair: { left: fn.pair.right, right: second } };
    fn.pair.right = first;
    pair.left = { kind: 'call', pair: fn.pair };
    pair.right = other;
    return { kind: 'sup', pair, label: fn.label };
  }

  /** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
  private copy(value: Value, { cell, label, side }: Copy): Value {
    const copies = this.split(value, label);
    substitute(cell, copies[1 - side]);
    return copies[side];
  }

  private split(value: Value, label: string): readonly Value[] {
    // The value may come yet, so a new dup waits for it.
    if (value.kind === 'variable' || value.kind === 'call' || value.kind === 'copy' || value.kind === 'code')
      return copiesOf(value, label);
    this.interact();
    if (value.kind === 'name') return [value, value];
    if (value.kind === 'lambda') {
      const cells = copiesOf(value.cell.value, label).map(cellOf);
      const [left, right] = cells.map((cell): Value => ({ kind: 'variable', cell }));
      if (!value.isErasing) substitute(value.cell, supOf(label, left, right));
      return cells.map((cell) => ({ kind: 'lambda', cell, name: value.name, isErasing: value.isErasing }));
    }
    const { left, right } = value.pair;
    if (value.kind === 'sup' && value.label === label) return [left, right];
    const [lefts, rights] = [copiesOf(left, label), copiesOf(right, label)];
    return [0, 1].map((side) => ({ ...unmarked(value), pair: { left: lefts[side], right: rights[side] } }));
  }
}
