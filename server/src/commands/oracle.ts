/** Where a term needs the oracle: its decoration in linear logic, marked in the source. */
import { times } from '../base/text';
import { type Finding, finding } from '../diagnostics/diagnostic';
import { requireTerm } from '../diagnostics/refusal';
import { describeTerm } from '../diagnostics/wording';
import { decorate, type Decoration, type Goal, MOST_DECORATED_NODES } from '../linear/decorate';
import { Item } from '../model/document';
import { type Origin, paste } from '../term/paste';
import type { Term } from '../term/term';

const DECORATION_SECONDS = 10;

export interface OracleUse {
  readonly decoration: Decoration;
  readonly derelictions: number;
  readonly diggings: number;
  /** One for each ε and δ. A mark inside a definition stands at its use, and points to the definition. */
  readonly findings: readonly Finding[];
}

export function findOracleUse(item: Item, goal: Goal = 'oracle', seconds = DECORATION_SECONDS): OracleUse {
  requireTerm(item);
  const origins = new Map<Term, Origin>();
  const decoration = decorate(paste(item, { origins, mostNodes: 2 * MOST_DECORATED_NODES }), goal, seconds);

  const findings = decoration.marks.flatMap(({ node, derelictions, diggings }) => {
    const { source, anchor } = origins.get(node) as Origin;
    const inside = source === item ? '' : ` inside ${describeTerm(item, anchor)}`;
    const subject = (source instanceof Item ? describeTerm(source, node) : 'a part') + inside;
    const related =
      source !== item && source instanceof Item
        ? [{ anchor: source, span: node, message: 'The mark is here.' }]
        : [];
    const repeated = (count: number): string => (count > 1 ? `, ${times(count)}` : '');
    return [
      ...(diggings > 0
        ? [
            finding(
              'digging',
              item,
              anchor,
              `δ: ${subject} gains a \`!\` by digging${repeated(diggings)}. The oracle puts a bracket here.`,
              related,
            ),
          ]
        : []),
      ...(derelictions > 0
        ? [
            finding(
              'dereliction',
              item,
              anchor,
              `ε: ${subject} loses a \`!\` by dereliction${repeated(derelictions)}. The oracle puts a croissant here.`,
              related,
            ),
          ]
        : []),
    ];
  });
  const total = (key: 'derelictions' | 'diggings'): number =>
    decoration.marks.reduce((sum, mark) => sum + mark[key], 0);
  return { decoration, derelictions: total('derelictions'), diggings: total('diggings'), findings };
}
