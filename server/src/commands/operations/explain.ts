/** An item through the paper's own algorithm, with its definitions pasted in. */
import { LimitError, limitOf } from '../../base/limits';
import { problemsOf } from '../../diagnostics/findings';
import { findingsOfError, requireTerm } from '../../diagnostics/refusal';
import type { Item } from '../../model/item';
import { isRunnable, obstaclesOf } from '../../model/obstacles';
import { typeOfSignature } from '../../model/types/aliases';
import { outcomeOf } from '../../model/types/check';
import { PaperSystem } from '../../paper/solve';
import { PAPER_CAPS, pastCap } from '../../paper/synthesis';
import { namesOf, printConstraint, trace } from '../../paper/trace';
import { paste } from '../../term/paste';
import type { Term } from '../../term/term';
import { toAscii, type Type } from '../../term/type';
import { operation } from '../operation';
import { type ItemReport, type Result, typeFields, type TypeReport } from '../report';
import type { Request } from '../request';
import { lastItem } from '../selection';

export const explain = operation({
  command: {
    about: "trace the paper's algorithm on one item",
    example: "-e '\\f x. f (f x)'",
    flags: [],
    select: lastItem,
  },
  job: {
    command: 'lam.trace',
    progress: "Running the paper's algorithm",
    result: 'file',
    title: 'trace of %.txt',
    applies: (item) => isRunnable(item) && !obstaclesOf(item).recursion,
    offers: [{ title: "Trace the paper's algorithm", kind: 'source.trace', palette: 'lam.explain' }],
  },
  run(item, { ascii }) {
    requireTerm(item);
    const text = `${trace(pasteForPaper(item), signaturesOf(item).at(0))}\n`;
    return { text: ascii ? toAscii(text) : text, findings: problemsOf(item) };
  },
});

function pasteForPaper(item: Item): Term {
  try {
    return paste(item, { mostNodes: 2 * PAPER_CAPS.nodes });
  } catch (error) {
    throw error instanceof LimitError ? pastCap(PAPER_CAPS.nodes, 'nodes') : error;
  }
}

function signaturesOf(item: Item): Type[] {
  return item.signatures.flatMap((signature) => typeOfSignature(signature) ?? []);
}

/** The paper's algorithm takes plain terms with a simple type. Other items are left to the depth graph and the kernel. */
export function appliesPaper(item: Item): boolean {
  const { verdict } = outcomeOf(item);
  const isPlain = !item.tree?.isNeal && (verdict === 'eal' || verdict === 'not-eal');
  return isPlain && isRunnable(item);
}

type PaperReport = TypeReport & Result & Pick<ItemReport, 'verdict'>;

export function paperFields(item: Item, options: Request): PaperReport {
  try {
    return solveByPaper(item, options);
  } catch (error) {
    return { verdict: 'too-large', findings: findingsOfError(item, limitOf(error)) };
  }
}

function solveByPaper(item: Item, options: Request): PaperReport {
  const term = pasteForPaper(item);
  const general = PaperSystem.of(term);
  if (!general?.isSolvable()) return { verdict: 'not-eal' };
  const signed = signaturesOf(item).map((signature) => PaperSystem.of(term, signature)?.solve());
  const solution = signed.find((found) => found) ?? general.solve();
  const constraints = general.synthesis.constraints.map((constraint) => toAscii(printConstraint(constraint)));
  return {
    verdict: signed.includes(undefined) ? 'invalid' : 'eal',
    ...(solution && { ...typeFields(solution, options), boxes: solution.boxes, minimal: true }),
    generalType: { ...typeFields(general.display(namesOf), options), constraints },
  };
}
