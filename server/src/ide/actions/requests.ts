import { overlaps } from '../../base/span';
import { findingsOf } from '../../diagnostics/findings';
import { MOST_STEPS } from '../../diagnostics/wording';
import { outcomeOf } from '../../model/check';
import { COMMANDS } from '../common/protocol';
import { type Action, QUICK_FIX, type Spot } from './action';

/** The commands of the server that apply at a place. */

export function requests({ item, abilities, selection }: Spot): Action[] {
  if (!item.tree) return [];
  const { pureVerdict, typed } = outcomeOf(item);
  const actions: Action[] = [];
  if (pureVerdict && !typed) {
    actions.push({ title: 'Show where the oracle is needed', kind: QUICK_FIX, command: COMMANDS.showOracle });
    if (findingsOf(item).some(({ related }) => related.length === MOST_STEPS))
      actions.push({ title: 'Show every step of the explanation', kind: QUICK_FIX, command: COMMANDS.story });
  }
  if (typed && item.name !== undefined && overlaps(item.head, selection))
    actions.push({
      title: 'Show the full general type',
      kind: 'refactor.show.generalType',
      command: COMMANDS.generalType,
    });
  if (item.kind === 'term' && !abilities.codeLenses) {
    actions.push(
      { title: 'Evaluate', kind: 'refactor.run.evaluate', command: COMMANDS.evaluate },
      { title: 'Is it safe without the oracle?', kind: 'refactor.run.certify', command: COMMANDS.certify },
    );
  }
  return actions;
}
