/**
 * A program as HVM4 holds it. Each variable is used at most once, and a `dup` makes two copies of one:
 *
 *     λf. λx. f (f x)      ⟹      λa. λb. !c&A = a; c₀ (c₁ b)
 *
 * A variable names its binder by level: the number of λs and dups around that, itself included.
 */
import { remember } from '../base/collections';
import {
  type Abstraction,
  type Expression,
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
  | { readonly kind: 'reference'; readonly index: number }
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
  /** What the next uses of each variable are written as, the last first. */
  private readonly uses = new Map<Abstraction, CoreVariable[]>();

  constructor(
    program: Program,
    private readonly labelling: Labelling,
  ) {
    this.roots = program.bodies.map(({ expression }) => expression);
    this.classes = labelsOf(program, labelling);
    this.free = labelling === 'unique' ? freeVariablesIn(program) : undefined;
  }

  definitions(): Definition[] {
    const made: Definition[] = [];
    for (const root of this.roots) {
      const parameters = this.free?.[root.id] ?? [];
      parameters.forEach((parameter, index) =>
        this.uses.set(parameter, [{ kind: 'variable', level: index + 1 }]),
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
    if (expression.kind === 'occurrence') return this.use(expression.of);
    if (expression.kind === 'reference') return { kind: 'reference', index: expression.to.index };
    if (expression.kind === 'free') return { kind: 'free', name: expression.name };
    if (expression.kind === 'either') throw new Error('A choice cannot be run.');
    // What lies too deep becomes a definition, with its free variables as parameters.
    if (this.free && depth > DEEPEST)
      return this.free[expression.id].reduce<Core>(
        (fn, variable) => ({ kind: 'call', fn, argument: this.use(variable) }),
        { kind: 'reference', index: this.roots.push(expression) - 1 },
      );
    if (expression.kind === 'abstraction') return this.lambda(expression, level + 1, depth + 1);

    // The export copies a variable where its uses part.
    const { fn, argument } = expression;
    const onLeft = new Set(this.free?.[fn.id]);
    const shared = this.free?.[argument.id].filter((variable) => onLeft.has(variable)) ?? [];
    const dups = shared.map((variable) => ({ label: this.labelOf(variable, 0), value: this.use(variable) }));
    const operand = (part: Expression, side: Side): Core => {
      shared.forEach((variable, index) =>
        this.uses.set(variable, [{ kind: 'variable', level: level + 1 + index, side }]),
      );
      return this.translate(part, level + shared.length, depth + 1 + shared.length);
    };
    return under(dups, { kind: 'call', fn: operand(fn, 0), argument: operand(argument, 1) });
  }

  /** For a variable that is written `λ&x`, HVM4 puts a chain of dups right under the λ. */
  private lambda(abstraction: Abstraction, level: number, depth: number): Core {
    const uses: CoreVariable[] = [{ kind: 'variable', level }];
    const dups = Array.from({ length: this.free ? 0 : abstraction.uses - 1 }, (_, index) => {
      const value = uses.pop() as CoreVariable;
      for (const side of [0, 1] as const) uses.push({ kind: 'variable', level: level + 1 + index, side });
      return { label: this.labelOf(abstraction, index), value };
    });
    this.uses.set(abstraction, uses.reverse());
    const body = under(dups, this.translate(abstraction.body, level + dups.length, depth));
    return { kind: 'lambda', name: abstraction.term.binder.name, isErasing: abstraction.uses === 0, body };
  }

  private use(variable: Abstraction): CoreVariable {
    return this.uses.get(variable)?.pop() as CoreVariable;
  }

  /** In such a chain, each dup has a label of its own. */
  private labelOf({ id }: Abstraction, link: number): string {
    const key = `${this.classes[id]} ${this.labelling === 'source' ? link : 0}`;
    return remember(this.labels, key, () =>
      nameFor(this.labels.size, ALPHANUMERIC.slice(0, 26), ALPHANUMERIC),
    );
  }
}

function under(dups: readonly { label: string; value: CoreVariable }[], inner: Core): Core {
  return dups.reduceRight<Core>((body, dup) => ({ kind: 'dup', ...dup, body }), inner);
}
