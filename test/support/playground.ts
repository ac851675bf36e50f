/** The playground in a browser, served from a path of its own by a plain file server. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { launchBrowser } from './browser';
import { eventually } from './eventually';

const TYPES = { html: 'text/html', js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' };
const BASE = '/some where/lam/';

let server, browser, complaints;
/** Those of the test that is running. */
export let address, context, page, requested;

export const editor = () => page.locator('.cm-content');
export const shows = (locator, pattern) =>
  eventually(async () => assert.match(await locator.innerText(), pattern));
/** Type hints that arrive late move the text from under the pointer, so it is put on the element again. */
export const showsOnHover = (locator, pattern) =>
  eventually(async () => {
    await page.mouse.move(0, 0);
    await locator.hover();
    const text = async () => (await page.locator('.cm-tooltip-hover').allInnerTexts()).join('\n');
    await eventually(async () => assert.match(await text(), pattern), 5000);
  });
export const answer = () => page.locator('#answer');
export const view = () => page.getByRole('tabpanel');
export const press = (name) => page.getByRole('button', { name }).first().click();
export const openTab = (name) => page.getByRole('tab', { name }).click();
export const choose = (label) => page.getByLabel('Open text').selectOption({ label });
export const visit = (text, query = '') =>
  page.goto(address + query + (text === undefined ? '' : `#text=${encodeURIComponent(text)}`));
/** Opens the page on what an earlier visit has left in the browser. */
export const returnTo = async (entries) => {
  await page.addInitScript(
    `if (location.host && !localStorage.length) Object.assign(localStorage, ${JSON.stringify(entries)})`,
  );
  await visit();
};
/** An item of one of the menus. */
export const take = async (menu, name) => {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('group', { name: menu }).getByRole('button', { name }).click();
};
export const append = async (text, tab = page) => {
  await tab.locator('.cm-content').press('Control+End');
  await tab.keyboard.type(text);
};
export const replaceText = async (text) => {
  await editor().press('Control+a');
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText(text);
};
export const message = (tab = page) => tab.locator('#message');
export const chosen = (tab = page) => tab.locator('#texts :checked');
export const files = (tab = page) => tab.locator('optgroup[label="Your files"] option').allTextContents();
/** Takes a command of the menu File that asks for a name. */
export const name = async (command, given) => {
  await take('File', command);
  await page.getByLabel('Name', { exact: true }).fill(given);
  await page.keyboard.press('Enter');
};
export const create = async (given, text) => {
  await name('New file', given);
  await shows(chosen(), new RegExp(`^${given}`));
  await replaceText(text);
};
/** The name and the text of the file that an action downloads. */
export const downloadOf = async (action) => {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
};
/** Presses Tab until the focus is on an element of this name. */
export const tabTo = async (pattern) => {
  const name = 'document.activeElement.ariaLabel ?? document.activeElement.textContent.slice(0, 60)';
  for (let presses = 0; !pattern.test(await page.evaluate(name)); presses++) {
    assert.ok(presses < 30, `Tab does not reach ${pattern}`);
    await page.keyboard.press('Tab');
  }
};
export const LOOKS = [
  ['light', 'light', { width: 1280, height: 800 }],
  ['dark', 'dark', { width: 1280, height: 800 }],
  ['phone', 'light', { width: 375, height: 700 }],
];
/** In Firefox, a screenshot adds a style sheet, which the page forbids. */
export const shoot = async (name) =>
  process.env.SCREENSHOTS &&
  browser.browserType().name() === 'chromium' &&
  page.screenshot({ path: join(process.env.SCREENSHOTS, `playground-${name}.png`), fullPage: true });
export const assertAccessible = async () => {
  await page.locator('[aria-busy=true]').waitFor({ state: 'detached' });
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run()');
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'));
};

/** Gives each test of the suite a fresh page, and fails it for any error or outside request there. */
export function usePlayground(browserName = 'Chromium') {
  before(async () => {
    server = createServer(({ url }, response) => {
      const path = decodeURIComponent(url.split('?')[0]);
      const file = join('dist/playground', path.slice(BASE.length) || 'index.html');
      requested.push(basename(file));
      if (!path.startsWith(BASE) || !existsSync(file)) return void response.writeHead(404).end();
      response
        .writeHead(200, { 'content-type': TYPES[file.split('.').at(-1)] ?? 'application/octet-stream' })
        .end(readFileSync(file));
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    address = `http://127.0.0.1:${server.address().port}${encodeURI(BASE)}`;
    browser = await launchBrowser(browserName);
  });
  beforeEach(async () => {
    [complaints, requested] = [[], []];
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    page = await context.newPage();
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    context.on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        request.url().startsWith(address) ||
        complaints.push(request.url()),
    );
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await shoot(`failed ${this.currentTest.title.slice(0, 20)}`);
    await context.close();
    assert.deepEqual(complaints, []);
  });
  after(async () => {
    await browser?.close();
    server.close();
  });
}

/** Defines a suite for each browser. `define` gets an `it` for the tests that run in Chromium alone. */
export function describeInBrowsers(title, define) {
  describe(`${title}, in Chromium`, () => {
    usePlayground();
    define(it);
  });
  describe(`${title}, in Firefox`, function () {
    // While a driver is attached, Firefox now and then freezes a worker that starts another.
    this.retries(3);
    usePlayground('Firefox');
    define(() => undefined);
  });
}
