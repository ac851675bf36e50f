/**
 * The algorithm of Coppola and Martini, section 2.2, with a method for each of its functions.
 * It superimposes every way to box a simple type derivation, and is exponential in the term.
 */
import { addTo } from '../base/collections';
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';
import { type Apply, type Lambda, type Leaf, type Referent, referentOf, type Term } from '../term/term';
import {
  type Constraint,
  detached,
  type Formula,
  type Hypothesis,
  type Judgement,
  type Slice,
  type Unknown,
} from './formulas';
import { resolve, type SimpleType, type SimpleTyping } from './simple-types';

export const PAPER_CAPS = { nodes: 2_000, unknowns: 20_000, summands: 3_000_000 } as const;

/** Sees each rule's conclusion as it is reached. The judgement changes afterwards. */
export type Observer = (rule: string, term: Term, judgement: Judgement, synthesis: Synthesis) => void;

export function pastCap(cap: number, what: string): LimitError {
  return new LimitError(
    `The paper's algorithm is exponential, and this term passes its cap of ${formatCount(cap)} ${what}.`,
  );
}

export class Synthesis {
  readonly unknowns: Unknown[] = [];
  readonly constraints: Constraint[] = [];
  private readonly counts = { p: 0, b: 0, c: 0, n: 0 };
  private summands = 0;

  constructor(
    readonly simple: SimpleTyping,
    private readonly observe?: Observer,
  ) {}

  /** 𝒮, the top level (2.2.6): boxes the whole term, and contracts its free variables. */
  run(term: Term): Judgement {
    const { formula, base } = this.box(term, this.synthesise(term));
    const groups = new Map<Referent, Hypothesis[]>();
    for (const hypothesis of base) addTo(groups, referentOf(hypothesis.occurrence), hypothesis);
    for (const group of groups.values()) this.contract(group);
    return this.conclude('top level', term, {
      formula,
      base: [...groups.values()].map(([first]) => first),
      slices: [],
    });
  }

  /** S, type synthesis (2.2.5). */
  private synthesise(term: Term): Judgement {
    if (term.kind === 'lambda') return this.abstraction(term);
    if (term.kind === 'apply') return this.application(term);
    const occurrence = term as Leaf;
    const formula = this.process(this.simple.typeOf(referentOf(occurrence)));
    return this.conclude('variable', term, {
      formula,
      base: [{ occurrence, formula: detached(formula) }],
      slices: [],
    });
  }

  private abstraction(term: Lambda): Judgement {
    const isBound = (occurrence: Leaf): boolean => referentOf(occurrence) === term.binder;
    const { formula, base, slices } = this.box(term.body, this.synthesise(term.body));
    const bound = base.filter(({ occurrence }) => isBound(occurrence));

    if (bound.length > 0) {
      this.contract(bound);
      return this.conclude('abstraction, first case', term, {
        formula: { bangs: [], sides: [bound[0].formula, formula] },
        base: base.filter(({ occurrence }) => !isBound(occurrence)),
        // The paper drops a slice with the variable in every list. That is unsound: any list must do.
        slices: slices.filter((slice) => !slice.some((point) => point.occurrences.some(isBound))),
      });
    }
    const domain = this.process(this.simple.typeOf(term.binder));
    if (term.body.kind !== 'apply') {
      return this.conclude('abstraction, third case', term, {
        formula: { bangs: [], sides: [domain, formula] },
        base,
        slices,
      });
    }
    const n = this.fresh('n');
    const constraint = this.require(formula.bangs, [n]);
    return this.conclude('abstraction, second case', term, {
      formula: { bangs: [], sides: [domain, { ...formula, bangs: [n] }] },
      base,
      slices: withCriticalPoint(slices, constraint, base),
    });
  }

  /** The four cases differ in which of the two sides is an application, and so a critical point. */
  private application(term: Apply): Judgement {
    const fn = this.synthesise(term.fn);
    const argument = this.box(term.argument, this.synthesise(term.argument));
    const [domain, codomain] = fn.formula.sides as [Formula, Formula];
    const outermost = this.unify(argument.formula, domain);
    const isFunctional = this.require(fn.formula.bangs, []);

    const [isLeftCritical, isRightCritical] = [term.fn.kind === 'apply', term.argument.kind === 'apply'];
    const ordinal = ['first', 'second', 'third', 'fourth'][
      2 * Number(isLeftCritical) + Number(isRightCritical)
    ];
    return this.conclude(`application, ${ordinal} case`, term, {
      formula: detached(codomain),
      base: [...fn.base, ...argument.base],
      slices: productUnion(
        isLeftCritical ? withCriticalPoint(fn.slices, isFunctional, fn.base) : fn.slices,
        isRightCritical ? withCriticalPoint(argument.slices, outermost, argument.base) : argument.slices,
      ),
    });
  }

  /** 𝒫, type processing (2.2.2): a fresh unknown at every position of a simple type. */
  private process(type: SimpleType): Formula {
    const base = resolve(type);
    const bangs = [this.fresh('p')];
    return base.sides
      ? { bangs, sides: [this.process(base.sides[0]), this.process(base.sides[1])] }
      : { bangs, base };
  }

  /** 𝒰, unification (2.2.1), of two formulas with one shape. It returns the equation of the outermost `!`s. */
  private unify(first: Formula, second: Formula): Constraint {
    const outermost = this.require(first.bangs, second.bangs);
    first.sides?.forEach((side, index) => this.unify(side, (second.sides as [Formula, Formula])[index]));
    return outermost;
  }

  /** 𝒞, contraction (2.2.2): unification, and at least one `!`. */
  private contract(group: readonly Hypothesis[]): void {
    if (group.length > 1) this.require(group[0].formula.bangs, [], '≥ 1');
    group.slice(1).forEach(({ formula }, index) => this.unify(group[index].formula, formula));
  }

  /** 𝔹, boxing (2.2.3): the boxes through each slice, then `b` boxes around the whole term. */
  private box(term: Term, judgement: Judgement): Judgement {
    if (term.kind === 'variable' || term.kind === 'name') return judgement;
    for (const slice of judgement.slices) this.boxThrough(slice, judgement, this.fresh('c'));
    this.boxThrough([], judgement, this.fresh('b'));
    return this.conclude('boxing', term, judgement);
  }

  /** ℬ (2.2.3): `count` boxes that close at the slice's critical points, and leave out what is under them. */
  private boxThrough(slice: Slice, { formula, base }: Judgement, count: Unknown): void {
    const outside = new Set(slice.flatMap((point) => point.occurrences));
    formula.bangs.push(count);
    for (const hypothesis of base)
      if (!outside.has(hypothesis.occurrence)) hypothesis.formula.bangs.push(count);
    for (const { constraint } of slice) constraint.minus.push(count);
    this.spend(base.length + slice.length);
  }

  private require(
    plus: readonly Unknown[],
    minus: readonly Unknown[],
    relation: Constraint['relation'] = '= 0',
  ): Constraint {
    const constraint = { index: this.constraints.length, plus: [...plus], minus: [...minus], relation };
    this.spend(1 + plus.length + minus.length);
    this.constraints.push(constraint);
    return constraint;
  }

  private fresh(letter: Unknown['letter']): Unknown {
    const unknown = { index: this.unknowns.length, letter, name: letter + ++this.counts[letter] };
    if (this.unknowns.push(unknown) > PAPER_CAPS.unknowns) throw pastCap(PAPER_CAPS.unknowns, 'unknowns');
    return unknown;
  }

  private spend(summands: number): void {
    if ((this.summands += summands) > PAPER_CAPS.summands) throw pastCap(PAPER_CAPS.summands, 'summands');
  }

  private conclude(rule: string, term: Term, judgement: Judgement): Judgement {
    this.observe?.(rule, term, judgement, this);
    return judgement;
  }
}

function withCriticalPoint(
  slices: readonly Slice[],
  constraint: Constraint,
  base: readonly Hypothesis[],
): Slice[] {
  return [...slices, [{ constraint, occurrences: base.map(({ occurrence }) => occurrence) }]];
}

/** ⋓, product union (2.2.4): each slice alone, and each of the left with each of the right. */
function productUnion(left: readonly Slice[], right: readonly Slice[]): Slice[] {
  // Each slice is about to get an unknown of its own.
  if ((left.length + 1) * (right.length + 1) > PAPER_CAPS.unknowns)
    throw pastCap(PAPER_CAPS.unknowns, 'unknowns');
  return [...left.flatMap((slice) => [slice, ...right.map((other) => [...slice, ...other])]), ...right];
}
