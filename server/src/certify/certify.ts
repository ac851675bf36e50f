/** The certifiers, the cheapest first. */
import type { Item } from '../model/document';
import { certifyByFlow } from './by-flow';
import { certifyByType } from './by-type';
import type { Certificate, Certifier, Demand } from './certificate';

const CERTIFIERS: readonly Certifier[] = [certifyByType, certifyByFlow];

export function certificateOf(item: Item, demand: Demand = {}): Certificate | undefined {
  for (const certify of CERTIFIERS) {
    const certificate = certify(item, demand);
    if (certificate) return certificate;
  }
  return undefined;
}
