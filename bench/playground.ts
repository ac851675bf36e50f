/** The playground, from a local server. */

import { context } from 'esbuild';
import { launchBrowser } from '../test/support/browser';
import { median, repeat, row, timeAsync } from './measure';

export async function firstType(): Promise<void> {
  const builder = await context({});
  const { port } = await builder.serve({ servedir: 'dist/playground', host: '127.0.0.1' });
  const browser = await launchBrowser();
  const times = await repeat(5, async () => {
    const page = await browser.newPage();
    const milliseconds = await timeAsync(async () => {
      await page.goto(`http://127.0.0.1:${port}/`);
      await page.locator('.lam-hint').first().waitFor();
    });
    await page.close();
    return milliseconds;
  });
  row("The playground's first type", median(times), 'the cap', 2000, { atMost: 1 });
  await Promise.all([browser.close(), builder.dispose()]);
}
