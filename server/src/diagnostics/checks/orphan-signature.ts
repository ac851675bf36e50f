import { quote } from '../../base/text';
import type { Item } from '../../model/document';
import { finding, type Finding } from '../diagnostic';

export function orphanSignature(item: Item): Finding[] {
  if (item.kind !== 'signature' || item.parsed.kind !== 'type' || item.document.subjectOf(item)) return [];
  return [
    finding(
      'orphan-signature',
      item,
      item.head,
      `This is a signature for ${quote(item.name ?? '')}, which is not defined.`,
    ),
  ];
}
