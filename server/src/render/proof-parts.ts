/** Breaks a proof tree into named parts that each fit a page, and writes them for the package `ebproof`. */
import { remember } from '../base/collections';
import { LimitError } from '../base/limits';
import { fitted, PAGE } from './tex-page';
import { joined, type Phrase, texWidth, wrap } from './tex-width';

export interface Proof {
  /** A formula. */
  readonly label: string;
  readonly conclusion: readonly Phrase[];
  readonly premises: readonly Proof[];
}

/** A tree as `ebproof` sets it, in points. `left` and `right` are measured from the middle of its conclusion. */
interface Tree {
  readonly left: number;
  readonly right: number;
  readonly height: number;
  /** Of its conclusion. */
  readonly base: number;
  /** Its commands. `nameOf` is told of each other part that it refers to. */
  readonly write: (nameOf: (part: Tree) => string) => string[];
}

const SIZE = 9;
/** The space between premises, before a label, and around a rule. */
const [PREMISE_GAP, LABEL_GAP, RULE_HEIGHT] = [14, 5, 4];
const WIDEST_LABEL = 28;
const NAME_WIDTH = texWidth('\\mathcal{D}_{99}', SIZE);
const ROOM = PAGE.width - NAME_WIDTH - texWidth('=\\;', SIZE);
/** A taller part would leave much of a page empty when it moves to the next. */
const TALLEST = PAGE.height / 2;

/** The indices of `formsOf`. */
const [WHOLE, NARROW, NAME] = [0, 1, 2];

const widthOf = ({ left, right }: Tree): number => left + right;
const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function stacked(lines: readonly string[]): string {
  if (lines.length === 1) return lines[0];
  // Without the braces, a line that starts with a bracket would be an option of `\\`.
  return `\\begin{gathered}[b]${lines.map((line) => `{}${line}`).join(' \\\\[-\\jot]\n    ')}\\end{gathered}`;
}

/** The names of some parts, in the place of their trees. */
function references(parts: readonly Tree[], room = ROOM): Tree {
  const step = NAME_WIDTH + PREMISE_GAP;
  const across = Math.max(1, Math.min(parts.length, Math.floor(room / step)));
  const rows = Array.from({ length: Math.ceil(parts.length / across) }, (_, row) =>
    parts.slice(row * across, (row + 1) * across),
  );
  const base = across * step - PREMISE_GAP;
  return {
    left: base / 2,
    right: base / 2,
    height: rows.length * PAGE.line,
    base,
    write: (nameOf) => [`\\hypo{${stacked(rows.map((row) => row.map(nameOf).join('\\quad ')))}}`],
  };
}

/** Without a label, no line is drawn. */
function inference(premises: readonly Tree[], lines: readonly string[], label?: string): Tree {
  const base = Math.max(...lines.map((line) => texWidth(line, SIZE)));
  const across = sum(premises.map(widthOf)) + PREMISE_GAP * Math.max(0, premises.length - 1);
  // The conclusion is centred under those of the premises, which may be narrower than their trees.
  const [first, last] = [premises.at(0), premises.at(-1)];
  const before = first ? first.left - first.base / 2 : 0;
  const after = last ? last.right - last.base / 2 : 0;
  const span = across - before - after;
  const half = Math.max(span, base) / 2;
  const option = label === undefined ? '[no rule]' : '';
  const command = `\\infer${option}${premises.length}${label === undefined ? '' : `[{$${label}$}]`}`;
  return {
    left: Math.max(half, span / 2 + before),
    right: Math.max(half + (label ? LABEL_GAP + texWidth(label, SIZE) : 0), span / 2 + after),
    height: Math.max(0, ...premises.map(({ height }) => height)) + lines.length * PAGE.line + RULE_HEIGHT,
    base,
    write: (nameOf) => [
      ...premises.flatMap((premise) => premise.write(nameOf)),
      `${command}{${stacked(lines)}}`,
    ],
  };
}

/**
 * The ways to show a proof as a premise, from the fullest: its tree, a narrower form that still has its conclusion,
 * and its name alone.
 */
function formsOf({ label, conclusion, premises }: Proof, room = ROOM): Tree[] {
  const labelWidth = LABEL_GAP + texWidth(label, SIZE);
  // With room for the label of the rule below, so that one with a single premise can always show it.
  const lines = wrap(conclusion, room - Math.max(labelWidth, WIDEST_LABEL), SIZE);
  const forms = premises.map((premise) => formsOf(premise));
  const chosen = (choices: readonly number[]): Tree[] => choices.map((form, index) => forms[index][form]);
  const fits = (choices: readonly number[]): boolean => {
    const tree = inference(chosen(choices), lines, label);
    return widthOf(tree) <= room && tree.height <= TALLEST;
  };

  // All start as names, and grow while there is room. Axioms come first, since each would be a part of one line.
  const rank = (index: number): number =>
    widthOf(forms[index][WHOLE]) + (premises[index].premises.length > 0 ? ROOM : 0);
  const order = [...forms.keys()].sort((a, b) => rank(a) - rank(b));
  let choices = forms.map(() => NAME);
  const hasRoomForNames = premises.length < 3 || fits(choices);
  for (const form of hasRoomForNames ? [NARROW, WHOLE] : [])
    for (const index of order) if (fits(choices.with(index, form))) choices = choices.with(index, form);

  const wholes = forms.map((form) => form[WHOLE]);
  const tree = inference(
    hasRoomForNames ? chosen(choices) : [references(wholes, room - labelWidth)],
    lines,
    label,
  );
  if (tree.height > PAGE.height - PAGE.line)
    throw new LimitError(
      'One rule of this derivation is taller than a page. Leave the terms out, or split the term into definitions.',
    );
  const name = references([tree]);
  if (premises.length > 0) return [tree, inference([name], lines), name];
  const widestPhrase = Math.max(...conclusion.map((phrase) => texWidth(joined(phrase), SIZE)));
  return [
    tree,
    inference([], wrap(conclusion, Math.min(widestPhrase, ROOM / 2 - labelWidth), SIZE), label),
    name,
  ];
}

/** One paragraph for each part. The first has the conclusion, and equal parts are written once. */
export function proofParts(proof: Proof): string[] {
  // The first has no name beside it.
  const parts = [formsOf(proof, PAGE.width)[WHOLE]];
  const [keys, names] = [new Map<Tree, string>(), new Map<string, string>()];
  const keyOf = (part: Tree): string => remember(keys, part, () => `(${part.write(keyOf).join()})`);
  const nameOf = (part: Tree): string =>
    remember(names, keyOf(part), () => `\\mathcal{D}_{${parts.push(part) - 1}}`);
  const paragraphs: string[] = [];
  for (const part of parts) {
    const lead = part === parts[0] ? '' : `${nameOf(part)} =\\; `;
    const commands = part.write(nameOf).map((command) => `  ${command}\n`);
    paragraphs.push(fitted(`$${lead}\\begin{prooftree}\n${commands.join('')}\\end{prooftree}$`));
  }
  return paragraphs;
}
