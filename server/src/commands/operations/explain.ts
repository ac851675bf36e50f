/** An item through the paper's own algorithm, with its definitions pasted in. */
import { LimitError, limitOf } from '../../base/limits';
import { formatCount } from '../../base/text';
import { type Finding, finding } from '../../diagnostics/diagnostic';
import { problemsOf } from '../../diagnostics/findings';
import { findingsOfError, Refusal, requireTerm } from '../../diagnostics/refusal';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { isRunnable, obstaclesOf } from '../../model/obstacles';
import { typeOfSignature } from '../../model/types/aliases';
import { meaningsOf, outcomeOf } from '../../model/types/check';
import { reachesQuantifier } from '../../model/types/quantified';
import { PaperSystem } from '../../paper/solve';
import { PAPER_CAPS, pastCap } from '../../paper/synthesis';
import { namesOf, printConstraint, trace } from '../../paper/trace';
import { paste } from '../../term/paste';
import { toAscii } from '../../term/signs';
import type { Term } from '../../term/term';
import { partsOf, type Type } from '../../term/type';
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
    applies: (item) => isRunnable(item) && !obstaclesOf(item).recursion && !isBeyondPaper(item),
    offers: [{ title: "Trace the paper's algorithm", kind: 'source.trace', palette: 'lam.explain' }],
  },
  run(item, { ascii }) {
    requireTerm(item);
    if (isBeyondPaper(item))
      throw new Refusal(
        `${BEYOND_PAPER} This item has one in its signature, or uses a definition that does.`,
      );
    const text = `${trace(pasteForPaper(item), signaturesOf(item).at(0))}\n`;
    return { text: ascii ? toAscii(text) : text, findings: problemsOf(item) };
  },
});

const BEYOND_PAPER = "The paper's algorithm knows no `∀` and no `μ`.";

function isBeyondPaper(item: Item): boolean {
  const hasBinder = (type: Type): boolean => partsOf(type).some(({ kind }) => kind === 'binder');
  return reachesQuantifier(item, meaningsOf(item)) || signaturesOf(item).some(hasBinder);
}

/** Without a warning, `--algorithm paper` would seem to vouch for these items. */
export function beyondPaper(document: Document): Finding[] {
  const items = document.terms.filter((item) => item.tree && isBeyondPaper(item));
  return items.slice(0, 1).map((first) =>
    finding('refused', first, first.head, {
      headline: BEYOND_PAPER,
      reason: `So the depth graph checks ${items.length > 1 ? `this item, and ${formatCount(items.length - 1)} more,` : 'this item'} in its place.`,
      severity: 'warning',
    }),
  );
}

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
  return isPlain && isRunnable(item) && !isBeyondPaper(item);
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
