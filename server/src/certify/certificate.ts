/** Why a term needs no oracle. Evaluation without the oracle, and the export to HVM, demand one. */
import type { Item } from '../model/document';
import type { Budget } from '../reduce/budget';
import type { Normalised } from '../reduce/normalise';

export interface Certificate {
  readonly kind: 'eal' | 'stratified';
  /** Runs the term on a reducer that the certificate speaks for. */
  normalise(limits: Partial<Budget>): Normalised;
}

export type Certifier = (item: Item) => Certificate | undefined;
