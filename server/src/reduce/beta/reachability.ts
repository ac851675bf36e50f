/**
 * Whether one term reduces to another. By the standardisation theorem it does just if weak head steps lead to a term
 * with the other's head and number of operands, and each part of that reduces to the other's part. So the search
 * follows one sequence of steps for each part, and not all the orders in which redexes can be taken.
 */
import type { Strategy } from '../../term/strategy';
import { apply, type Lambda, spineOf, type Term, variable } from '../../term/term';
import { areEquivalent, substitute } from '../../term/walk';
import { ALPHA_DELTA, type Rewriter } from './rewriter';

type Spine = ReturnType<typeof spineOf>;

/** It ends at a limit of the rewriter if a sequence is endless and never repeats itself. */
export function reducesTo(source: Term, target: Term, rewriter: Rewriter): boolean {
  // An endless sequence in one part must not hide a way that comes later, so they are cut off, further out each time.
  for (let mostSteps = 16; ; mostSteps *= 4) {
    const search = new Search(rewriter, mostSteps);
    if (search.reaches(source, target)) return true;
    if (!search.isCutOff) return false;
  }
}

export function reducesUnder(strategy: Strategy, source: Term, target: Term, rewriter: Rewriter): boolean {
  for (const term of untilRepeated(source, (last) => rewriter.nextReduct(last, strategy)?.term))
    if (rewriter.areEqual(term, target, ALPHA_DELTA)) return true;
  return false;
}

/** The terms of a sequence, until it ends or is seen to go round, which is found by Brent's method. */
function* untilRepeated(start: Term, next: (term: Term) => Term | undefined): Generator<Term> {
  let saved = start;
  for (let term: Term | undefined = start, count = 0; term; term = next(term), count++) {
    if (count > 0 && areEquivalent(term, saved)) return;
    if ((count & (count - 1)) === 0) saved = term;
    yield term;
  }
}

class Search {
  isCutOff = false;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly mostSteps: number,
  ) {}

  reaches(source: Term, target: Term): boolean {
    // This spares the unfolding of what both have, which may be recursive.
    if (this.rewriter.areEqual(source, target, { renames: true })) return true;
    const wanted = this.spineOf(target);
    let steps = 0;
    for (const term of untilRepeated(source, (last) => this.afterHeadStep(last))) {
      if (this.reachesInside(this.spineOf(term), wanted)) return true;
      if (++steps <= this.mostSteps) continue;
      this.isCutOff = true;
      break;
    }
    return false;
  }

  private reachesInside({ head, operands }: Spine, wanted: Spine): boolean {
    if (head.kind !== wanted.head.kind || operands.length !== wanted.operands.length) return false;
    const hasHead =
      head.kind === 'lambda'
        ? this.reachesUnder(head, wanted.head as Lambda)
        : areEquivalent(head, wanted.head);
    return hasHead && operands.every((operand, index) => this.reaches(operand, wanted.operands[index]));
  }

  private reachesUnder({ binder, body }: Lambda, wanted: Lambda): boolean {
    this.rewriter.chargeFor(wanted);
    return this.reaches(body, substitute(wanted.body, new Map([[wanted.binder, variable(binder)]])));
  }

  private afterHeadStep(term: Term): Term | undefined {
    const { head, operands } = this.spineOf(term);
    if (head.kind !== 'lambda' || operands.length === 0) return undefined;
    const contractum = this.rewriter.contract(apply(head, operands[0]));
    const reduct = operands.slice(1).reduce((fn, operand) => apply(fn, operand), contractum);
    this.rewriter.chargeFor(reduct);
    return reduct;
  }

  /** Its head is no definition. */
  private spineOf(term: Term): Spine {
    let { head, operands } = spineOf(term);
    while (this.rewriter.folding.isFolded(head)) {
      const inner = spineOf(this.rewriter.unfold(head));
      [head, operands] = [inner.head, [...inner.operands, ...operands]];
      this.rewriter.spend(operands.length);
    }
    return { head, operands };
  }
}
