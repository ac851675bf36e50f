/** An item that does not parse, or is past a limit. */
import { outcomeOf } from '../../model/check';
import type { Item } from '../../model/document';
import { type Finding, finding, inFile } from '../diagnostic';

export function unreadable(item: Item): Finding[] {
  const outcome = item.isTerm ? outcomeOf(item) : undefined;
  if (outcome?.typed) return [];
  const { parsed } = item;
  if (parsed.kind === 'broken') {
    const { span, message, repair } = parsed.fault;
    const fixes = repair && [
      { title: repair.title, edits: () => [{ ...inFile(item, repair.span), text: repair.text }] },
    ];
    return [{ ...finding('syntax', item, span, message), fixes }];
  }
  const limit = parsed.kind === 'too-large' ? parsed.message : outcome?.limit;
  return limit ? [finding('too-large', item, item.head, limit)] : [];
}
