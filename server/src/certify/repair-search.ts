/** Tries the repairs of a hazard in a second workspace, and keeps those whose result the flow analysis clears. */
import { withinLimits } from '../base/limits';
import { analyseFlow, QUICK } from '../flow/analyse';
import { callsLeadingTo } from '../mend/copy-definition';
import { changeFor, type Clone, type Repair } from '../mend/repair';
import { definitionNamed } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { quirkInRunOf } from '../model/quirks';
import { type Abstraction, linkForRun } from '../term/program';
import { soonShowsChange } from './short-run';

/** After it, the program is safe, or else has other hazards only. */
export type CheckedRepair = Repair & { readonly isComplete: boolean };

/** Each costs a run of the analysis. */
const MOST_CALLS = 8;

/** At most one of each kind, the complete ones first. `suspects` are definitions that the hazard passes through. */
export function findRepairs(clone: Clone, name: string, suspects: ReadonlySet<Item>): CheckedRepair[] {
  const calls = callsLeadingTo(clone.root, clone.owner);
  const likely = [...calls.keys()]
    .sort((a, b) => Number(suspects.has(calls[b].user)) - Number(suspects.has(calls[a].user)))
    .slice(0, MOST_CALLS);
  // One call may keep the original.
  const direct = [...calls.keys()]
    .filter(
      (index) =>
        calls[index].copied === calls[0].copied && calls[index].user.document === calls[0].user.document,
    )
    .slice(0, -1);
  const groups = [
    ...likely.map((index) => [index]),
    ...(direct.length > 1 && direct.length <= MOST_CALLS ? [direct] : []),
  ];
  const copies = groups.map((indices): Repair => ({ kind: 'copy', calls: indices }));
  return [[{ kind: 'pass' } as const], copies]
    .flatMap((candidates) => bestOf(clone, name, candidates) ?? [])
    .sort((a, b) => Number(b.isComplete) - Number(a.isComplete));
}

function bestOf(clone: Clone, name: string, candidates: readonly Repair[]): CheckedRepair | undefined {
  let partial: CheckedRepair | undefined;
  for (const repair of candidates) {
    const mended = withinLimits(() => rootAfter(clone, repair));
    if (!mended || (repair.kind === 'pass' && soonShowsChange(clone.root, mended))) continue;
    const program = linkForRun(mended);
    const clears = (isAsked?: (variable: Abstraction) => boolean): boolean =>
      withinLimits(() => analyseFlow(program, 'source', QUICK, isAsked))?.kind === 'safe';
    if (clears()) return { ...repair, isComplete: true };
    // The variable, and those that the repair has made of it.
    const isHeir = ({ term }: Abstraction): boolean => {
      const definition = (program.origins.get(term)?.source as Item).name as string;
      return (
        term.binder.name === name && (definition === clone.owner.name || !clone.root.definitionOf(definition))
      );
    };
    if (!partial && clears(isHeir)) partial = { ...repair, isComplete: false };
  }
  return partial;
}

/** None if the repair does not apply, or HVM4 would reject or misread its result. */
function rootAfter(clone: Clone, repair: Repair): Item | undefined {
  const { document, edits } = changeFor(clone, repair);
  if (edits.length === 0) return undefined;
  const { document: home, name = '' } = clone.root;
  const twinOf = home.workspace.trial(new Map([[document, edits]]));
  const twin = definitionNamed(twinOf(home), name);
  return twin && !obstaclesOf(twin).unparsed && !quirkInRunOf(twin) ? twin : undefined;
}
