/** The long runs that a user starts in the playground's panel. */
import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import {
  answer,
  append,
  editor,
  openTab,
  page,
  press,
  shows,
  usePlayground,
  view,
  visit,
} from '../support/playground';
import { holdBack } from './held-requests';

/** It needs more steps than the panel takes by itself. */
const LONG = '-- require: nothing\nyes t f = t\n\n18 2 (λb. b b b) yes';

describe("a long run in the playground's panel", () => {
  usePlayground();

  const WITHOUT_A_LIMIT = /lam\.overview(?!.*maxSteps)/;
  const cancelButton = () => view().getByRole('button', { name: 'Cancel' });
  const start = async () => {
    await visit(LONG);
    await editor().press('Control+End');
    await view().getByRole('button', { name: 'Go on' }).waitFor();
    await holdBack(WITHOUT_A_LIMIT);
  };

  const cancel = async () => {
    await page.locator('#panel[aria-busy=false]').waitFor();
    await cancelButton().click();
    await view().getByRole('button', { name: 'Go on' }).waitFor();
  };

  it('can be cancelled if Ctrl+Enter follows the typing at once', async () => {
    await start();
    await append(' ');
    await page.keyboard.press('Control+Enter');
    await cancel();
  });

  it('can be cancelled if Ctrl+Enter comes before the first answer', async () => {
    await start();
    await holdBack(/lam\.overview/);
    await append(' ');
    await eventually(async () => assert.equal(await page.evaluate('held.length'), 1));
    await page.keyboard.press('Control+Enter');
    await holdBack(WITHOUT_A_LIMIT);
    await cancel();
  });

  it('goes on under another tab', async () => {
    await start();
    await press('Go on');
    await openTab('Steps');
    await shows(page.locator('#counter'), /^0 of /);
    await openTab('Answer');
    await cancelButton().waitFor();
    await holdBack();
    await shows(answer(), /^Value\s+yes/);
  });

  it('says so when the cursor ends it', async () => {
    await start();
    await press('Go on');
    await editor().press('Control+Home');
    await shows(page.locator('#message'), /^The evaluation was cancelled, since the cursor left its term\.$/);
  });

  it('goes on under another tab if it is a trace', async () => {
    await visit('λf x. f (f x)');
    await openTab('Why');
    await holdBack(/lam\.trace/);
    await page.getByText("A trace of the paper's algorithm").click();
    await cancelButton().waitFor();
    await openTab('Steps');
    await shows(page.locator('#counter'), /^0 of /);
    await openTab('Why');
    await cancelButton().waitFor();
    await holdBack();
    await shows(page.locator('.section[open]'), /variable:/);
  });
});
