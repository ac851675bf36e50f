import type { TypeCertificate } from '../model/check';
import type { Item } from '../model/document';
import type { Budget } from '../reduce/budget';
import type { Normalised } from '../reduce/normalise';
import type { Labelling } from '../term/program';

/** Why a term needs no oracle. Evaluation without the oracle, and the export to HVM, demand one. */

export type CertificateKind = TypeCertificate | 'flow';

export interface Certificate {
  readonly kind: CertificateKind;
  /** Runs the term on a reducer that the certificate speaks for. */
  normalise(limits: Partial<Budget>): Normalised;
}

export interface Demand {
  /** The certificate must speak for HVM's rules, with these labels. */
  readonly labels?: Labelling;
  /** Only as long a search as goes unnoticed. */
  readonly isQuick?: boolean;
}

/** The item, and all that it uses, must parse. */
export type Certifier = (item: Item, demand: Demand) => Certificate | undefined;
