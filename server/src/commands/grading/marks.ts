/** What `lam grade --json` prints, and the library returns. Fields may be added, and never removed. */

export interface NamedText {
  readonly path: string;
  readonly text: string;
}

/** What a handout asks. */
export interface Rubric {
  readonly tests: readonly { readonly name: string; readonly points: number }[];
  /** What in the handout may not be as its author meant it. */
  readonly warnings: readonly string[];
}

export interface TestMark {
  readonly name: string;
  readonly passed: boolean;
  /** All that the test is worth, or none. */
  readonly points: number;
  /** Why it fails, with the line of the submission if there is one to blame. */
  readonly reason?: string;
}

export interface Marks {
  readonly path: string;
  readonly points: number;
  readonly tests: readonly TestMark[];
}

export interface GradeReport extends Rubric {
  /** Of all tests together. */
  readonly points: number;
  readonly submissions: readonly Marks[];
}

/** It is rounded, so that tenths add up as they do on paper. */
export function totalOf(tests: readonly { readonly points: number }[]): number {
  return Number(tests.reduce((sum, { points }) => sum + points, 0).toFixed(6));
}

/** `reasons` has one for each test that fails. */
export function marksOf(path: string, rubric: Rubric, reasons: readonly (string | undefined)[]): Marks {
  const tests = rubric.tests.map(({ name, points }, index): TestMark => {
    const reason = reasons[index];
    return reason === undefined ? { name, passed: true, points } : { name, passed: false, points: 0, reason };
  });
  return { path, points: totalOf(tests), tests };
}
