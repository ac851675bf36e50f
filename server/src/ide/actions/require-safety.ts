import type { Edit } from '../../base/lines';
import { MISSING_TYPE } from '../../diagnostics/diagnostic';
import { findingsOf } from '../../diagnostics/findings';
import { pragmaEdit } from '../../syntax/pragmas';
import { type Action, QUICK_FIX, type Spot } from './action';

/** Marks the file as a program, in which a missing type is no fault. */

export function requireSafety({ item }: Spot): Action[] {
  const fixes = findingsOf(item).filter(({ code }) => MISSING_TYPE.has(code));
  if (fixes.length === 0) return [];
  const edits = (): Edit[] => [pragmaEdit(item.document.text, 'require', 'safety')];
  return [
    { title: 'Require safety instead of types: mark the file as a program', kind: QUICK_FIX, fixes, edits },
  ];
}
