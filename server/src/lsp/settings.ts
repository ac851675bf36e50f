/** The user's settings, from what a client sends. */
import type { Settings } from '../ide/common/context';
import { isRequirement } from '../term/runtimes';

interface Section {
  readonly lam?: Section | null;
  readonly strict?: unknown;
  readonly require?: unknown;
  readonly syntax?: unknown;
  readonly inlayHints?: { readonly types?: unknown; readonly boxes?: unknown } | null;
}

export const DEFAULT_SETTINGS: Settings = { strict: false, typeHints: true, boxHints: false };

/** From the section `lam`, or from an object that has it. What is missing or malformed stays as in `base`. */
export function settingsOf(configuration: unknown, base: Settings): Settings {
  const given = (configuration ?? {}) as Section;
  const { strict, inlayHints, require: requirement, syntax } = given.lam ?? given;
  const flag = (value: unknown, otherwise: boolean): boolean =>
    typeof value === 'boolean' ? value : otherwise;
  return {
    strict: flag(strict, base.strict),
    // The default leaves each file to its dialect.
    require: isRequirement(requirement) ? requirement : requirement === 'auto' ? undefined : base.require,
    syntax: typeof syntax === 'string' ? syntax : base.syntax,
    typeHints: flag(inlayHints?.types, base.typeHints),
    boxHints: flag(inlayHints?.boxes, base.boxHints),
  };
}
