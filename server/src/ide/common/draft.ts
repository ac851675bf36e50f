/** `succ n` is a bare term only until its `=` is typed. Nothing should jump or flash on the way. */
import { isJudged } from '../../model/entry-points';
import { isHole } from '../../model/holes';
import type { Item } from '../../model/item';
import { spineOf } from '../../term/term';

/** Names and nothing else, on one line, and all after the first are undefined. */
function mayBecomeDefinition(item: Item): boolean {
  const term =
    item.kind === 'term' && item.text.length < 200 && !/[()\r\n]/.test(item.text)
      ? item.tree?.term
      : undefined;
  if (!term) return false;
  const { head, operands } = spineOf(term);
  return (
    head.kind === 'name' &&
    (operands.length > 0 ? operands : [head]).every(
      (word) => word.kind === 'name' && item.isFree(word.name) && !isHole(item, word.name),
    )
  );
}

const isUndefinedRun = (item: Item): boolean => mayBecomeDefinition(item) && item.isSelfContained;

/** The latest edit was on its line. In a file that was just opened, it must look cut off at the end. */
export function isDraft(item: Item): boolean {
  const { text, editedAt } = item.document;
  if (editedAt === undefined)
    return item.end === text.length && isUndefinedRun(item) && item.names.length > 1;
  return (
    editedAt > item.start &&
    editedAt - item.end < 200 &&
    /^[ \t]*$/.test(text.slice(item.end, editedAt)) &&
    mayBecomeDefinition(item)
  );
}

export function isWorthRunning(item: Item): boolean {
  return isJudged(item) && !isDraft(item) && !isUndefinedRun(item);
}
