/** The checks that belong to one language. */
import type { LanguageName } from '../base/languages';
import { overlaps } from '../base/span';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { misspeltAliases } from './checks/missing-alias';
import { includedMain } from './checks/requirement';
import type { Finding } from './diagnostic';
import type { Check } from './findings';
import { infixOperator, texLambda } from './misreadings/borrowed-forms';
import { runawayComment } from './misreadings/carriage-returns';
import { hashNames } from './misreadings/hash-names';
import { idlePragmas } from './misreadings/idle-pragmas';
import { joinedBinders } from './misreadings/joined-binders';
import { mixedNumerals, scottLiterals } from './misreadings/mixed-numerals';
import { leadingZeros, numeralBinders } from './misreadings/nameless-terms';
import { semicolonLines } from './misreadings/semicolon-lines';
import { shortLambdas } from './misreadings/short-lambdas';
import { touchingNames } from './misreadings/touching-names';
import {
  aliasOfAlias,
  keywordDefinitions,
  loneLetrec,
  oneLineExpectation,
} from './misreadings/unmeant-parameters';
import { quirkFindings } from './quirks';

interface Checks {
  /** Signs that the text does not mean what its author meant, in a run of the file `root`. */
  readonly misreadingsOf: (item: Item, root: Document) => Finding[];
  readonly ofFile: readonly Check<Document>[];
  /** Text that looks like a definition, and is not read as one. */
  readonly lostDefinitionsIn?: (document: Document) => Finding[];
}

/** Where two see the same place, the first is the one to tell. */
const MISREADINGS: readonly Check[] = [
  loneLetrec,
  aliasOfAlias,
  misspeltAliases,
  oneLineExpectation,
  infixOperator,
  touchingNames,
  numeralBinders,
  leadingZeros,
  texLambda,
  shortLambdas,
  joinedBinders,
  mixedNumerals,
  scottLiterals,
];

const CHECKS: Record<LanguageName, Checks> = {
  lam: {
    // Elsa's files mean to lam what they mean to Elsa, for which they were written.
    misreadingsOf: (item) =>
      item.document.dialect.hasElsaRules
        ? []
        : MISREADINGS.flatMap((check) => check(item) ?? []).filter(isFirstThere),
    ofFile: [semicolonLines, hashNames, idlePragmas, keywordDefinitions],
    lostDefinitionsIn: hashNames,
  },
  hvm4: {
    misreadingsOf: quirkFindings,
    ofFile: [includedMain, idlePragmas, runawayComment],
  },
};

export const checksFor = ({ language }: Document): Checks => CHECKS[language.name];

function isFirstThere({ span }: Finding, index: number, all: readonly Finding[]): boolean {
  return all.findIndex((other) => overlaps(other.span, span)) === index;
}
