/** Prints the table of docs/performance.md. Arguments pick benchmarks by name. */
import { cpus } from 'node:os';
import { provideSolver } from '../server/src/base/solver';
import { largeFiles, quantifiers, startUp } from './command-line';
import { edits, libraryEdit, memory } from './editing';
import { engines, oracle } from './engines';
import { grading } from './grading';
import { hvm4Corpus } from './hvm4';
import { againstPaper, growth } from './inference';
import { cursorInLongItem, hoverBesideLongItem, longItem } from './long-items';
import { nesting } from './nesting';
import { firstType } from './playground';
import { againstHvm, certification } from './reduction';
import { longChain, manyHoles } from './scaling';

// A child's peak memory counts its parent's, so `longItem` runs while this process is still small.
const BENCHMARKS = {
  longItem,
  hoverBesideLongItem,
  cursorInLongItem,
  startUp,
  largeFiles,
  quantifiers,
  longChain,
  manyHoles,
  grading,
  edits,
  libraryEdit,
  memory,
  againstHvm,
  engines,
  oracle,
  certification,
  hvm4Corpus,
  againstPaper,
  growth,
  firstType,
  nesting,
};

async function main(picked: readonly string[]): Promise<void> {
  provideSolver(async () => (await import('highs')).default());
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model.trim()}\n`);
  console.log('| Work | Measured | Compared with | Measured | Ratio | Bound |\n|---|--:|---|--:|--:|---|');
  for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
    if (picked.length === 0 || picked.some((part) => name.includes(part))) await benchmark();
  }
}

void main(process.argv.slice(2));
