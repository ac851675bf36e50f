/** Looks for an elaboration whose shapes fit. Typing with quantifiers is undecidable, so this makes a few attempts and no search. */
import { withinLimits } from '../../base/limits';
import { type Elaboration, type Sites, sitesIn } from '../../term/elaboration';
import { NUMERAL } from '../../term/quantifier';
import { recursiveBinders } from '../../term/walk';
import { findEscape } from '../escape';
import { infer, type Inference } from '../infer';
import type { Meaning, Scheme, TypedSite } from '../meaning';
import { QUANTIFIED_NUMERAL, schemeOf } from '../scheme';
import { NO_NODE } from '../variables';
import { type Clash, describeClash } from './clash';
import {
  Elaborator,
  type Frame,
  type Library,
  type Node,
  type Subject,
  type Tactic,
  type Usable,
} from './elaborator';

export type Elaborated = {
  /** One for each subject. After a clash they are as far as they got. */
  readonly elaborations: readonly Elaboration<TypedSite>[];
} & (
  | { readonly inference: Inference; readonly clash?: undefined }
  | { readonly inference?: undefined; readonly clash: () => Clash }
);

/** Infers the subjects with these sites. */
export type Judgement = (sites: Sites<TypedSite>) => Inference;

type Attempt = Elaborated & { readonly elaborator: Elaborator };

const MOST_ROUNDS = 8;
/** No more definitions are pasted in once the attempts have visited this many nodes. */
const MOST_NODES = 150_000;

/** The second keeps a λ from settling a type too early. The last lets values reach their uses first, as they must through a redex. */
const RANKINGS: readonly Tactic['ranks'][] = [
  { hasConstructor: 0, wantsConstructor: 0, isFunction: 1, nothing: 2, isLambda: 3, wantsFunction: 4 },
  { hasConstructor: 0, wantsConstructor: 0, isFunction: 1, nothing: 2, isLambda: 4, wantsFunction: 4 },
  { hasConstructor: 0, wantsConstructor: 4, isFunction: 1, nothing: 2, isLambda: 3, wantsFunction: 5 },
];

/** A scheme may clash where its definition's term would not, so each round pastes in the definitions that are in the clash. */
export function elaborate(subjects: readonly Subject[], library: Library, judge: Judgement): Elaborated {
  let visited = 0;
  const attempt = (pasted: ReadonlySet<Usable>): Attempt => {
    let first: Attempt | undefined;
    for (const ranks of RANKINGS) {
      const next = conclude(new Elaborator(subjects, library, { pasted, ranks }), judge);
      visited += next.elaborator.nodes.length;
      if (!next.clash) return next;
      first ??= next;
    }
    return first as Attempt;
  };
  const first = attempt(new Set());
  let hasDroppedSignature = false;
  // Without a type to show for it, the clash with a signature says more than what became of the term behind it.
  const isAccepted = ({ inference }: Attempt): boolean =>
    inference !== undefined && (inference.hasDepths || !hasDroppedSignature);
  let latest: Attempt | undefined = first;
  for (let round = 0; latest?.clash && round < MOST_ROUNDS; round++) {
    const { pasted } = latest.elaborator.tactic;
    const withPasted = (more: readonly Usable[]): Attempt | undefined =>
      visited < MOST_NODES ? withinLimits(() => attempt(new Set([...pasted, ...more]))) : undefined;
    const suspects: Usable[] = [...latest.elaborator.suspects()];
    const unsigned = suspects.filter(
      (definition) => typeof definition !== 'number' && !library.isSigned(definition),
    );
    const chosen = unsigned.length > 0 ? unsigned : suspects;
    hasDroppedSignature ||= unsigned.length === 0;
    for (const one of chosen.length > 1 ? chosen : []) {
      const alone = withPasted([one]);
      if (alone && isAccepted(alone)) return alone;
    }
    latest = chosen.length > 0 ? withPasted(chosen) : undefined;
  }
  return latest && isAccepted(latest) ? latest : first;
}

const NUMERAL_SITE: Pick<TypedSite, 'copy' | 'scheme'> = {
  copy: new Map([[0, { conversions: [{ kind: 'generalise', head: NUMERAL }] }]]),
  scheme: QUANTIFIED_NUMERAL,
};

function conclude(elaborator: Elaborator, judge: Judgement): Attempt {
  const { frames, subjects, library, failed } = elaborator;
  const copies = new Map<Node, Pick<TypedSite, 'copy' | 'scheme'>>();
  const elaborationOf = ({ nodes }: Frame): Elaboration<TypedSite> => {
    const sites = new Map<number, TypedSite>();
    nodes.forEach((node, index) => {
      const { conversions, used } = node;
      const copy = used?.scheme === QUANTIFIED_NUMERAL ? NUMERAL_SITE : copies.get(node);
      if (copy || conversions.length > 0) sites.set(index, { conversions, ...copy });
    });
    return sites;
  };
  let escape: Node | undefined;
  for (const frame of failed ? [] : frames.slice(subjects.length).reverse()) {
    const { source, use } = frame as Required<Frame>;
    const copy = elaborationOf(frame);
    const inference = infer(source.term, {
      meaningOf: ({ name }) => library.meaningOf(source, name) as Meaning,
      recursive: recursiveBinders(source.term),
      sites: sitesIn(source.term, copy),
    });
    if (inference.hasShapes) copies.set(use, { copy, scheme: schemeOfCopy(inference) });
    else escape = use;
  }
  const elaborations = frames.slice(0, subjects.length).map(elaborationOf);
  if (failed || escape) return { elaborator, elaborations, clash: () => describeClash(elaborator, escape) };
  const inference = judge(
    new Map(subjects.flatMap(({ source }, index) => [...sitesIn(source.term, elaborations[index])])),
  );
  if (inference.hasShapes) return { elaborator, elaborations, inference };
  const { constraints } = inference;
  const escaped = constraints.terms[findEscape(constraints) ?? NO_NODE];
  return {
    elaborator,
    elaborations,
    clash: () =>
      describeClash(
        elaborator,
        elaborator.nodes.find(({ term }) => term === escaped),
      ),
  };
}

/** A copy without depths keeps its shape, and passes its fault on as a cycle. */
function schemeOfCopy(inference: Inference): Scheme {
  const scheme = schemeOf(inference);
  return inference.hasDepths
    ? scheme
    : { ...scheme, least: scheme.least.map(() => 0), edges: Int32Array.of(0, 0, 1) };
}
