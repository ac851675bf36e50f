/** Runs a suite in a real VS Code, once in each theme. */
import { startWorkbench } from './workbench';

const THEMES = { light: 'Default Light Modern', dark: 'Default Dark Modern' };

/** Those of the suite that is running. */
export let code, page;
let shade;

export const shoot = (name) => code.shoot(`${name}-${shade}`);
export const squiggles = () => code.editor.locator('.squiggly-error, .squiggly-warning');
export const word = (text) => code.editor.locator('.view-line span span').getByText(text, { exact: true });

export function describeInThemes(title, define) {
  for (const [name, theme] of Object.entries(THEMES))
    describe(`${title}, in a ${name} theme`, () => {
      before(async function () {
        this.timeout(900_000); // the first run installs code-server
        shade = name;
        code = await startWorkbench(theme);
        page = code.page;
      });
      afterEach(async function () {
        if (this.currentTest.state === 'failed') await shoot(`failed ${this.currentTest.title.slice(0, 20)}`);
      });
      after(() => code?.stop());
      define();
    });
}
