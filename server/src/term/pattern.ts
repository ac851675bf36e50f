/**
 * Finds the arguments for which a definition gives a term. The definition's normal form is the pattern, and its first
 * variables are the unknowns. As in Miller's patterns, an unknown may be applied to distinct bound variables:
 *
 *     cons = λh t c n. c h (t c n)      λc n. c a (c b n)   is   cons a (λc n. c b n)
 */
import { type Binder, lambda, type Referent, spineOf, type Term } from './term';
import { occurrences, subterms } from './walk';

export interface TermPattern {
  readonly unknowns: readonly Binder[];
  readonly body: Term;
}

export interface Argument {
  readonly term: Term;
  /** It has λs that the term did not have. Nearly any term fits such an unknown. */
  readonly isAbstracted: boolean;
}

/** Only terms of one shape can match a pattern: so many λs, a head, and so many arguments. */
export function shapeOf(term: Term): string {
  const binders: Binder[] = [];
  for (; term.kind === 'lambda'; term = term.body) binders.push(term.binder);
  const { head, operands } = spineOf(term);
  return `${binders.length} ${head.kind === 'variable' ? binders.indexOf(head.binder) : -1} ${operands.length}`;
}

/** One for each number of arguments with which a normal form is still a function, and calls none of them first. */
export function patternsOf(form: Term): TermPattern[] {
  const uses = occurrences(form);
  let core = form;
  while (core.kind === 'lambda') core = core.body;
  const { head } = spineOf(core);
  const patterns: TermPattern[] = [];
  const unknowns: Binder[] = [];
  for (let body = form; body.kind === 'lambda'; body = body.body) {
    patterns.push({ unknowns: [...unknowns], body });
    if (uses.get(body.binder)?.length !== 1 || uses.get(body.binder)?.[0] === head) break;
    unknowns.push(body.binder);
  }
  return patterns;
}

interface Solution {
  readonly term: Term;
  readonly over: readonly Binder[];
}

export class Matcher {
  private uses: ReadonlyMap<Referent, readonly Term[]> | undefined;

  /** It matches parts of `root`, and tells `charge` how many nodes it looks at. */
  constructor(
    private readonly root: Term,
    private readonly charge: (nodes: number) => void,
  ) {}

  match({ unknowns, body }: TermPattern, whole: Term): Argument[] | undefined {
    /** For each binder of the pattern, that of the term, and for that how many of its uses the pattern has too. */
    const [partners, matched] = [new Map<Binder, Binder>(), new Map<Binder, number>()];
    const found = new Map<Binder, Solution>();
    const partnerOf = (part: Term): Binder | undefined =>
      part.kind === 'variable' ? partners.get(part.binder) : undefined;

    const fits = (pattern: Term, term: Term): boolean => {
      this.charge(1);
      const { head, operands } = spineOf(pattern);
      if (head.kind === 'variable' && unknowns.includes(head.binder)) {
        const over = operands.flatMap((operand) => partnerOf(operand) ?? []);
        found.set(head.binder, { term, over });
        return new Set(over).size === operands.length;
      }
      if (pattern.kind === 'lambda' && term.kind === 'lambda') {
        partners.set(pattern.binder, term.binder);
        matched.set(term.binder, 0);
        return fits(pattern.body, term.body);
      }
      if (pattern.kind === 'apply' && term.kind === 'apply')
        return fits(pattern.fn, term.fn) && fits(pattern.argument, term.argument);
      if (term.kind !== 'variable')
        return pattern.kind === 'name' && term.kind === 'name' && pattern.name === term.name;
      matched.set(term.binder, (matched.get(term.binder) ?? 0) + 1);
      return partnerOf(pattern) === term.binder;
    };
    if (!fits(body, whole)) return undefined;

    const uses = (this.uses ??= occurrences(this.root));
    // An argument stands outside the pattern's λs. It is searched only for those that have uses left.
    const left = [...partners.values()].filter(
      (bound) => matched.get(bound) !== (uses.get(bound)?.length ?? 0),
    );
    const escapes = ({ term, over }: Solution): boolean => {
      const inner = left.filter((bound) => !over.includes(bound));
      const parts = inner.length > 0 ? subterms(term) : [];
      this.charge(parts.length);
      return parts.some((part) => part.kind === 'variable' && inner.includes(part.binder));
    };
    const solutions = unknowns.map((unknown) => found.get(unknown) as Solution);
    if (solutions.some(escapes)) return undefined;
    return solutions.map(({ term, over }) => ({
      term: over.reduceRight<Term>((inner, bound) => lambda(bound, inner), term),
      isAbstracted: over.length > 0,
    }));
  }
}
