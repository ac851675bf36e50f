/**
 * The kernel checks a NEAL term by the paper's legality conditions and term assignment rules, with
 * plain unification over ⊸ and !. It shares no code with infer/, so a fault there cannot hide here.
 * A use of a definition may have any type; whether the definition has that type is not its question.
 * It is told where a type is instantiated or generalised, and from which head, and finds the rest itself.
 */
import { addIfNew, remember } from '../base/collections';
import type { Conversion, Sites } from '../term/elaboration';
import { type Binder, isHoleName, type Term, unexpectedData } from '../term/term';
import { type Type, typeVariableNamer } from '../term/type';
import {
  arrow,
  bang,
  bodyOf,
  formulaOf,
  isBang,
  isUnknown,
  type LinearType,
  partsIn,
  quantified,
  resolve,
  rigid,
  typeOfFormula,
  unify,
  unknown,
} from './formula';
import { findIllegalities, type Illegality, type KindOf } from './legality';

export interface IllTyping {
  readonly code: 'box-applied' | 'contraction-needs-box' | 'door-needs-box' | 'argument-mismatch';
  /** The subterm with the wrong type, and the application, contraction or box that it is part of. If a conversion fails, both are the same. */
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

/** With `type`, the term must have that too. */
export function checkNeal(
  term: Term,
  kindOf: KindOf = () => 'free',
  sites?: Sites,
  type?: Type,
): KernelResult {
  const faults = findIllegalities(term, kindOf);
  if (faults.length > 0) return { faults };
  const checker = new Checker(kindOf, sites);
  const variables = new Map<string, LinearType>();
  const expected = type ? formulaOf(type, (name) => remember(variables, name, rigid)) : unknown();
  checker.expect(term, expected, term, 'argument-mismatch');
  checker.finishConversions();
  return checker.fault ? { faults: [checker.fault] } : { faults: [], derivation: checker };
}

/** A conversion, between `!…!∀a. A` and `!…!A`. It waits until the `!`s of either are known. */
interface Converted extends Conversion {
  readonly term: Term;
  /** The formulas of the variables that are in scope. */
  readonly scope: Scope | undefined;
  closed: LinearType;
  opened: LinearType;
}

interface Scope {
  readonly formula: LinearType;
  readonly outer: Scope | undefined;
}

class Checker implements Derivation {
  fault?: IllTyping;
  private readonly formulas = new Map<Term | Binder | string, LinearType>();
  private readonly nameOf = typeVariableNamer<LinearType>();
  private readonly basis: LinearType[] = [];
  private scope: Scope | undefined;
  private waiting: Converted[] = [];
  private readonly generalised: (Converted & { readonly rigids: readonly LinearType[] })[] = [];

  constructor(
    private readonly kindOf: KindOf,
    private readonly sites: Sites | undefined,
  ) {}

  private check(term: Term): LinearType {
    const { scope } = this;
    const own = this.byRule(term);
    this.scope = scope;
    const wanted = this.sites?.get(term)?.conversions.reduceRight((has, conversion) => {
      const wants = unknown();
      const [closed, opened] = conversion.kind === 'generalise' ? [wants, has] : [has, wants];
      const converted = { ...conversion, term, scope, closed, opened };
      if (!this.convert(converted)) this.waiting.push(converted);
      return wants;
    }, own);
    return this.assume(term, wanted ?? own);
  }

  /** Whether enough was known. With `isForced`, formulas that nothing constrains are taken to have no `!`. */
  private convert(conversion: Converted, isForced = false): boolean {
    const { kind, head } = conversion;
    // An instance of `∀a. a` may have `!`s of its own.
    const isOpenEnded = kind === 'instantiate' && head.body.kind === 'variable';
    for (const seen = new Set<LinearType>(); ;) {
      const [closed, opened] = [resolve(conversion.closed), resolve(conversion.opened)];
      const known = isUnknown(closed) && !isOpenEnded ? opened : closed;
      if (isUnknown(known) && !isForced) return false;
      if (!isBang(known) || !addIfNew(seen, known)) break;
      const inner = { closed: unknown(), opened: unknown() };
      if (!unify(closed, bang(inner.closed)) || !unify(opened, bang(inner.opened))) break;
      Object.assign(conversion, inner);
    }
    const formula = quantified(head);
    const values = head.variables.map(kind === 'generalise' ? rigid : unknown);
    const body = bodyOf(formula, head, values);
    if (!unify(conversion.closed, formula) || !unify(conversion.opened, body)) this.refuse(conversion);
    else if (kind === 'generalise') this.generalised.push({ ...conversion, rigids: values });
    return true;
  }

  private refuse({ kind, term, closed, opened }: Converted): void {
    const [actual, expected] = (kind === 'generalise' ? [opened, closed] : [closed, opened]).map((formula) =>
      this.display(formula),
    );
    this.fault ??= { code: 'argument-mismatch', term, parent: term, actual, expected };
  }

  /** Makes those that still wait, and then checks that no rigid variable is in its own type, or in that of a variable in scope. */
  finishConversions(): void {
    while (this.waiting.length > 0 && !this.fault) {
      const before = this.waiting.length;
      this.waiting = this.waiting.filter((conversion) => !this.convert(conversion));
      if (this.waiting.length === before) this.convert(this.waiting.pop() as Converted, true);
    }
    for (const conversion of this.generalised) {
      const outside = [conversion.closed, ...this.basis];
      for (let { scope } = conversion; scope; scope = scope.outer) outside.push(scope.formula);
      const parts = partsIn(outside);
      if (conversion.rigids.some((variable) => parts.has(variable))) this.refuse(conversion);
    }
  }

  private byRule(term: Term): LinearType {
    switch (term.kind) {
      case 'variable':
        return this.formulas.get(term.binder) ?? unknown();
      case 'name': {
        const formula = unknown();
        if (this.kindOf(term.name) !== 'free') return formula;
        // A hole will be filled where it stands, and so is no variable from outside.
        if (!isHoleName(term.name)) this.basis.push(formula);
        return this.assume(term.name, formula);
      }
      case 'lambda':
        return arrow(this.bind(term.binder, unknown()), this.check(term.body));
      case 'apply': {
        const [from, to] = [unknown(), unknown()];
        this.expect(term.fn, arrow(from, to), term, 'box-applied');
        this.expect(term.argument, from, term, 'argument-mismatch');
        return to;
      }
      case 'let':
        this.bind(term.binder, this.check(term.value));
        return this.check(term.body);
      case 'choice': {
        const formula = this.check(term.left);
        this.expect(term.right, formula, term, 'argument-mismatch');
        return formula;
      }
      case 'box':
        // A door is not in scope as a variable is: it marks the place of its value, whose variables are.
        for (const { value, binder } of term.doors) {
          this.expect(value, bang(this.assume(binder, unknown()), term.count), term, 'door-needs-box');
        }
        return bang(this.check(term.body), term.count);
      case 'contraction': {
        const formula = bang(unknown());
        this.expect(term.value, formula, term, 'contraction-needs-box');
        this.bind(term.left, this.assume(term.right, formula));
        return this.check(term.body);
      }
      case 'data':
        return unexpectedData();
    }
  }

  private bind(binder: Binder, formula: LinearType): LinearType {
    this.scope = { formula, outer: this.scope };
    return this.assume(binder, formula);
  }

  private assume(subject: Term | Binder | string, formula: LinearType): LinearType {
    this.formulas.set(subject, formula);
    return formula;
  }

  expect(term: Term, expected: LinearType, parent: Term, code: IllTyping['code']): void {
    const actual = this.check(term);
    if (this.fault) return;
    if (!unify(actual, expected))
      this.fault = { code, term, parent, actual: this.display(actual), expected: this.display(expected) };
    // What the place wants may settle the term's conversions, so that a later fault is found where it is.
    const { waiting } = this;
    while (waiting.at(-1)?.term === term && this.convert(waiting[waiting.length - 1])) waiting.pop();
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

  private display(formula: LinearType): Type {
    return typeOfFormula(formula, this.nameOf);
  }
}
