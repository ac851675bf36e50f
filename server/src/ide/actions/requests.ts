import { outcomeOf } from '../../model/check';
import { COMMANDS } from '../common/protocol';
import { type Action, QUICK_FIX, type Spot } from './action';

/** The commands of the server that apply at a place. */

export function requests({ item, abilities }: Spot): Action[] {
  if (!item.tree) return [];
  const { pureVerdict, typed } = outcomeOf(item);
  const actions: Action[] = [];
  if (pureVerdict && !typed)
    actions.push({ title: 'Show where the oracle is needed', kind: QUICK_FIX, command: COMMANDS.showOracle });
  if (item.kind === 'term' && !abilities.codeLenses) {
    actions.push(
      { title: 'Evaluate', kind: 'refactor.run.evaluate', command: COMMANDS.evaluate },
      { title: 'Is it safe without the oracle?', kind: 'refactor.run.certify', command: COMMANDS.certify },
    );
  }
  return actions;
}
