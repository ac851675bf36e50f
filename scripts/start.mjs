// Opens the examples in desktop VS Code, or else serves the playground. --playground and --vscode serve just that.

import { execSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { prepareProfile, startCodeServer } from './code-server.mjs';

const [examples, tour] = [resolve('examples'), resolve('examples/tour.lam')];

/** Its output is shown only if it fails. */
function step(doing, command) {
  console.log(`${doing}…`);
  try {
    execSync(command, { stdio: 'pipe' });
  } catch (error) {
    console.error(`${error.stdout}${error.stderr}`);
    process.exit(1);
  }
}

function code(args) {
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const quoted = [...args, ...asRoot].map((arg) => (shell ? `"${arg}"` : arg));
  return spawnSync('code', quoted, { stdio: 'ignore', shell }).status === 0;
}

function openDesktop(profile) {
  step('Packaging the extension', 'npm run -s package');
  const isOpen =
    code([...profile, '--install-extension', resolve('lam.vsix'), '--force']) &&
    code([...profile, '--new-window', '--disable-workspace-trust', examples, tour]);
  console.log(isOpen ? `Opened ${tour} in VS Code.` : 'VS Code could not be started.');
  return isOpen;
}

async function serveVsCode() {
  step('Packaging the extension', 'npm run -s package');
  console.log('Starting code-server…');
  const { server, password, addressOf } = await startCodeServer(resolve('.editors/browser'));
  console.log(
    `\nVS Code is at  ${addressOf(examples, tour)}\nPassword       ${password}\n\nPress Ctrl+C to stop it.`,
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => server.kill());
}

async function servePlayground() {
  step('Building the playground', 'npm run -s build');
  const { context } = await import('esbuild');
  const { port } = await (await context({})).serve({ servedir: 'dist/playground', host: '127.0.0.1' });
  console.log(`\nThe playground is at http://127.0.0.1:${port}/\nPress Ctrl+C to stop it.`);
}

step('Checking the npm packages, and installing any that are missing', 'node scripts/install.mjs');
const desktop = prepareProfile(resolve('.editors/desktop'));
if (process.argv.includes('--vscode')) await serveVsCode();
else if (process.argv.includes('--playground')) await servePlayground();
else if (!code([...desktop, '--version']) || !openDesktop(desktop)) await servePlayground();
