/** What HVM4 prints for a value. After a wrong run that can have fans, unbound variables and code in it. */
import { remember } from '../base/collections';
import { type Budget, NormalFormTooLarge } from '../reduce/budget';
import { letters, writeData } from '../syntax/hvm4/print';
import {
  apply,
  type Binder,
  binder,
  data,
  lambda,
  type Name,
  named,
  SUBSCRIPTS,
  type Term,
  variable,
} from '../term/term';
import type { Core } from './core';
import { FailedRun } from './runtime';
import { type Environment, type HeapCell, isPriority, lookUp, unmarked, type Value } from './value';

export interface Printed {
  readonly text: string;
  /** If the text is a λ-term, or a piece of data. Its variables have the names that they had in the source. */
  readonly term?: Term;
}

/** It builds a term, in which all that is no part of a λ-term stands as a name. */
export class Printer {
  private isTerm = true;
  private nodes = 0;
  /** The values of variables. HVM4 does not look into one to group its arguments, or to put brackets around it. */
  private readonly substituted = new Set<Term>();
  private readonly spellings = new Map<Binder, string>();
  private readonly scope = new Map<string, Binder | undefined>();
  /** The λs that the read-back has not opened, and the dups that are left. Each kind is named in the order of the text. */
  private readonly lambdas = new Map<HeapCell, string>();
  private readonly dups = new Map<HeapCell, { readonly name: string; readonly label: string }>();

  constructor(private readonly budget: Budget) {}

  whole(value: Value): Printed {
    const term = this.value(value, 0, true);
    let text = this.write(term) + (this.dups.size > 0 ? ';' : '');
    for (const [cell, { name, label }] of this.dups)
      text += `!${name}&${label}=${this.write(this.value(unmarked(cell.value), 0, true))};`;
    return { text, term: this.isTerm ? term : undefined };
  }

  private write(term: Term): string {
    if (term.kind === 'lambda') return `λ${this.spellings.get(term.binder)}.${this.write(term.body)}`;
    if (term.kind === 'data') return writeData(term, (part) => this.write(part));
    if (term.kind !== 'apply')
      return term.kind === 'variable' ? (this.spellings.get(term.binder) as string) : (term as Name).name;
    const operands = [term.argument];
    let head = term.fn;
    for (; head.kind === 'apply' && !this.substituted.has(head); head = head.fn) operands.push(head.argument);
    // Without its brackets, such a redex reads as another term.
    if (head.kind === 'lambda' && this.substituted.has(head)) this.isTerm = false;
    const fn =
      head.kind === 'lambda' && !this.substituted.has(head) ? `(${this.write(head)})` : this.write(head);
    const written = operands.reverse().map((operand) => this.write(operand));
    return `${fn}(${written.join(',')})`;
  }

  /** With `isReadBack`, a λ is named after its depth. */
  private value(value: Value, depth: number, isReadBack: boolean): Term {
    this.visit();
    if (value.isSubstitution) throw new FailedRun('HVM4 crashes while it prints the result.');
    const part = (inner: Value): Term => this.value(inner, depth, isReadBack);
    switch (value.kind) {
      case 'name':
        return typeof value.name === 'string'
          ? named(value.name)
          : this.variable(value.name > depth || value.name < 0 ? '_' : letters(value.name));
      case 'call':
      case 'stuck':
        return apply(part(value.pair.left), part(value.pair.right));
      case 'lambda':
        return this.lambda(isReadBack ? letters(depth + 1) : this.nameOf(value.cell), value.name, () =>
          this.value(value.cell.value, depth + 1, isReadBack),
        );
      case 'data':
        this.isTerm &&= !isPriority(value);
        return data(value.form, value.parts.map(part));
      case 'sup':
        return this.debris(
          `&${value.label}{${this.write(part(value.pair.left))},${this.write(part(value.pair.right))}}`,
        );
      case 'code':
        return this.debris(`@{${this.write(this.code(value.code, 0, value.environment))}}`);
    }
    if (value.cell.value.isSubstitution) {
      const term = this.value(unmarked(value.cell.value), depth, false);
      this.substituted.add(term);
      return term;
    }
    if (value.kind === 'variable') return this.variable(this.nameOf(value.cell));
    const { name } = remember(this.dups, value.cell, () => ({
      name: letters(this.dups.size + 1).toUpperCase(),
      label: value.label,
    }));
    return this.debris(name + SUBSCRIPTS[value.side]);
  }

  private code(code: Core, depth: number, environment: Environment | undefined): Term {
    this.visit();
    const part = (inner: Core, binders = 0): Term => this.code(inner, depth + binders, environment);
    switch (code.kind) {
      case 'free':
      case 'reference':
        return named(code.name);
      case 'data':
        return data(
          code.form,
          code.parts.map((inner) => part(inner)),
        );
      case 'call':
        return apply(part(code.fn), part(code.argument));
      case 'lambda':
        return this.lambda(letters(depth + 1), code.name, () => part(code.body, 1));
      case 'dup':
        return named(
          `!${letters(depth + 1).toUpperCase()}&${code.label}=${this.write(part(code.value))};${this.write(part(code.body, 1))}`,
        );
      case 'variable': {
        const level = code.level - (environment?.level ?? 0);
        if (level <= 0) return this.value(lookUp(code, environment), depth, false);
        return named(
          code.side === undefined ? letters(level) : letters(level).toUpperCase() + SUBSCRIPTS[code.side],
        );
      }
    }
  }

  private lambda(spelling: string, name: string, body: () => Term): Term {
    const [bound, outer] = [binder(name), this.scope.get(spelling)];
    this.spellings.set(bound, spelling);
    this.scope.set(spelling, bound);
    const term = lambda(bound, body());
    this.scope.set(spelling, outer);
    return term;
  }

  private variable(spelling: string): Term {
    const bound = this.scope.get(spelling);
    return bound ? variable(bound) : this.debris(spelling);
  }

  private visit(): void {
    if (++this.nodes > this.budget.output) throw new NormalFormTooLarge(this.budget);
  }

  private nameOf(cell: HeapCell): string {
    return remember(this.lambdas, cell, () => letters(this.lambdas.size + 1));
  }

  private debris(text: string): Term {
    this.isTerm = false;
    return named(text);
  }
}
