/** What a program can see of a build of lam. format-1.json is what this saw of commit 25ab074. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const COMMANDS = ['check', 'annotate', 'erase', 'explain', 'linear', 'eval', 'export', 'format', 'lsp'];

export const FILES = ['test/release/files', 'test/cases/dialects'].flatMap((folder) =>
  readdirSync(folder).map((name) => `${folder}/${name}`),
);

function run(root, ...args) {
  return spawnSync(process.execPath, [join(root, 'dist/lam.js'), ...args], { encoding: 'utf8' });
}

/** Each flag with its choices, such as `export --to hvm`. */
export function flagsOf(root) {
  return COMMANDS.flatMap((command) =>
    run(root, command, '--help')
      .stdout.split(/\n(?= {2}-)|\n\n/)
      .filter((entry) => entry.startsWith('  -'))
      .flatMap((entry) => {
        const names = entry.match(/^ {2}(-\w, )?--[\w-]+/)[0].match(/-[\w-]+/g);
        const choices = entry.match(/(?<=")\w+(?=")/g) ?? [];
        return [...names, ...new Set(choices.map((choice) => `${names[0]} ${choice}`))];
      })
      .map((flag) => `${command} ${flag}`),
  );
}

/** The path of every field in the JSON of each command. */
export function fieldsOf(root) {
  const pathsIn = (value, path) => {
    if (Array.isArray(value)) return value.flatMap((entry) => pathsIn(entry, path));
    if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
    return Object.entries(value).flatMap(([key, entry]) => pathsIn(entry, `${path}.${key}`));
  };
  const text = 'two = λf x. f (f x); two y; bad = (λx. x x) (λx. x x)';
  const paths = [['check'], ['annotate'], ['linear'], ['eval', '--steps']].flatMap((call) =>
    pathsIn(JSON.parse(run(root, ...call, '--json', '-e', text).stdout), call[0]),
  );
  return [...new Set(paths)];
}

export function answersOf(root, file) {
  const [checked, evaluated] = ['check', 'eval'].map((command) => run(root, command, '--json', file));
  const [{ items, diagnostics }, results] = [checked, evaluated].map(
    ({ stdout }) => JSON.parse(stdout).files[0],
  );
  return {
    status: [checked.status, evaluated.status],
    items: items.map(({ name, range, verdict, type, basis, boxes }, index) => ({
      name,
      lines: `${range.start.line}-${range.end.line}`,
      verdict,
      type,
      basis,
      boxes,
      normalForm: results.items[index].normalForm,
    })),
    diagnostics: diagnostics.map(({ code, severity, range }) => `${range.start.line} ${severity} ${code}`),
  };
}
