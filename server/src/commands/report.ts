/** What `--json` prints, and the library returns. Fields may be added, and never removed. */
import type { Range } from '../base/lines';
import type { CertificateKind } from '../certify/certificate';
import type { Witness } from '../certify/witness';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { printCondition } from '../infer/general-type';
import { outcomeOf, type Verdict } from '../model/check';
import type { Item } from '../model/document';
import { generalTypeOf, typingOf } from '../model/solution';
import type { Rule } from '../neal/rules';
import type { Engine } from '../reduce/normalise';
import { type Bangs, printType, toAscii, type Type } from '../term/type';

export interface ItemReport {
  /** `null` for a bare term. */
  name: string | null;
  range: Range;
  verdict: Verdict;

  /** At the fewest boxes, then the least depths; or at the signature. Absent unless the item has a type. */
  type?: string;
  generalType?: { type: string; constraints: string[]; basis: Record<string, string> };
  /** The free variables and their types. */
  basis?: Record<string, string>;
  /** In this item's own NEAL text. */
  boxes?: number;
  /** False if the solver ran out of time before it proved the counts minimal. */
  minimal?: boolean;

  /** From `annotate`. */
  neal?: string;

  /** From `linear`. */
  decoration?: string;
  derelictions?: number;
  diggings?: number;

  /** From `certify`, and from `eval` unless an engine without one was chosen. */
  certificate?: CertificateKind | null;
  /** From `certify --run`: the two normal forms, or for each a sentence that says why there is none. */
  run?: Witness['run'];
  witness?: { expected: string; actual: string };
  /** From `eval`. */
  normalForm?: string;
  /** The numeral and the definitions that have this normal form. */
  equals?: string[];
  engine?: Engine;
  betaSteps?: number;
  interactions?: number;
  steps?: { rule: Rule | null; term: string }[];
}

export interface FileReport {
  /** The definitions and bare terms, in source order. */
  items: ItemReport[];
  diagnostics: Diagnostic[];
  /** The text that the command produces: the rewritten file, the trace, or the export. */
  output?: string;
}

export function reportOf(item: Item): ItemReport {
  return {
    name: item.name ?? null,
    range: item.document.lines.range(item),
    verdict: outcomeOf(item).verdict,
  };
}

export function typeFields(
  { type, basis }: { type: Type<Bangs>; basis: ReadonlyMap<string, Type<Bangs>> },
  ascii: boolean | undefined,
): { type: string; basis: Record<string, string> } {
  const print = (shown: Type<Bangs>): string => (ascii ? toAscii(printType(shown)) : printType(shown));
  return {
    type: print(type),
    basis: Object.fromEntries(Array.from(basis, ([name, shown]) => [name, print(shown)])),
  };
}

export function solutionFields(
  item: Item,
  ascii: boolean | undefined,
  withGeneralType: boolean,
): Partial<ItemReport> {
  const typing = typingOf(item);
  if (!typing) return {};
  const fields = {
    ...typeFields(typing, ascii),
    boxes: typing.countBoxes().boxes,
    minimal: typing.isMinimal,
  };
  if (!withGeneralType) return fields;
  const general = generalTypeOf(item);
  return {
    ...fields,
    generalType: { ...typeFields(general, ascii), constraints: general.conditions.map(printCondition) },
  };
}
