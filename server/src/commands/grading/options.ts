/** The options of `lam grade`. */
import { amount, COMMON_OPTIONS, type ValuesOf } from '../options';

export const GRADE_OPTIONS = {
  syntax: COMMON_OPTIONS.syntax,
  require: COMMON_OPTIONS.require,
  hvm: COMMON_OPTIONS.hvm,
  maxSteps: amount({ about: 'change the limit on the steps for one expected value or written step' }),
};

export type GradeOptions = ValuesOf<typeof GRADE_OPTIONS>;
