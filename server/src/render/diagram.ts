/** The picture of a NEAL term, as the paper draws it: the syntax tree with fans and nested boxes, and types on the edges. */
import { LimitError } from '../base/limits';
import type { Span } from '../base/span';
import type { Typing } from '../infer/typing';
import type { Term } from '../term/term';
import { subterms } from '../term/walk';
import { layOutPicture } from './layout';
import { Picture, placeKey } from './picture';
import { paint } from './svg';

export interface Drawing {
  readonly term: Term;
  /** Of the term as written. Without it the edges have no types. */
  readonly typing?: Typing;
  /** The steps of the cycle that is to blame, each at a subterm or a binder. */
  readonly cycle?: readonly { readonly span: Span; readonly message: string }[];
  /** Where the term's item starts in its file. */
  readonly offset: number;
}

const MOST_NODES = 400;

export async function renderDiagram({ term, typing, cycle = [], offset }: Drawing): Promise<string> {
  if (subterms(term).length > MOST_NODES)
    throw new LimitError(`This term is too large to draw: the limit is ${MOST_NODES} nodes.`);
  const { root, places } = new Picture(term, typing);
  await layOutPicture(root);
  return paint(
    root,
    cycle.map(({ span, message }) => ({ figure: places.get(placeKey(span)), message })),
    offset,
  );
}
