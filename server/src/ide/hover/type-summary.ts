/** What the hover of an item begins with: its type, its general type and the solved counts, short enough to be in sight together. */
import type { Command } from 'vscode-languageserver-types';
import { capitalised, shorten } from '../../base/text';
import { describeBoxes } from '../../diagnostics/typing';
import { titleOf } from '../../diagnostics/wording';
import { type ForcedType, forcedType } from '../../infer/index';
import { isHole } from '../../model/holes';
import type { Item } from '../../model/item';
import { HOVER_WIDTH, type Types } from '../../model/types/short-types';
import { generalTypeOf } from '../../model/types/solution';
import { ELLIPSIS } from '../../term/type';

/** Text from the file goes in `code` or `remark`, so that none of it is ever read as markdown. A `link` follows its block. */
export type Block =
  | { readonly code: string }
  | { readonly prose: string; readonly link?: Command }
  | { readonly remark: string };

/**
 * VS Code shows 250 pixels of a hover, which are 12 lines. The summary's two sentences and the gaps between blocks
 * take four, and two are left for what follows.
 */
export const MOST_LINES_OF_TYPES = 6;
/** In characters, for a line. */
const PROSE_WIDTH = 85;
const MOST_CONDITIONS = 4;
const MOST_FREE_VARIABLES = 4;

export function summariseTypes(item: Item, types: Types): Block[] {
  const { typing } = types;
  const name = titleOf(item);
  const basis = describeBasis(item, types);
  const own = (lines: number): Block => ({
    code: [types.lines(name, typing.type, lines), ...basis].join('\n'),
  });
  const general = forcedType(generalTypeOf(item), typing);
  const absence = whyNotShown(general);
  if (absence || !general.type)
    return [
      own(MOST_LINES_OF_TYPES - basis.length),
      { prose: `General type: ${absence} ${capitalised(describeBoxes(typing))}.` },
    ];

  const heading = `General type${describeConditions(general)}:`;
  const solution = `Solved by ${describeValues(general)}, with ${describeBoxes(typing)}.`;
  const wrapped = Math.floor(heading.length / PROSE_WIDTH) + Math.floor(solution.length / PROSE_WIDTH);
  const lines = Math.max(2, MOST_LINES_OF_TYPES - basis.length - wrapped);
  // Each type has half of the lines, and those that the other does not need.
  const taken = heightOf(types.lines(name, typing.type, lines >> 1));
  const code = types.lines(name, general.type, lines - taken);
  return [own(lines - heightOf(code)), { prose: heading }, { code }, { prose: solution }];
}

function heightOf(text: string): number {
  return text.split('\n').length;
}

/** A line for each free variable. Inference counts a hole as one. */
function describeBasis(item: Item, types: Types): string[] {
  return [...types.typing.basis].slice(0, MOST_FREE_VARIABLES).map(([free, type]) => {
    const [lead, comment] = [`${shorten(free, 20)} : `, isHole(item, free) ? '  -- hole' : '  -- basis'];
    return lead + types.line(type, HOVER_WIDTH - lead.length - comment.length) + comment;
  });
}

function whyNotShown({ type, values }: ForcedType): string | undefined {
  if (type?.kind === 'variable' && type.name === ELLIPSIS) return 'it has too many depths to work out.';
  if (values.size === 0) return 'nothing is forced, so it needs no `!` anywhere.';
  return type ? undefined : `it has ${values.size} forced unknowns, too many to show here.`;
}

function describeConditions({ conditions }: ForcedType): string {
  const more = conditions.length > MOST_CONDITIONS ? `, and ${conditions.length - MOST_CONDITIONS} more` : '';
  return conditions.length > 0 ? `, where ${conditions.slice(0, MOST_CONDITIONS).join(', ')}${more}` : '';
}

function describeValues({ values }: ForcedType): string {
  const shown = [...values].filter(([, value]) => values.size <= MOST_CONDITIONS || value > 0);
  const solved = shown.map(([unknown, value]) => `${unknown} = ${value}`);
  if (shown.length < values.size) solved.push(shown.length > 0 ? 'the others 0' : '0 for every unknown');
  return solved.join(', ');
}
