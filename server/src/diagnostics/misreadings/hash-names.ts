/** In some tools a name starts with `#`, as in `#true`. Here that starts a comment, and the rest of its line is lost. */
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import { NAME_CHARACTER, Scanner } from '../../syntax/scanner';
import { tokenize } from '../../syntax/tokens';
import { type Name, named } from '../../term/term';
import { type Finding, finding, type Fix, startOf } from '../diagnostic';

/** A comment that starts with such a name. */
interface Candidate {
  /** The span of each has the `#`, and its name does not. */
  readonly names: readonly Name[];
  /** It follows code, and has no other words or a second such name. */
  readonly continuesTerm: boolean;
  readonly isDefinition: boolean;
}

function candidatesIn({ text, dialect }: Document): Candidate[] {
  const pattern = new RegExp(`(?<=^|[\\s(.=])#(${NAME_CHARACTER}(?:-?${NAME_CHARACTER})*)`, 'gu');
  const candidates: Candidate[] = [];
  for (const scanner = new Scanner(text, dialect); scanner.nextWithComments() !== 'end';) {
    const { kind, start, end, isFirstOnLine } = scanner;
    if (kind !== 'comment' || text[start] !== '#') continue;
    const [line] = text.slice(start, end).split('--', 1);
    const names = Array.from(line.matchAll(pattern), ({ index, 0: whole, 1: name }) =>
      named(name, { start: start + index, end: start + index + whole.length }),
    );
    if (names.at(0)?.start !== start) continue;
    candidates.push({
      names,
      continuesTerm: !isFirstOnLine && (names.length > 1 || /^\S+\s*$/.test(line)),
      isDefinition: isFirstOnLine && /^[^=.,:(]+=/.test(line),
    });
  }
  return candidates;
}

/** One such name proves nothing: `#the identity` is a remark, and `#id = …` may be a line that is out of use. */
export function hashNames(document: Document): Finding[] {
  if (!/#\S/.test(document.text)) return [];
  const candidates = candidatesIn(document);
  const defined = new Set(
    candidates.flatMap(({ names, isDefinition }) => (isDefinition ? names[0].name : [])),
  );
  const used = new Set(
    candidates.flatMap(({ names, isDefinition }) =>
      names.slice(isDefinition ? 1 : 0).map(({ name }) => name),
    ),
  );
  const isCode = ({ names: [first, ...others], continuesTerm, isDefinition }: Candidate): boolean =>
    continuesTerm ||
    (isDefinition && others.length > 0) ||
    (defined.has(first.name) && (used.has(first.name) || document.items.length === 0));
  if (!candidates.some(isCode)) return [];
  const lost = candidates.filter((candidate) => candidate.isDefinition || isCode(candidate));
  const fixes = dropHashes(document, lost);
  return lost.map(({ names: [first] }) =>
    finding('misread', startOf(document), first, {
      headline: `${quote(`#${first.name}`)} starts a comment, and is no name.`,
      reason: 'So lam ignores the rest of this line.',
      advice: 'Write names without `#`. If this is meant as a comment, put a space after the `#`.',
      fixes,
    }),
  );
}

/** None if a name would then be taken for one that the file already has. */
function dropHashes({ text, dialect }: Document, lines: readonly Candidate[]): Fix[] {
  const names = lines.flatMap((line) => line.names);
  const taken = new Set(tokenize(text, dialect).map(({ start, end }) => text.slice(start, end)));
  const edits = (): Edit[] => names.map(({ start }) => ({ start, end: start + 1, text: '' }));
  return names.some(({ name }) => taken.has(name)) ? [] : [{ title: 'Drop each `#` before a name', edits }];
}
