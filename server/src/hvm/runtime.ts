/**
 * A model of HVM4, which does what that does also after a run has gone wrong. The rules are those of
 * reduce/labels/rules.ts. But a variable without a value is only stuck for the moment, code is instantiated one
 * node at a time, and a node that was used stays as it is. All three show in what a wrong run prints.
 */
import { MEGABYTE } from '../base/memory';
import { UserError } from '../base/message';
import { type Budget, checkpoint, outOfMemory } from '../reduce/budget';
import { constructorForm, type Defect, isShortCircuit } from '../term/data';
import type { HvmVersion } from '../term/runtimes';
import type { Core, Definition } from './core';
import { callData, MOST_NAMES, operate, resume, type Transition, type Waiting } from './data-rules';
import {
  type CallNode,
  cellOf,
  copiesOf,
  type CopyNode,
  type Environment,
  type HeapCell,
  lookUp,
  nodeOf,
  substitute,
  supOf,
  unmarked,
  type Value,
} from './value';

/** HVM4 is sure not to print the right result. The message says what it does instead. */
export class FailedRun extends UserError {}

const DEFECTS: Partial<Record<Defect | 'reentry', string>> = {
  reentry: 'a dup needs its own result',
  'copied strictness': 'a strict binding meets a copy that is under way',
  'copied equation': '`===` meets a copy that is under way',
  'mixed match': 'a match tests a number against a constructor',
  'equation of functions': '`===` has compared 65,535 pairs of functions',
};

/** The model is that of commit ff2d021, and stops where the newer versions depart from it. */
export class UnmodelledStep extends UserError {
  constructor(defect: Defect | 'reentry') {
    super(`The run stops where ${DEFECTS[defect]}, which the newer HVM4 can get wrong.`);
  }
}

/** Like HVM4, this counts all the memory that a run has ever taken. */
const BYTES_PER_TRANSITION = 64;

/** A dup goes through any data but a stuck `.&.` or `.|.`. */
function isCopiedNode(value: Value): boolean {
  return value.kind === 'data' && !isShortCircuit(value.form);
}

export class HvmRuntime {
  betaSteps = 0;
  interactions = 0;
  /** A dup was asked for a copy while its value was being reduced. The model does not always follow HVM4 from there. */
  hasReentered = false;
  private transitions = 0;
  private nextCheck = 0;
  private descents = 0;
  private freshNames = 0;

  constructor(
    private readonly definitions: readonly Definition[],
    private readonly budget: Budget,
    private readonly hvm?: HvmVersion,
  ) {}

  /** To weak head normal form. The stack has the nodes that wait for the head. */
  reduce(start: Value): Value {
    const stack: (CallNode | CopyNode | Waiting)[] = [];
    let value = start;
    this.descents++;
    for (;;) {
      this.tick();
      if (value.kind === 'code') {
        value = this.instantiate(value.code, value.environment);
      } else if ((value.kind === 'variable' || value.kind === 'copy') && value.cell.value.isSubstitution) {
        value = unmarked(this.enter(value.cell));
      } else if (value.kind === 'copy' || value.kind === 'call') {
        if (value.kind === 'copy') this.activate(value.cell);
        stack.push(value);
        value = value.kind === 'copy' ? this.enter(value.cell) : value.pair.left;
      } else {
        let step: Transition = { value };
        if (value.kind === 'data' && value.form.kind === 'operator')
          step = operate(value.form.symbol, value.parts, () => this.freshName());
        else this.descents++;
        while (!step.isReducible) {
          const frame = stack.pop();
          if (!frame) return step.value;
          step = this.meet(frame, step.value);
        }
        if (step.waiting) stack.push(step.waiting);
        value = step.value;
      }
    }
  }

  private meet(frame: CallNode | CopyNode | Waiting, value: Value): Transition {
    if (frame.kind === 'copy')
      return { value: this.copy(value, frame), isReducible: value.kind === 'sup' || isCopiedNode(value) };
    if (frame.kind === 'waiting') {
      const defect = this.hvm === 'newer' && frame.defectWith?.(value);
      if (defect) throw new UnmodelledStep(defect);
      this.interact();
      return resume(frame, value);
    }
    if (value.kind === 'data') return callData(value, frame.pair.right);
    return { value: this.apply(value, frame), isReducible: value.kind === 'lambda' };
  }

  /** A descent changes nothing, so one that comes back to a cell goes round for ever. */
  private enter(cell: HeapCell): Value {
    if (cell.descent === this.descents)
      throw new FailedRun('HVM4 never ends, since it needs a value in order to compute that very value.');
    cell.descent = this.descents;
    return cell.value;
  }

  /** The newer versions overwrite a value as they reduce it, so they cannot reduce it twice. */
  private activate(dup: HeapCell): void {
    if (dup.isActive && this.hvm === 'newer') throw new UnmodelledStep('reentry');
    this.hasReentered ||= dup.isActive;
    dup.isActive = true;
  }

  private freshName(): Value {
    if (this.hvm === 'newer' && this.freshNames <= 1 - MOST_NAMES)
      throw new UnmodelledStep('equation of functions');
    return { kind: 'name', name: --this.freshNames };
  }

  private tick(): void {
    if (++this.transitions * BYTES_PER_TRANSITION > this.budget.megabytes * MEGABYTE)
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
      case 'data': {
        const { form, parts } = code;
        if (form.kind !== 'constructor' || form.count === 1)
          return nodeOf(form, ...parts.map((part) => later(part)));
        return nodeOf(
          constructorForm(form.name),
          later({ ...code, form: constructorForm(form.name, form.count - 1) }),
        );
      }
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

  private apply(fn: Value, { pair }: CallNode): Value {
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
    const other: CallNode = { kind: 'call', pair: { left: fn.pair.right, right: second } };
    fn.pair.right = first;
    pair.left = { kind: 'call', pair: fn.pair };
    pair.right = other;
    return { kind: 'sup', pair, label: fn.label };
  }

  /** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
  private copy(value: Value, { cell, label, side }: CopyNode): Value {
    const copies = this.split(value, label);
    cell.isActive = false;
    substitute(cell, copies[1 - side]);
    return copies[side];
  }

  private split(value: Value, label: string): readonly Value[] {
    // The value may come yet, so a new dup waits for it.
    if (value.kind === 'variable' || value.kind === 'call' || value.kind === 'copy' || value.kind === 'code')
      return copiesOf(value, label);
    if (value.kind === 'data' && !isCopiedNode(value)) return copiesOf(value, label);
    this.interact();
    if (value.kind === 'name') return [value, value];
    if (value.kind === 'data') {
      const copies = value.parts.map((part) => copiesOf(part, label));
      return [0, 1].map((side) => nodeOf(value.form, ...copies.map((pair) => pair[side])));
    }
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
