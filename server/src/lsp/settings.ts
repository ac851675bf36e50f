/** The user's settings, from what a client sends. */
import * as v from 'valibot';
import { quote } from '../base/text';
import {
  choice,
  COMMON_OPTIONS,
  type Option,
  parseValue,
  toggle,
  type UsageError,
} from '../commands/options';
import type { Settings } from '../ide/common/context';
import { type Requirement, REQUIREMENTS } from '../term/runtimes';

const REQUIRE = choice(['auto', ...(Object.keys(REQUIREMENTS) as Requirement[])]);
const SECTION: Option<Record<string, unknown> | null> = {
  // Lua sends an empty object as an empty list.
  schema: v.custom<Record<string, unknown>>(
    (given) => typeof given === 'object' && !(Array.isArray(given) && given.length > 0),
  ),
  expected: 'an object',
};

export const DEFAULT_SETTINGS: Settings = { strict: false, typeHints: true, boxHints: false };

/** From the section `lam`, or from an object that has it. What is missing or malformed stays as in `base`. */
export function settingsOf(given: unknown, base: Settings, warn?: (message: string) => void): Settings {
  function read<Value>(name: string, option: Option<Value>, value: unknown): Value | undefined {
    try {
      return parseValue(`The setting ${quote(name)}`, option, value);
    } catch (error) {
      return void warn?.((error as UsageError).message);
    }
  }
  const section = read('lam', SECTION, (given as { lam?: unknown } | undefined)?.lam ?? given) ?? {};
  const hints = read('lam.inlayHints', SECTION, section.inlayHints) ?? {};
  const requirement = read('lam.require', REQUIRE, section.require);
  return {
    strict: read('lam.strict', toggle(), section.strict) ?? base.strict,
    // `auto` leaves each file to its dialect.
    require: requirement === 'auto' ? undefined : (requirement ?? base.require),
    syntax:
      section.syntax === 'auto'
        ? undefined
        : (read('lam.syntax', COMMON_OPTIONS.syntax, section.syntax) ?? base.syntax),
    hvm: read('lam.hvm', COMMON_OPTIONS.hvm, section.hvm) ?? base.hvm,
    typeHints: read('lam.inlayHints.types', toggle(), hints.types) ?? base.typeHints,
    boxHints: read('lam.inlayHints.boxes', toggle(), hints.boxes) ?? base.boxHints,
  };
}
