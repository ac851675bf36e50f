/** A NEAL term and its derivation, as a LaTeX article. */
import { LimitError } from '../base/limits';
import type { Typing } from '../infer/index';
import type { Bangs, Type } from '../term/type';
import { subterms } from '../term/walk';
import { type Derivation, derivationOf, stepsOf } from './derivation';
import { type Proof, proofParts } from './proof-parts';
import { TermWriter, texBangs, texType } from './tex';
import { displayed, legendLines, texDocument } from './tex-page';
import type { Phrase } from './tex-width';
import { TypeLegend } from './type-legend';

const MOST_NODES = 400;
/** In characters. */
const LONGEST_TYPE = 30;

const RULE_LABELS = {
  variable: '\\mathit{ax}',
  name: '\\mathit{def}',
  lambda: '{\\multimap}I',
  apply: '{\\multimap}E',
  let: '\\mathit{let}',
  choice: '{\\mid}',
  contraction: '\\mathit{contr}',
  box: '',
  generalise: '\\forall I',
  instantiate: '\\forall E',
};

/** The typing must be of a NEAL term as written. `named` puts the aliases into a type. */
export function renderLatex(
  name: string | undefined,
  typing: Typing,
  named: (type: Type) => Type<Bangs>,
  showsTerms: boolean,
): string {
  if (subterms(typing.root).length > MOST_NODES)
    throw new LimitError(`This term is too large for a derivation: the limit is ${MOST_NODES} nodes.`);
  const derivation = derivationOf(typing, named);
  const steps = stepsOf(derivation);
  const legend = new TypeLegend(
    steps.map(({ type }) => type),
    LONGEST_TYPE,
    steps.flatMap(({ hypotheses }) => hypotheses.map(({ type }) => type)),
  );
  const writer = new TermWriter(typing.root);
  const written = (type: Type<Bangs>): string => texType(legend.abbreviated(type));

  const labelOf = ({ rule, term }: Derivation): string => {
    if (rule === 'box' && term.kind === 'box') return texBangs(term.count);
    // Nothing else would say which definition it is.
    return rule === 'name' && !showsTerms ? writer.term(term) : RULE_LABELS[rule];
  };
  const sequentOf = ({ hypotheses, term, type }: Derivation): Phrase[] => [
    ...hypotheses.map((hypothesis, index) => {
      const subject = showsTerms ? `${writer.name(hypothesis.variable)} : ` : '';
      return `${subject}${written(hypothesis.type)}${index < hypotheses.length - 1 ? ',\\;' : ''}`;
    }),
    showsTerms ? [`\\vdash ${writer.term(term)}`, `: ${written(type)}`] : `\\vdash ${written(type)}`,
  ];
  const proofOf = (step: Derivation): Proof => ({
    label: labelOf(step),
    conclusion: sequentOf(step),
    premises: step.premises.map(proofOf),
  });

  const parts = proofParts(proofOf(derivation));
  return texDocument('ebproof', [
    showsTerms ? displayed(writer.item(name)) : [],
    // It comes first, since the parts may run to another page.
    legendLines(legend.entries()),
    ...parts.map((part) => [part]),
  ]);
}
