/**
 * The handout, with the answers of one submission in its holes and gaps. The submission's other definitions come along
 * as helpers. A name that the handout knows means what it does there, and only an answer or a helper sees any other.
 * One document serves all submissions in turn, so what is handed out is parsed and checked only once.
 */
import { Input } from '../../base/query';
import { declaredName, linesOf, stepsOf } from '../../model/blocks';
import { Document, type Namespace } from '../../model/document';
import { entryPointsOf } from '../../model/entry-points';
import type { Item } from '../../model/item';
import { replacingAll } from '../../syntax/split/resplit';
import type { Piece } from '../../syntax/split/split';
import { type Handout, isOpen } from './handout';

/** Where an item of that document comes from. */
export interface Source {
  /** The item of the handout or of the submission whose text it has. */
  readonly origin: Item;
  /** The handout's item at its place. A helper has none. */
  readonly handed?: Item;
  /** Text before the origin's, which makes a definition of a bare term. */
  readonly lead?: string;
}

interface Origins {
  readonly sources: readonly Source[];
  /** For an item of the handout or of the submission, the rank of the one that stands for it. */
  readonly ranks: ReadonlyMap<Item | undefined, number>;
}

export class FilledHandout {
  readonly document: Document;
  private readonly origins = new Input<Origins>({ sources: [], ranks: new Map() });
  private answers = new Map<Item, Item | undefined>();
  private pieces: readonly Piece[] = [];

  constructor(private readonly handout: Handout) {
    const { workspace, path, language, dialect, requirement, isProgram } = handout.document;
    this.document = new Document(workspace, path, '', [], {
      ...language,
      dialectOf: (text) => language.dialectOf(text, dialect.name),
      requirementOf: () => (isProgram ? requirement : 'types'),
      resplit: (_before, _after, old) => replacingAll(old, this.pieces),
      findFileFault: () => undefined,
      // In a book a name means one thing everywhere, and no helper has a name of the handout.
      ...(!language.bookOf && { lookUp: (item, space, name) => this.lookUp(item, space, name) }),
    });
  }

  fillFrom(submission: Document): void {
    this.answers = new Map(Array.from(this.handout.open, (open) => [open, findAnswer(open, submission)]));
    const sources = [...this.helpersIn(submission), ...this.handoutWithAnswers()];
    const texts = sources.map(({ origin, lead = '' }) => lead + origin.text);
    let start = 0;
    this.pieces = sources.map(({ origin, handed, lead }, rank) => {
      const { kind, name } = lead ? (handed as Item) : origin;
      const piece = { kind, name, place: 'file', start, end: start + texts[rank].length } as const;
      start = piece.end + 1;
      return piece;
    });
    const ranks = new Map<Item | undefined, number>();
    for (const [rank, { origin, handed = origin }] of sources.entries())
      if (!ranks.has(handed)) ranks.set(handed, rank);
    this.origins.set({ sources, ranks });
    this.document.update(texts.join('\n'));
  }

  /** An item of an imported file is its own origin. */
  sourceOf(item: Item): Source {
    return item.document === this.document ? this.origins.get().sources[item.rank] : { origin: item };
  }

  /** The item that stands for one of the handout or a helper. Any other stands for itself. */
  twinOf(item: Item): Item {
    const rank = this.origins.get().ranks.get(item);
    return rank === undefined ? item : this.document.items[rank];
  }

  /** The submission's item for an open one of the handout. */
  answerTo(open: Item): Item | undefined {
    return this.answers.get(open);
  }

  private helpersIn({ items }: Document): Source[] {
    const isHelper = ({ kind, name }: Item): boolean =>
      name !== undefined && !this.handedAs(kind === 'alias' ? 'aliases' : 'definitions', name);
    return items.filter(isHelper).map((origin) => ({ origin }));
  }

  /** The steps of a block with a gap come with its first line. */
  private handoutWithAnswers(): Source[] {
    return this.handout.document.items.flatMap((handed): Source[] => {
      const asHanded = (origin: Item): Source => ({ origin, handed: origin });
      if (handed.kind === 'step') return [];
      const answer = this.answerTo(handed);
      if (!answer) return (handed.kind === 'block' ? linesOf(handed) : [handed]).map(asHanded);
      if (handed.kind === 'block')
        return [asHanded(handed), ...stepsOf(answer).map((origin) => ({ origin, handed }))];
      return [{ origin: answer, handed, lead: answer.name === undefined ? `${handed.name} = ` : undefined }];
    });
  }

  /** A helper stands where the first answer does. */
  private handedAs(space: Namespace, name: string, place?: Item): Item | undefined {
    const [first] = this.handout.open;
    return this.handout.document.language.lookUp(place ?? first, space, name);
  }

  private lookUp(item: Item, space: Namespace, name: string): Item | undefined {
    const { origin, handed } = this.sourceOf(item);
    // A name that is free in a block's given terms must be the same variable in its steps.
    const isInGivenTerm =
      handed?.kind === 'block' && linesOf(handed).some(({ names }) => names.includes(name));
    const seesSubmission = origin !== handed && !isInGivenTerm;
    const found =
      this.handedAs(space, name, handed) ??
      (seesSubmission ? origin.document.language.lookUp(origin, space, name) : undefined);
    return found && this.twinOf(found);
  }
}

/** The last of its kind and name, unless that is only the handout's own, left in place. A bare term may stand for `main`. */
function findAnswer(open: Item, submission: Document): Item | undefined {
  const all = submission.items.filter(
    (item) => item.kind === open.kind && declaredName(item) === declaredName(open),
  );
  const isMain = open.kind === 'definition' && open.name === submission.dialect.main;
  if (all.length === 0) return isMain ? entryPointsOf(submission).at(0) : undefined;
  return (all.length > 1 && all.findLast((item) => !isOpen(item))) || all.at(-1);
}
