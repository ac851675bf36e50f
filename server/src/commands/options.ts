/** The flags of the commands, as the library takes them. */
import type { Goal } from '../linear/decorate';
import type { FileOptions } from '../model/document';
import type { Budget } from '../reduce/budget';
import type { Engine, Translation } from '../reduce/normalise';
import type { Machine } from '../term/graph';
import type { Labelling } from '../term/program';
import { isStrategy, STRATEGIES, type Strategy } from '../term/strategy';

export type ExportFormat = 'svg' | 'latex' | 'hvm';

export interface Options extends FileOptions {
  /** Only the definition with this name; the last, if there are several. */
  name?: string;
  /** Where the text is, which is where its imports start from. */
  path?: string;
  /** Files that it imports without saying so. */
  with?: readonly string[];
  /** Write `\` and `-o`. */
  ascii?: boolean;
  /** A type that must be recursive is an error. */
  strict?: boolean;
  /** `false` leaves out `generalType`, and saves the time that it takes. */
  generalTypes?: boolean;
  /** Tell every step of an explanation, and not only five. */
  allSteps?: boolean;
  algorithm?: 'levels' | 'paper';
  /** For `annotate`: paste the definitions in. */
  inline?: boolean;
  /** For `linear`. */
  minimise?: Goal;
  seconds?: number;
  /** For `eval`: also give each step, and another limit on the steps. */
  steps?: boolean;
  maxSteps?: number;
  /** For `eval`: give each β step in this order. It implies `steps`. */
  strategy?: Strategy;
  /** For `eval`: which evaluator, and the megabytes that its graph may take. */
  engine?: Engine;
  maxMemory?: number;
  /** For `eval`: where the oracle starts from. It implies that engine. */
  translation?: Translation;
  /** For `eval`: run each term on every engine that is right for it. */
  compare?: boolean;
  /** For `certify` and `eval`: the certificate must speak for HVM's rules with these labels. */
  labels?: Labelling;
  /** For `certify`: also run each term. */
  run?: boolean;
  /** For `export`. */
  to?: ExportFormat;
  /** `false` draws a diagram without its types. */
  types?: boolean;
}

/** What only lam's own front ends can ask for. */
export interface RunOptions extends Options {
  /** Types are made short, and wrapped at this width. */
  readonly columns?: number;
  readonly limits?: Partial<Budget>;
  /** For a stepper: which of the redexes each of the first steps takes. */
  readonly choices?: readonly number[];
  /** For the sharing graph: what it runs on, and the step to show. */
  readonly machine?: Machine;
  readonly step?: number;
  /** For an exercise in HVM4's language. */
  readonly valueOfMain?: string;
}

/** The options name something that the file does not have. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export const TRANSLATIONS: readonly Translation[] = ['decorated', 'usual'];

export function whyInvalid({ engine, translation, compare, steps, strategy }: Options): string | undefined {
  if (strategy !== undefined && !isStrategy(strategy))
    return `The strategy is one of ${Object.keys(STRATEGIES).join(', ')}, and not ${String(strategy)}.`;
  if (strategy && (engine || translation || compare))
    return '--strategy reduces the term itself, so it goes without --engine, --translation and --compare.';
  if (translation && !TRANSLATIONS.includes(translation))
    return `The translation is ${TRANSLATIONS.join(' or ')}, and not ${translation}.`;
  if (compare && (engine || translation || steps))
    return '--compare runs every engine, so it goes without --engine, --translation and --steps.';
  if (translation && engine && engine !== 'oracle')
    return `--translation is for --engine oracle, and not for --engine ${engine}.`;
  return undefined;
}

/** The share of the items that are done, or the steps that evaluation has made so far. */
export type Advance = { readonly fraction: number } | { readonly steps: number };
export type OnProgress = (advance: Advance) => void;
