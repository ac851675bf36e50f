/** Names that a free variable may be a slip for. */
import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;

function slips(name: string, candidate: string): number {
  const edits = distance(name.toLowerCase(), candidate.toLowerCase());
  const isSwap =
    edits === 2 &&
    name.length === candidate.length &&
    [...name].sort().join() === [...candidate].sort().join();
  return isSwap ? 1 : edits;
}

/** The nearest come first. A short name is near to everything, so it gets only a change of case. */
export function nearNames(name: string, candidates: Iterable<string>): string[] {
  const tolerance = Math.min(2, Math.floor(name.length / 3));
  const near: [number, string][] = [];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    const count = slips(name, candidate);
    if (count <= tolerance) near.push([count, candidate]);
  }
  const sorted = near.sort(([a], [b]) => a - b).map(([, candidate]) => candidate);
  return [...new Set(sorted)].slice(0, MOST_SUGGESTIONS);
}
