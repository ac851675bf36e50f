// Opens the examples in VS Code with lam.vsix installed, in a profile of its own.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { prepareProfile, startCodeServer } from './code-server.mjs';

const [examples, tour] = [resolve('examples'), resolve('examples/tour.lam')];

function code(args, stdio) {
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return (
    spawnSync(
      'code',
      [...args, ...asRoot].map((arg) => (shell ? `"${arg}"` : arg)),
      { stdio, shell },
    ).status === 0
  );
}

const desktop = prepareProfile(resolve('.editors/desktop'));
if (code([...desktop, '--version'], 'ignore')) {
  const opened =
    code([...desktop, '--install-extension', resolve('lam.vsix'), '--force'], 'inherit') &&
    code([...desktop, '--new-window', '--disable-workspace-trust', examples, tour], 'inherit');
  console.log(opened ? `Opened ${tour} in VS Code.` : 'VS Code could not be started.');
  process.exitCode = opened ? 0 : 1;
} else {
  const { server, password, addressOf } = await startCodeServer(resolve('.editors/browser'));
  console.log(
    `\nVS Code is at  ${addressOf(examples, tour)}\nPassword       ${password}\n\nPress Ctrl+C to stop it.`,
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => server.kill());
}
