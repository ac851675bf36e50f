// Writes what the front ends know of the operations. JSON leaves out the functions, and with them the analysis.
import { writeFileSync } from 'node:fs';
import { require } from 'tsx/cjs/api';

export function writeCatalogue() {
  const { OPERATIONS } = require('../server/src/commands/operations.ts', import.meta.url);
  const { COMMON_OPTIONS } = require('../server/src/commands/options.ts', import.meta.url);
  const catalogue = { commands: {}, jobs: {} };
  for (const [name, { options, command, job }] of Object.entries(OPERATIONS)) {
    if (command) catalogue.commands[name] = { ...command, options: { ...COMMON_OPTIONS, ...options } };
    if (job) catalogue.jobs[name] = { name, ...job };
  }
  const withoutSchemas = (key, value) => (key === 'schema' ? undefined : value);
  writeFileSync('server/src/commands/catalogue.generated.json', JSON.stringify(catalogue, withoutSchemas));
}
