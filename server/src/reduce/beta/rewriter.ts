/** Single steps and comparisons of terms whose definitions stay folded. All the work counts against one limit. */
import { LimitError, tooManyNodes } from '../../base/limits';
import { formatCount } from '../../base/text';
import { etaContractumOf } from '../../term/eta';
import { renameCapturers } from '../../term/names';
import type { Strategy } from '../../term/strategy';
import { type Apply, type Binder, type Lambda, named, type Term } from '../../term/term';
import { bindersOf, childrenOf, mapChildren, replace, rewrite, subterms } from '../../term/walk';
import type { Folded, Folding } from './folding';
import { contractumOf } from './stepper';
import { nextRedex, redexesIn } from './strategies';

const MOST_NODES = 200_000;

/** A term after one step. */
export interface Reduct {
  readonly term: Term;
  /** A variable of the argument that has come under a binder of its name. */
  readonly captured?: string;
}

/** What two terms may differ in, and still count as equal. */
export interface Equivalence {
  readonly renames?: boolean;
  readonly unfolds?: boolean;
}

/** Up to bound names, which is α, and the unfolding of definitions, which is δ. */
export const ALPHA_DELTA: Equivalence = { renames: true, unfolds: true };

/** Two subterms at one place. If `theirs` lies inside a definition, `written` is the name that hides it. */
export interface Difference {
  readonly ours: Term;
  readonly theirs: Term;
  readonly written: Term;
}

export class Rewriter {
  private spent = 0;

  /** `mostWork` counts the nodes that are visited. */
  constructor(
    readonly folding: Folding,
    private readonly mostWork: number,
  ) {}

  spend(nodes: number): void {
    if ((this.spent += nodes) <= this.mostWork) return;
    throw new LimitError({
      headline: `The search stopped at its limit of ${formatCount(this.mostWork)} visits to a node.`,
      commandAdvice: 'Write the step as several smaller ones, or raise the limit with `--max-steps`.',
      advice: 'Write the step as several smaller ones.',
    });
  }

  /** Counts the nodes of a term against the limit, and gives their number. */
  chargeFor(term: Term): number {
    const { length } = subterms(term);
    if (length > MOST_NODES) throw tooManyNodes(MOST_NODES);
    this.spend(length);
    return length;
  }

  unfold(name: Folded): Term {
    const term = this.folding.unfolded(name);
    this.chargeFor(term);
    return term;
  }

  unfoldAll(root: Term): Term {
    let nodes = 0;
    const visit = (term: Term): Term => {
      if (++nodes > MOST_NODES) throw tooManyNodes(MOST_NODES);
      return this.folding.isFolded(term) ? visit(this.unfold(term)) : mapChildren(term, visit);
    };
    return visit(root);
  }

  contract(redex: Term): Term {
    const { fn, argument } = redex as Apply & { fn: Lambda };
    const uses = subterms(fn.body).filter((part) => part.kind === 'variable' && part.binder === fn.binder);
    if (uses.length * this.chargeFor(argument) > MOST_NODES) throw tooManyNodes(MOST_NODES);
    const contractum = contractumOf(redex, this.folding);
    this.chargeFor(contractum);
    return contractum;
  }

  /** One for each redex that is in sight, the outermost first. */
  *betaReducts(root: Term): Generator<Reduct> {
    for (const redex of redexesIn(root, this.folding))
      if (redex.kind === 'apply') yield this.reduce(root, redex);
  }

  /** Those that are in sight come first, so that a recursive definition is unfolded only if it has to be. */
  *etaReducts(folded: Term): Generator<Reduct> {
    for (const getRoot of [() => folded, () => this.unfoldAll(folded)]) {
      const root = getRoot();
      for (const redex of subterms(root)) {
        const fn = etaContractumOf(redex);
        if (fn) yield { term: this.replace(root, redex, fn) };
      }
    }
  }

  /** The redex that a strategy takes with all definitions written out, and the term unfolded as far as shows it. */
  nextRedex(root: Term, strategy: Strategy): { root: Term; redex: Term } | undefined {
    while (!this.folding.isNormal(root)) {
      const redex = nextRedex(root, strategy, this.folding);
      if (!redex || !this.folding.isFolded(redex)) return redex && { root, redex };
      root = this.replace(root, redex, this.unfold(redex));
    }
    return undefined;
  }

  /** A strategy sees through definitions, so no binder can capture the name of one. */
  nextReduct(term: Term, strategy: Strategy): Reduct | undefined {
    const next = this.nextRedex(term, strategy);
    const withoutDefinitions = (contractum: Term): Term =>
      rewrite(contractum, (part) =>
        part.kind === 'name' && this.folding.isFolded(part) ? named('') : undefined,
      );
    return next && this.reduce(next.root, next.redex, withoutDefinitions);
  }

  /** `capturable` leaves out of the contractum what no binder can capture. */
  private reduce(root: Term, redex: Term, capturable = (contractum: Term): Term => contractum): Reduct {
    const contractum = this.contract(redex);
    const capturer = [...renameCapturers(capturable(contractum)).keys()].at(0);
    return { term: this.replace(root, redex, contractum), captured: capturer?.name };
  }

  private replace(root: Term, old: Term, replacement: Term): Term {
    const term = replace(root, old, replacement);
    this.chargeFor(term);
    return term;
  }

  areEqual(ours: Term, theirs: Term, equivalence: Equivalence): boolean {
    return this.differences(ours, theirs, equivalence).next().done === true;
  }

  /** From left to right. Two λs differ if their variables have other names, and their bodies are still compared. */
  *differences(first: Term, second: Term, { renames, unfolds }: Equivalence): Generator<Difference, void> {
    const partners = new Map<Binder, Binder>();
    const pending: Difference[] = [{ ours: first, theirs: second, written: second }];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      this.spend(1);
      const { ours, theirs, written } = pair;
      if (ours.kind === 'name' && theirs.kind === 'name' && ours.name === theirs.name) continue;
      const mayUnfold = unfolds && !(ours.kind === 'let' && theirs.kind === 'let');
      if (mayUnfold && this.folding.isFolded(ours)) pending.push({ ...pair, ours: this.unfold(ours) });
      else if (mayUnfold && this.folding.isFolded(theirs))
        pending.push({ ...pair, theirs: this.unfold(theirs) });
      else if (ours.kind === 'variable' && theirs.kind === 'variable') {
        if ((partners.get(ours.binder) ?? ours.binder) !== theirs.binder) yield pair;
      } else if (ours.kind !== theirs.kind || ours.kind === 'name') yield pair;
      else {
        const [[our], [their]] = [bindersOf(ours), bindersOf(theirs)] as (Binder | undefined)[][];
        if (our && their) partners.set(our, their);
        if (!renames && our?.name !== their?.name) yield pair;
        const others = childrenOf(theirs);
        const children = childrenOf(ours).map((child, index) => ({
          ours: child,
          theirs: others[index],
          written: written === theirs ? others[index] : written,
        }));
        pending.push(...children.reverse());
      }
    }
  }
}
