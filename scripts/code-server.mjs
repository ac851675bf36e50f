// VS Code in a browser, for `npm start` and the editor tests. All of it lives under .editors/.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const VERSION = '4.100.3'; // VS Code 1.100, which runs on Node 20
const HOME = resolve('.editors', `code-server-${VERSION}`);
const PACKAGE = join(HOME, 'node_modules/code-server');

function install() {
  const stamp = join(HOME, 'installed');
  if (existsSync(stamp)) return;
  console.log(`Installing code-server ${VERSION} in .editors/ (once, about 300 MB)`);
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, 'package.json'), '{ "private": true, "allowScripts": { "argon2": true } }\n');
  const npm = (command, cwd) =>
    execSync(`npm ${command} --loglevel=error`, {
      cwd,
      stdio: 'inherit',
      env: { ...process.env, npm_config_build_from_source: 'true' },
    });
  // Its install scripts would download binaries. Only the password hash needs to be built.
  npm(`install --ignore-scripts --save-exact code-server@${VERSION}`, HOME);
  npm('rebuild argon2', HOME);
  npm('install --ignore-scripts --omit=dev', join(PACKAGE, 'lib/vscode'));
  writeFileSync(stamp, '');
}

/** Writes the settings of a profile, unless it has some. */
export function prepareProfile(profile, settings = {}) {
  const file = join(profile, 'data/User/settings.json');
  const quiet = {
    'workbench.startupEditor': 'none',
    'telemetry.telemetryLevel': 'off',
    'git.openRepositoryInParentFolders': 'never',
  };
  mkdirSync(join(file, '..'), { recursive: true });
  if (!existsSync(file)) writeFileSync(file, JSON.stringify({ ...quiet, ...settings }, null, 2));
  return ['--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions')];
}

/** Starts a server on 127.0.0.1, behind a fresh password, with lam.vsix installed in `profile`. */
export async function startCodeServer(profile, settings) {
  install();
  const password = randomBytes(12).toString('base64url');
  const env = {
    ...process.env,
    PASSWORD: password,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: join(profile, 'config'),
    XDG_DATA_HOME: join(profile, 'share'),
    // These would hand the call to another instance, or override the password or the address.
    VSCODE_IPC_HOOK_CLI: undefined,
    HASHED_PASSWORD: undefined,
    PORT: undefined,
    CODE_SERVER_HOST: undefined,
    CODE_SERVER_CONFIG: undefined,
  };
  const command = [join(PACKAGE, 'out/node/entry.js'), ...prepareProfile(profile, settings)];
  const installation = ['--install-extension', resolve('lam.vsix'), '--force'];
  execFileSync(process.execPath, [...command, ...installation], { env, stdio: 'pipe' });

  const access = ['--bind-addr', '127.0.0.1:0', '--auth', 'password'];
  const disabled = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust'];
  const stdio = ['ignore', 'pipe', 'pipe'];
  const server = spawn(process.execPath, [...command, ...access, ...disabled], { env, stdio });
  const host = await new Promise((found, failed) => {
    let log = '';
    const listen = (chunk) => {
      log = (log + chunk).slice(-4000);
      const address = /listening on http:\/\/([\d.:]+)/.exec(log);
      if (address) found(address[1]);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', () => failed(new Error(`code-server stopped:\n${log}`)));
  });

  const addressOf = (folder, file) => {
    const payload = JSON.stringify([['openFile', `vscode-remote://${host}${pathToFileURL(file).pathname}`]]);
    return `http://${host}/?${new URLSearchParams({ folder, payload })}`;
  };
  return { server, password, addressOf };
}
