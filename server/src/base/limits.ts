import { UserError } from './message';
import { formatCount } from './text';

/** The sizes past which lam refuses, so that no input can hang it or exhaust its memory. */
export const LIMITS = {
  fileBytes: 20 * 1024 * 1024,
  itemBytes: 500 * 1024,
  nesting: 10_000,
  classes: 1_000_000,
  pastedNodes: 1_000_000,
  boxDepth: 100_000,
} as const;

export const FILE_TOO_LARGE = `This file is larger than the limit of ${LIMITS.fileBytes / 1024 / 1024} MB.`;

/** Work that was given up at a limit. The message names the limit. */
export class LimitError extends UserError {}

/** Whether `text` takes more than `bytes` in UTF-8. */
export function isLongerThan(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes;
}

export function tooManyNodes(limit: number): LimitError {
  return new LimitError(
    `With its definitions and numerals written out, this term passes the limit of ${formatCount(limit)} nodes.`,
  );
}

export function requireBoxDepth(depth: number): void {
  if (depth > LIMITS.boxDepth)
    throw new LimitError(
      `This term needs boxes nested deeper than the limit of ${formatCount(LIMITS.boxDepth)}.`,
    );
}

export function noRoomForWebAssembly(): LimitError {
  return new LimitError({
    headline: 'This needs WebAssembly, and the system has no memory for that.',
    reason: 'Under a limit such as `ulimit -v`, it cannot reserve the 10 GB of addresses that it asks for.',
    advice: 'Start Node with `--disable-wasm-trap-handler`, or lift the limit.',
  });
}

/** The limit that an error reports. Any other error is thrown on. */
export function limitOf(error: unknown): LimitError {
  const limit = asLimit(error);
  if (limit) return limit;
  throw error;
}

/** A browser's stack ends long before the limit on nesting does. */
export function asLimit(error: unknown): LimitError | undefined {
  if (error instanceof LimitError) return error;
  const isOverflow = error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
  return isOverflow
    ? new LimitError({
        headline: 'This nests deeper than the limit of the stack here.',
        advice: 'Split it into definitions, or use the command line, whose stack is larger.',
      })
    : undefined;
}

/** Nothing, if the work passes a limit. */
export function withinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    return void limitOf(error);
  }
}
