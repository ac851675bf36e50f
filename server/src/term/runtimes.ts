/** The runtimes without an oracle that lam judges a term for. docs/programs.md describes them. */
import type { Labelling } from './program';

export const RUNTIMES = ['lamping', 'hvm-export', 'hvm-source'] as const;

export type Runtime = (typeof RUNTIMES)[number];

/** `one-label` is HVM's rules with the same label on all fans. Only `--labels one` asks for it. */
export type Target = Runtime | 'one-label';

/** Lamping's algorithm takes its labels from the depths. */
export const LABELS = { 'hvm-export': 'unique', 'hvm-source': 'source', 'one-label': 'one' } as const;

export type HvmTarget = keyof typeof LABELS;

export const HVM_RUNTIMES = ['hvm-export', 'hvm-source'] as const;

/** A proof for the first spares the analysis for the second. */
export const HVM_RUNTIMES_TO_JUDGE = HVM_RUNTIMES.toReversed();

/** A program in HVM4's language is judged for one of these. `newer` is commit 563293d and the versions after it. */
export const HVM_VERSIONS = ['ff2d021', 'newer'] as const;

export type HvmVersion = (typeof HVM_VERSIONS)[number];

export const HVM_TITLES: Record<HvmVersion, string> = { ff2d021: 'HVM4', newer: 'the newer HVM4' };

/** For each requirement: an entry point must be safe on one of these. `types` asks for a type for each item instead. */
export const REQUIREMENTS = {
  types: [],
  safety: ['lamping', 'hvm-export'],
  lamping: ['lamping'],
  'hvm-export': ['hvm-export'],
  'hvm-source': ['hvm-source'],
  nothing: [],
} as const satisfies Record<string, readonly Runtime[]>;

export type Requirement = keyof typeof REQUIREMENTS;

export function isRequirement(name: unknown): name is Requirement {
  return typeof name === 'string' && Object.hasOwn(REQUIREMENTS, name);
}

export function targetWith(labels: Labelling = 'unique'): HvmTarget {
  return labels === 'one' ? 'one-label' : labels === 'source' ? 'hvm-source' : 'hvm-export';
}

/** What a command's `certificate` may speak for, under the flag `--labels`. */
export function targetsWith(labels: Labelling | undefined): readonly Target[] {
  return labels ? [targetWith(labels)] : REQUIREMENTS.safety;
}
