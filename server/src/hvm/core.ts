/**
 * A program as HVM4 holds it. Each variable is used at most once, and a `dup` makes two copies of one:
 *
 *     λf. λx. f (f x)      ⟹      λa. λb. !c&A = a; c₀ (c₁ b)
 *
 * A variable names its binder by level: the number of λs and dups around that, itself included.
 */
import { remember } from '../base/collections';
import type { Form } from '../term/data';
import {
  type Abstraction,
  type Expression,
  expressionsIn,
  freeVariablesIn,
  type Labelling,
  labelsOf,
  type Program,
} from '../term/program';
import type { Side } from '../term/term';

/** With a side, it is one of the two copies of a dup. */
export interface CoreVariable {
  readonly kind: 'variable';
  readonly level: number;
  readonly side?: Side;
}

export type Core =
  | CoreVariable
  | { readonly kind: 'lambda'; readonly name: string; readonly isErasing: boolean; readonly body: Core }
  | { readonly kind: 'dup'; readonly label: string; readonly value: CoreVariable; readonly body: Core }
  | { readonly kind: 'call'; readonly fn: Core; readonly argument: Core }
  | { readonly kind: 'reference'; readonly index: number; readonly name: string }
  | { readonly kind: 'data'; readonly form: Form; readonly parts: readonly Core[] }
  | { readonly kind: 'free'; readonly name: string };

/** HVM's parser takes no more than this. */
const DEEPEST = 100;
const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** A name of `others`, but for its first character, which is one of `initials`. */
export function nameFor(index: number, initials: string, others = initials): string {
  let name = initials[index % initials.length];
  for (
    let rest = Math.floor(index / initials.length);
    rest > 0;
    rest = Math.floor((rest - 1) / others.length)
  )
    name += others[(rest - 1) % others.length];
  return name;
}

export function definitionName(index: number): string {
  return index === 0 ? '@main' : `@D${nameFor(index - 1, ALPHANUMERIC)}`;
}

export function referenceTo(index: number, name = definitionName(index)): Core {
  return { kind: 'reference', index, name };
}

export interface Definition {
  readonly code: Core;
  /** How many of its λs stand for variables from the place where it was cut off. */
  readonly parameters: number;
}

/** The first is `@main`. The place and the label of each dup matter once a run goes wrong. */
export function coreOf(program: Program, labelling: Labelling): Definition[] {
  return new Translator(program, labelling).definitions();
}

class Translator {
  private readonly roots: Expression[];
  private readonly labels = new Map<string, string>();
  private readonly classes: Int32Array;
  /** For the export: by the id of a node, its free variables. */
  private readonly free: (readonly Abstraction[])[] | undefined;
  /** What the next uses of each variable are written as, the last first. One with a written dup has a list for each side. */
  private readonly uses = new Map<Abstraction, CoreVariable[][]>();
  /** For such a variable, how many of its uses have the subscript 1. */
  private readonly secondUses = new Map<Abstraction, number>();

  constructor(
    program: Program,
    private readonly labelling: Labelling,
  ) {
    this.roots = program.bodies.map(({ expression }) => expression);
    this.classes = labelsOf(program, labelling);
    this.free = labelling === 'unique' ? freeVariablesIn(program) : undefined;
    for (const use of expressionsIn(program))
      if (use.kind === 'occurrence' && sideOf(use) === 1)
        this.secondUses.set(use.of, 1 + (this.secondUses.get(use.of) ?? 0));
  }

  definitions(): Definition[] {
    const made: Definition[] = [];
    for (const root of this.roots) {
      const parameters = this.free?.[root.id] ?? [];
      parameters.forEach((parameter, index) =>
        this.uses.set(parameter, [[{ kind: 'variable', level: index + 1 }]]),
      );
      const code = parameters.reduceRight<Core>(
        (body, { term }) => ({ kind: 'lambda', name: term.binder.name, isErasing: false, body }),
        this.translate(root, parameters.length, 0),
      );
      made.push({ code, parameters: parameters.length });
    }
    return made;
  }

  private translate(expression: Expression, level: number, depth: number): Core {
    if (expression.kind === 'occurrence') return this.use(expression.of, sideOf(expression));
    if (expression.kind === 'reference') return referenceTo(expression.to.index, expression.to.name);
    if (expression.kind === 'free') return { kind: 'free', name: expression.name };
    if (expression.kind === 'either') throw new Error('A choice cannot be run.');
    // What lies too deep becomes a definition, with its free variables as parameters.
    if (this.free && depth > DEEPEST)
      return this.free[expression.id].reduce<Core>(
        (fn, variable) => ({ kind: 'call', fn, argument: this.use(variable) }),
        referenceTo(this.roots.push(expression) - 1),
      );
    if (expression.kind === 'abstraction') return this.lambda(expression, level + 1, depth + 1);
    if (expression.kind === 'data') {
      const parts = expression.parts.map((part) => this.translate(part, level, depth));
      return { kind: 'data', form: expression.form, parts };
    }

    // The export copies a variable where its uses part.
    const { fn, argument } = expression;
    const onLeft = new Set(this.free?.[fn.id]);
    const shared = this.free?.[argument.id].filter((variable) => onLeft.has(variable)) ?? [];
    const dups = shared.map((variable) => ({ label: this.labelOf(variable, 0), value: this.use(variable) }));
    const operand = (part: Expression, side: Side): Core => {
      shared.forEach((variable, index) =>
        this.uses.set(variable, [[{ kind: 'variable', level: level + 1 + index, side }]]),
      );
      return this.translate(part, level + shared.length, depth + 1 + shared.length);
    };
    // The uses of a variable take their places in its chain from left to right, and a written dup has its value first.
    const value =
      expression.term.kind === 'let' && expression.term.binder.dup ? operand(argument, 1) : undefined;
    return under(dups, { kind: 'call', fn: operand(fn, 0), argument: value ?? operand(argument, 1) });
  }

  /** For a variable that is written `λ&x`, HVM4 puts a chain of dups right under the λ. */
  private lambda(abstraction: Abstraction, level: number, depth: number): Core {
    const dups: { label: string; value: CoreVariable }[] = [];
    const chain = (value: CoreVariable, count: number): CoreVariable[] => {
      const uses = [value];
      while (uses.length < count) {
        dups.push({ label: this.labelOf(abstraction, dups.length), value: uses.pop() as CoreVariable });
        for (const side of [0, 1] as const) uses.push({ kind: 'variable', level: level + dups.length, side });
      }
      return uses.reverse();
    };
    const whole: CoreVariable = { kind: 'variable', level };
    const seconds = this.secondUses.get(abstraction) ?? 0;
    if (abstraction.term.binder.dup) {
      const [second, first] = chain(whole, 2);
      this.uses.set(abstraction, [chain(first, abstraction.uses - seconds), chain(second, seconds)]);
    } else this.uses.set(abstraction, [chain(whole, this.free ? 1 : abstraction.uses)]);
    const body = under(dups, this.translate(abstraction.body, level + dups.length, depth));
    return { kind: 'lambda', name: abstraction.term.binder.name, isErasing: abstraction.uses === 0, body };
  }

  private use(variable: Abstraction, side: Side = 0): CoreVariable {
    return this.uses.get(variable)?.[side].pop() as CoreVariable;
  }

  /** In such a chain, each dup has a label of its own. */
  private labelOf({ id, term }: Abstraction, link: number): string {
    const owner = term.binder.dup && link > 0 ? id : this.classes[id];
    const key = `${owner} ${this.labelling === 'source' ? link : 0}`;
    return remember(this.labels, key, () =>
      nameFor(this.labels.size, ALPHANUMERIC.slice(0, 26), ALPHANUMERIC),
    );
  }
}

function sideOf({ term }: Expression): Side | undefined {
  return term.kind === 'variable' ? term.side : undefined;
}

function under(dups: readonly { label: string; value: CoreVariable }[], inner: Core): Core {
  return dups.reduceRight<Core>((body, dup) => ({ kind: 'dup', ...dup, body }), inner);
}
