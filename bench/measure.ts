/** Medians, and the rows of the table. */

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function timeAsync(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of some runs, after as many again to warm up. */
export function medianTime(runs: number, work: () => unknown): number {
  return median(Array.from({ length: 2 * runs }, () => time(work)).slice(runs));
}

export async function repeat<Value>(runs: number, work: (run: number) => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  for (let run = 0; run < runs; run++) values.push(await work(run));
  return values;
}

export function figure(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value >= 1 ? 3 : 2);
}

function ratioOf(ratio: number): string {
  return ratio < 0.1 ? `1/${figure(1 / ratio)}` : figure(ratio);
}

/** `bound` is the most that ours ÷ theirs may be. Only a few rows have one. */
export function row(
  work: string,
  ours: number,
  baseline: string,
  theirs: number,
  { unit = 'ms', bound }: { unit?: string; bound?: number } = {},
): void {
  const verdict = bound && `≤ ${ratioOf(bound)}${ours / theirs > bound ? ', **missed**' : ''}`;
  const cells = [
    work,
    `${figure(ours)} ${unit}`,
    baseline,
    `${figure(theirs)} ${unit}`,
    ratioOf(ours / theirs),
  ];
  console.log(`| ${cells.join(' | ')} |${verdict ? ` ${verdict} |` : ''}`);
}

export function skip(work: string, variable: string): void {
  console.log(`| ${work} | | not measured, since ${variable} is not set | | |`);
}

/** It must succeed, but for a refusal of `lam certify`. */
export function timeProcess(
  program: string,
  ...args: string[]
): { milliseconds: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  assert.ok(status === 0 || (status === 1 && args.includes('certify')), stderr);
  return { milliseconds: performance.now() - start, stdout, stderr };
}
