/**
 * The kernel checks a NEAL term by the paper's legality conditions and term assignment rules, with
 * plain unification over ⊸ and !. It shares no code with infer/, so a fault there cannot hide here.
 * A use of a definition may have any type; whether the definition has that type is not its question.
 */
import { type Binder, type Term, unexpectedData } from '../term/term';
import { type Type, typeVariableNamer, unfold } from '../term/type';
import { findIllegalities, type Illegality, type KindOf } from './legality';

export interface IllTyping {
  readonly code: 'box-applied' | 'contraction-needs-box' | 'door-needs-box' | 'argument-mismatch';
  /** The subterm with the wrong type, and the application, contraction or box that it is part of. */
  readonly term: Term;
  readonly parent: Term;
  readonly actual: Type;
  readonly expected: Type;
}

export type NealFault = Illegality | IllTyping;

export interface Derivation {
  /** Whether some type had to contain itself. */
  needsRecursiveType(): boolean;
  /** The most general type of a subterm or of a variable, bound or free. */
  typeOf(subject: Term | Binder | string): Type;
}

export type KernelResult = { readonly faults: readonly NealFault[]; readonly derivation?: Derivation };

export function checkNeal(term: Term, kindOf: KindOf = () => 'free'): KernelResult {
  const faults = findIllegalities(term, kindOf);
  if (faults.length > 0) return { faults };
  const checker = new Checker(kindOf);
  checker.check(term);
  return checker.fault ? { faults: [checker.fault] } : { faults: [], derivation: checker };
}

/** A variable has no parts, `!A` has one, and `A ⊸ B` has two. */
export interface LinearType {
  readonly parts: readonly LinearType[];
  equals?: LinearType;
}

export const unknown = (): LinearType => ({ parts: [] });
export const arrow = (from: LinearType, to: LinearType): LinearType => ({ parts: [from, to] });

export function bang(formula: LinearType, count = 1): LinearType {
  for (; count > 0; count--) formula = { parts: [formula] };
  return formula;
}

function resolve(formula: LinearType): LinearType {
  while (formula.equals) {
    formula.equals = formula.equals.equals ?? formula.equals;
    formula = formula.equals;
  }
  return formula;
}

/** Without an occurs check. After a failure the formulas may be partly unified. */
export function unify(first: LinearType, second: LinearType): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  if (a === b) return true;
  if (b.parts.length === 0) {
    b.equals = a;
    return true;
  }
  if (a.parts.length > 0 && a.parts.length !== b.parts.length) return false;
  a.equals = b;
  if (a.parts.every((part, index) => unify(part, b.parts[index]))) return true;
  a.equals = undefined; // keep the two apart for the message
  return false;
}

class Checker implements Derivation {
  fault?: IllTyping;
  private readonly formulas = new Map<Term | Binder | string, LinearType>();
  private readonly nameOf = typeVariableNamer<LinearType>();

  constructor(private readonly kindOf: KindOf) {}

  check(term: Term): LinearType {
    return this.assume(term, this.byRule(term));
  }

  private byRule(term: Term): LinearType {
    switch (term.kind) {
      case 'variable':
        return this.formulas.get(term.binder) ?? unknown();
      case 'name':
        return this.kindOf(term.name) === 'free' ? this.assume(term.name, unknown()) : unknown();
      case 'lambda':
        return arrow(this.assume(term.binder, unknown()), this.check(term.body));
      case 'apply': {
        const [from, to] = [unknown(), unknown()];
        this.expect(term.fn, arrow(from, to), term, 'box-applied');
        this.expect(term.argument, from, term, 'argument-mismatch');
        return to;
      }
      case 'let':
        this.assume(term.binder, this.check(term.value));
        return this.check(term.body);
      case 'choice': {
        const formula = this.check(term.left);
        this.expect(term.right, formula, term, 'argument-mismatch');
        return formula;
      }
      case 'box':
        for (const { value, binder } of term.doors) {
          this.expect(value, bang(this.assume(binder, unknown()), term.count), term, 'door-needs-box');
        }
        return bang(this.check(term.body), term.count);
      case 'contraction':
        this.expect(
          term.value,
          this.assume(term.left, this.assume(term.right, bang(unknown()))),
          term,
          'contraction-needs-box',
        );
        return this.check(term.body);
      case 'data':
        return unexpectedData();
    }
  }

  private assume(subject: Term | Binder | string, formula: LinearType): LinearType {
    this.formulas.set(subject, formula);
    return formula;
  }

  private expect(term: Term, expected: LinearType, parent: Term, code: IllTyping['code']): void {
    const actual = this.check(term);
    if (this.fault || unify(actual, expected)) return;
    this.fault = { code, term, parent, actual: this.display(actual), expected: this.display(expected) };
  }

  typeOf(subject: Term | Binder | string): Type {
    return this.display(this.formulas.get(subject) ?? unknown());
  }

  needsRecursiveType(): boolean {
    const isOpen = new Map<LinearType, boolean>();
    const reachesOpen = (start: LinearType): boolean => {
      const formula = resolve(start);
      const known = isOpen.get(formula);
      if (known !== undefined) return known;
      isOpen.set(formula, true);
      if (formula.parts.some(reachesOpen)) return true;
      isOpen.set(formula, false);
      return false;
    };
    return [...this.formulas.values()].some(reachesOpen);
  }

  /** No cycle passes through a `!`, since unification only joins formulas that are seen inside equally many boxes. */
  private display(root: LinearType): Type {
    const peel = (formula: LinearType): { bangs: number; core: LinearType } => {
      let [bangs, core] = [0, resolve(formula)];
      for (; core.parts.length === 1; core = resolve(core.parts[0])) bangs++;
      return { bangs, core };
    };
    return unfold(resolve(root), {
      sides: (formula) => {
        const { parts } = peel(formula).core;
        return parts.length === 2 ? [resolve(parts[0]), resolve(parts[1])] : undefined;
      },
      bangs: (formula) => peel(formula).bangs,
      name: (formula) => this.nameOf(peel(formula).core),
      areAlike: (a, b) => peel(a).core === peel(b).core,
    });
  }
}
