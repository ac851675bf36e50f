/** The picture of a NEAL term, as the paper draws it: the syntax tree with fans and nested boxes, and types on the edges. */
import type { ELK } from 'elkjs';
import { LimitError } from '../base/limits';
import type { Span } from '../base/span';
import type { Term } from '../term/term';
import type { Bangs, Type } from '../term/type';
import { subterms } from '../term/walk';
import { type Diagram, type Metrics, Picture, placeKey } from './picture';
import { paintSvg, SVG_METRICS } from './svg';
import { TermWriter } from './tex';
import { paintTikz, TIKZ_METRICS } from './tikz';

export interface Drawing {
  readonly name?: string;
  readonly term: Term;
  /** Of the term as written. Without it the edges have no types. */
  readonly typeAt?: (subterm: Term) => Type<Bangs>;
  /** The steps of the cycle that is to blame, each at a subterm or a binder. */
  readonly cycle?: readonly { readonly span: Span; readonly message: string }[];
  /** Where the term's item starts in its file. */
  readonly offset: number;
}

const MOST_NODES = 400;

let loadElk: () => Promise<ELK>;
let elk: Promise<ELK> | undefined;

/** The host says where ELK comes from. The first diagram loads it. */
export function provideLayout(load: () => Promise<ELK>): void {
  loadElk = load;
}

async function layOut({ term, typeAt, cycle = [] }: Drawing, metrics: Metrics): Promise<Diagram> {
  if (subterms(term).length > MOST_NODES)
    throw new LimitError(`This term is too large to draw: the limit is ${MOST_NODES} nodes.`);
  const { root, places, legend } = new Picture(term, metrics, typeAt);
  await (await (elk ??= loadElk())).layout(root);
  const stops = cycle.map(({ span, message }) => ({ figure: places.get(placeKey(span)), message }));
  return { root, stops, legend: legend.entries() };
}

export async function renderSvg(drawing: Drawing): Promise<string> {
  return paintSvg(await layOut(drawing, SVG_METRICS), drawing.offset);
}

/** With `showsTerm`, the term is also written above its picture. */
export async function renderTikz(drawing: Drawing, showsTerm: boolean): Promise<string> {
  const diagram = await layOut(drawing, TIKZ_METRICS);
  return paintTikz(diagram, showsTerm ? new TermWriter(drawing.term).item(drawing.name) : undefined);
}
