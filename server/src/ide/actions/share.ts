/** From a repeated subterm to a `let`, and back. Either changes the term's types, which is its point. */
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import { describeTerm } from '../../diagnostics/wording';
import { rewriteSubterm } from '../../edits/rewrite';
import { inline, share } from '../../term/sharing';
import type { Action, ActionContext } from './action';

/** Each candidate costs a walk over the item. */
const MOST_CANDIDATES = 12;

export function shareWithLet({ item, path, selection }: ActionContext): Action[] {
  if (!item.tree || item.tree.isNeal || item.tree.selfReference) return [];
  // A selection means the subterm around it; a cursor means the largest repeated one.
  const sharing = share(path, selection.start < selection.end ? 1 : MOST_CANDIDATES);
  if (!sharing) return [];
  const { old, value, replacement } = sharing;
  const title = `Share with let: ${describeTerm(item, value)}`;
  const edits = (): Edit[] => [rewriteSubterm(item, path[0], old, replacement())];
  return [{ title, kind: 'refactor.extract', meaning: 'equivalent', edits }];
}

export function inlineLet({ item, path }: ActionContext): Action[] {
  const last = path.at(-1);
  const binding = path.findLast(
    (term) =>
      term.kind === 'let' && (term === last || (last?.kind === 'variable' && last.binder === term.binder)),
  );
  if (binding?.kind !== 'let' || item.tree?.isNeal || item.tree?.selfReference) return [];
  const title = `Inline let: ${quote(binding.binder.name)}`;
  const edits = (): Edit[] => [rewriteSubterm(item, path[0], binding, inline(binding))];
  return [{ title, kind: 'refactor.inline', meaning: 'equivalent', edits }];
}
