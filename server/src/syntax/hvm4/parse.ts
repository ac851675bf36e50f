/** Parses one item of a file in HVM4's language. */
import { HVM4 } from '../dialects/hvm4';
import { orAbandoned, type Parsing } from '../parse/parse';
import type { RegionLimits } from '../parse/regions';
import type { ItemKind } from '../split/split';
import { HVM4_PARSER } from './actions';
import { hvm4RegionsOf } from './outline';
import { wordFailure } from './syntax-error';

export function parseHvm4(text: string, kind: ItemKind, limits?: RegionLimits): Parsing {
  return orAbandoned(text, HVM4, parse(text, kind, limits));
}

function* parse(text: string, kind: ItemKind, limits?: RegionLimits): Parsing {
  const result = yield* HVM4_PARSER.parse(text, HVM4, hvm4RegionsOf(text, kind, limits));
  return typeof result === 'number' ? { kind: 'broken', ...wordFailure(text, kind, result) } : result;
}
