/** Words the repairs of a program in HVM4's language. */
import { capitalised, listOf, plural, quote } from '../base/text';
import type { PlacedHazard } from '../certify/flow-cache';
import type { Repair } from '../certify/repair-search';
import type { Call } from '../mend/copy-definition';
import { unbuiltConstructorFor } from '../mend/pass-into-branches';
import { callsOf, changeFor, fileOf } from '../mend/repair';
import type { Item } from '../model/item';
import { pathAt } from '../term/walk';
import { ORDINALS, placeName, quoteExcerpt, type Story, subjectOf, toldApart } from './wording';

export function storyOfRepairs(root: Item, hazard: PlacedHazard): Pick<Story, 'advice' | 'fixes'> {
  const { repairs, hasUnsafeCallee } = hazard;
  if (hasUnsafeCallee)
    return { advice: 'First mend the definition that it calls, which is not safe either.' };
  if (!repairs) return {};
  const best = repairs.at(0);
  if (!best) return { advice: adviceWithoutRepair(root, hazard) };
  const outcome = best.isComplete
    ? `${subjectOf(root)} is safe`
    : 'this hazard is gone, though another remains';
  return {
    advice: `${titleOf(root, best)}, and ${outcome}.`,
    fixes: repairs.map((repair) => ({
      title: titleOf(root, repair) + (repair.isComplete ? '' : ' (another hazard remains)'),
      document: fileOf(root, repair.steps[0]),
      edits: () => changeFor(root, repair.steps).edits,
    })),
  };
}

function adviceWithoutRepair(root: Item, { copier, isOneFan }: PlacedHazard): string {
  if (!isOneFan) return 'Give one of the two dups another label.';
  const owner = root.transitiveDependencies()[copier.definition];
  const variable = owner.text.slice(copier.start, copier.end);
  const unbuilt = unbuiltConstructorFor(root, owner, variable);
  return unbuilt === undefined
    ? `lam finds no repair. Keep functions out of ${quote(variable)}: let it hold data that says what to do, or write the calls out.`
    : `To pass ${quote(variable)} into the branches, lam must know how many fields ${quote(`#${unbuilt}`)} has. Build one in any definition, and check again.`;
}

const MOST_NAMES = 4;

function namesIn(names: readonly string[], noun: string): string {
  const distinct = [...new Set(names)];
  return distinct.length > MOST_NAMES ? plural(distinct.length, noun) : listOf(distinct.map(quote));
}

function titleOf(root: Item, { steps }: Repair): string {
  const variables = steps.flatMap((step) => (step.kind === 'pass' ? step.variable : []));
  const calls = [...new Map(callsOf(root, steps).map((call) => [call.use, call])).values()];
  const callees = namesIn(
    calls.map(({ use }) => use.name),
    'definition',
  );
  const clauses = [
    variables.length > 0 && `pass ${namesIn(variables, 'variable')} into the branches`,
    calls.length === 1 && `give ${describeCall(calls[0], root)} its own copy of the definition`,
    calls.length > 1 && `give ${calls.length} calls their own copies of ${callees}`,
  ];
  return capitalised(clauses.filter(Boolean).join(', then '));
}

/** Nobody counts far, so one of many calls is known by its arguments and its line. */
function describeCall({ user, use }: Call, root: Item): string {
  const alike = user.tree?.names.filter(({ name }) => name === use.name) ?? [];
  if (alike.indexOf(use) < ORDINALS.length)
    return `${toldApart(user, use, quote(use.name))} in ${subjectOf(user)}`;
  const call = pathAt(user.term, use.start + 1).find(
    ({ kind, start }) => kind === 'apply' && start === use.start,
  );
  return `${quoteExcerpt(user, call ?? use)} on ${placeName(user, use, root.document)}`;
}
