/** The certifiers, the cheapest first. */
import type { Item } from '../model/document';
import { certifyByType } from './by-type';
import type { Certificate, Certifier } from './certificate';

const CERTIFIERS: readonly Certifier[] = [certifyByType];

export function certificateOf(item: Item): Certificate | undefined {
  for (const certify of CERTIFIERS) {
    const certificate = certify(item);
    if (certificate) return certificate;
  }
  return undefined;
}
