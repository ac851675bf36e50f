/** Inlay hints: each item's type after it, the boxes of a plain term in place, and a tick or a cross for an expected value or a step. */
import { type InlayHint, InlayHintKind, type Range } from 'vscode-languageserver-types';
import type { Typing } from '../infer/index';
import { knownVerdictOf } from '../model/expectations';
import { holesIn } from '../model/holes';
import type { Item } from '../model/item';
import { briefTypeOf, LONGEST_HINT, Types } from '../model/types/short-types';
import { typingOf } from '../model/types/solution';
import { isOfBlock } from '../syntax/split/split';
import { type Context, itemsIn, type Settings } from './common/context';
import { isDraft } from './common/draft';

/** Some clients ask for a whole file at once. */
const MOST_ITEMS = 1_000;

const LONGEST_TOOLTIP = 400;
const TYPE_HINT = { kind: InlayHintKind.Type, paddingLeft: true } as const;

interface Hint extends Omit<InlayHint, 'position'> {
  readonly offset: number;
}

export function inlayHints({ document, settings }: Context, { range }: { range: Range }): InlayHint[] {
  return itemsIn(document, range)
    .slice(0, MOST_ITEMS)
    .flatMap((item) => {
      const hasVerdict = item.kind === 'expectation' || isOfBlock(item.kind);
      const hints = hasVerdict ? verdictHint(item) : typingHints(item, settings);
      return hints.map(({ offset, ...hint }) => ({
        ...hint,
        position: document.lines.position(item.start + offset),
      }));
    });
}

const MARKS = {
  holds: { label: '✓', tooltip: 'The term above has this value.' },
  mismatch: { label: '✗', tooltip: 'The term above has another value.' },
  wrong: { label: '✗', tooltip: 'This step is wrong.' },
  undecided: {
    label: '✗ not checked',
    tooltip: 'One of the two sides has a hole, or lam passed a limit.',
  },
};

const RIGHT_STEP = { label: '✓', tooltip: 'This step is right.' };

function verdictHint(item: Item): Hint[] {
  const verdict = item.tree && knownVerdictOf(item);
  if (!verdict) return [];
  const mark = verdict.kind === 'holds' && item.kind === 'step' ? RIGHT_STEP : MARKS[verdict.kind];
  return [{ ...mark, offset: item.text.length, paddingLeft: true }];
}

function typingHints(item: Item, settings: Settings): Hint[] {
  if (item.document.requirement === 'nothing') return [];
  const typing = settings.boxHints && item.tree && !item.tree.isNeal ? typingOf(item) : undefined;
  return [
    ...(typing ? boxHints(typing) : []),
    ...(settings.typeHints ? [...holeHints(item), ...typeHint(item)] : []),
  ];
}

function holeHints(item: Item): Hint[] {
  const holes = holesIn(item);
  const types = holes.length > 0 && Types.withDepths(item);
  if (!types) return [];
  return holes.map((hole) => {
    const type = types.typing.typeAt(hole);
    const hint = types.hint(type, LONGEST_HINT - 'needs '.length);
    return {
      ...TYPE_HINT,
      offset: hole.end,
      label: `needs ${hint?.text ?? 'a long type'}`,
      tooltip: hint?.isWhole
        ? 'The hole must have this type.'
        : `The hole must have the type ${types.line(type, LONGEST_TOOLTIP)}.`,
    };
  });
}

function typeHint(item: Item): Hint[] {
  const isHidden = item.signatures.length > 0 || isDraft(item) || holesIn(item).length > 0;
  const type = isHidden ? undefined : briefTypeOf(item);
  if (!type) return [];
  const types = type.isWhole ? undefined : Types.withDepths(item);
  const tooltip = types?.line(types.typing.type, LONGEST_TOOLTIP);
  return [{ ...TYPE_HINT, offset: item.text.length, label: `: ${type.text}`, tooltip }];
}

/** `!⟦M⟧` is a box, and `↑⟦N⟧` a term that stands outside its box and enters by a door. */
function boxHints(typing: Typing): Hint[] {
  const [opening, closing]: Hint[][] = [[], []];
  typing.borders().forEach(({ term, depth, change }) => {
    const [sign, count] = [change > 0 ? '!' : '↑', Math.abs(change)];
    const tooltip =
      change > 0 ? `A box, at depth ${depth}` : `Outside the box, at depth ${depth}; it enters by a door`;
    const signs = count > 3 ? `${sign}^${count}` : sign.repeat(count);
    opening.push({ offset: term.start, label: `${signs}⟦`, tooltip });
    closing.unshift({ offset: term.end, label: '⟧', tooltip });
  });
  return [...closing, ...opening].sort((a, b) => a.offset - b.offset);
}
