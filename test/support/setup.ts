import fc from 'fast-check';
import { loadSolver, provideSolver } from '../../server/src/base/solver';
import { provideLayout } from '../../server/src/render/diagram';

// SEED=7 npm test tries other random inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20030101), numRuns: 300 });

provideSolver(async () => (await import('highs')).default());

provideLayout(async () => new (await import('elkjs/lib/elk.bundled.js')).default());

export const mochaHooks = { beforeAll: loadSolver };
