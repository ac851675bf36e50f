/** A real VS Code with lam.vsix installed, in a headless browser. SCREENSHOTS names a folder to save pictures in. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCodeServer } from '../../scripts/code-server.mjs';
import { launchBrowser } from '../support/browser';
import { eventually } from '../support/eventually';
import { folderWith } from '../support/program';

const plain = (text) => text.replaceAll('\u00A0', ' ').replaceAll('\u200C', '');

/** Ctrl+. opens the menu of actions, and would also apply the first one if an earlier press opens the menu late. */
const KEYBINDINGS = [{ key: 'ctrl+.', command: '-acceptSelectedCodeAction' }];

/** `profileFiles` may hold other extensions. */
export async function startWorkbench(theme, moreSettings = {}, profileFiles = {}) {
  const folder = folderWith({ 'start.lam': 'start = 1\n' });
  const profile = folderWith({ 'data/User/keybindings.json': JSON.stringify(KEYBINDINGS), ...profileFiles });
  const settings = {
    'workbench.colorTheme': theme,
    'editor.minimap.enabled': false,
    'editor.fontSize': 15,
    'editor.fontFamily': 'DejaVu Sans Mono, monospace',
    'chat.commandCenter.enabled': false,
    ...moreSettings,
  };
  const { server, password, addressOf } = await startCodeServer(profile, settings);
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const stop = async () => {
    await browser.close();
    server.kill();
  };
  const editor = page.locator('.editor-group-container').first();
  const texts = async (selector, within = editor) =>
    (await within.locator(selector).allInnerTexts()).map(plain);

  const workbench = {
    page,
    folder,
    profile,
    editor,
    stop,
    texts,
    /** The lines on screen, with their inlay hints. */
    lines: async () => {
      const lines = await editor
        .locator('.view-lines .view-line')
        .evaluateAll((all) => all.map((line) => [parseInt(line.style.top), line.textContent]));
      return lines.sort(([a], [b]) => a - b).map(([, text]) => plain(text));
    },
    shows: (pattern, milliseconds) =>
      eventually(async () => assert.match((await workbench.lines()).join('\n'), pattern), milliseconds),
    async pick(shortcut, text, row) {
      await page.keyboard.press(shortcut);
      await page.locator('.quick-input-widget input').pressSequentially(text);
      await page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
    },
    command: (title) => workbench.pick('F1', title, title),
    goTo: (line, column) => workbench.pick('Control+g', `${line}:${column}`, `line ${line}`),
    async open(name, text) {
      writeFileSync(join(folder, name), text);
      await page.keyboard.press('Escape');
      await workbench.command('View: Close All Editor Groups');
      // VS Code starts to watch the folder some time after it shows it, and misses a file written before then.
      await workbench.command('Refresh Explorer');
      await page.locator('.explorer-item', { hasText: name }).click();
      await editor.locator('.view-lines').click();
      await workbench.shows(/\S/);
    },
    /** Moves the mouse onto an element, until the hover there matches all the patterns. */
    showsOnHover: (locator, ...patterns) =>
      eventually(async () => {
        const { x, y, width, height } = await locator.first().boundingBox();
        await page.mouse.move(5, 5);
        await page.mouse.move(x + Math.min(width / 2, 10), y + height / 2, { steps: 3 });
        // The rows of a hover arrive one by one.
        await eventually(async () => {
          const hover = (await texts('.monaco-hover:visible .hover-row', page)).join('\n');
          for (const pattern of patterns) assert.match(hover, pattern);
        }, 3000);
      }),
    /** `picture` names a screenshot of the open menu. */
    async action(title, picture) {
      await eventually(async () => {
        await page.keyboard.press('Escape');
        await page.keyboard.press('Control+.');
        await page.locator('.action-widget').getByText(title, { exact: true }).waitFor({ timeout: 2000 });
      });
      while (!(await texts('.action-widget .focused .title', page)).includes(title))
        await page.keyboard.press('ArrowDown');
      if (picture) await workbench.shoot(picture);
      await page.keyboard.press('Enter');
    },
    async shoot(name) {
      if (!process.env.SCREENSHOTS) return;
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), animations: 'disabled' });
    },
  };

  try {
    await page.goto(addressOf(folder, join(folder, 'start.lam')));
    await page.locator('input[type=password]').fill(password);
    await page.keyboard.press('Enter');
    // On a busy machine, VS Code takes over half a minute to activate its extensions.
    await workbench.shows(/start = 1.*: /, 180_000);
  } catch (error) {
    await workbench.shoot('failed-start');
    await stop();
    throw error;
  }
  return workbench;
}

/** The files of a profile with another extension, whose language Rival claims this ending. */
export function rivalFor(ending) {
  const manifest = {
    name: 'rival',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '*' },
    contributes: { languages: [{ id: 'rival', aliases: ['Rival'], extensions: [ending] }] },
  };
  return { 'extensions/test.rival-1.0.0/package.json': JSON.stringify(manifest) };
}
