/** The commands of the server that apply at a place. */
import { outcomeOf } from '../../model/check';
import { COMMANDS } from '../common/protocol';
import { QUICK_FIX, type Action, type Spot } from './action';

export function requests({ item }: Spot): Action[] {
  if (!item.isTerm) return [];
  const { pureVerdict, typed } = outcomeOf(item);
  return pureVerdict && !typed
    ? [{ title: 'Show where the oracle is needed', kind: QUICK_FIX, command: COMMANDS.showOracle }]
    : [];
}
