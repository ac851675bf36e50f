/** The playground, from a local server. */

import { context } from 'esbuild';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../test/support/browser';
import { median, repeat, row, timeAsync } from './measure';

/** The time to open a new page on a text, or on the tour, until it shows something. */
type TimeVisit = (text: string | undefined, isShown: (page: Page) => Promise<void>) => Promise<number>;

export async function inPlayground(work: (timeVisit: TimeVisit) => Promise<void>): Promise<void> {
  const builder = await context({});
  const { port } = await builder.serve({ servedir: 'dist/playground', host: '127.0.0.1' });
  const browser = await launchBrowser();
  try {
    await work(async (text, isShown) => {
      const page = await browser.newPage();
      const milliseconds = await timeAsync(async () => {
        await page.goto(`http://127.0.0.1:${port}/${text ? `#text=${encodeURIComponent(text)}` : ''}`);
        await isShown(page);
      });
      await page.close();
      return milliseconds;
    });
  } finally {
    await Promise.all([browser.close(), builder.dispose()]);
  }
}

export function firstType(): Promise<void> {
  return inPlayground(async (timeVisit) => {
    const runs = await repeat(5, async () => [
      await timeVisit(undefined, (page) => page.locator('.lam-hint').first().waitFor()),
      await timeVisit(undefined, async () => {}),
    ]);
    const [type, load] = [0, 1].map((side) => median(runs.map((run) => run[side])));
    row("The playground's first type", type, 'loading the page', load);
  });
}
