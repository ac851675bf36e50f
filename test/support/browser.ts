/** Headless Chromium. */

import assert from 'node:assert/strict';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { existsSync } from 'node:fs';

function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find(existsSync);
  assert.ok(found, 'These tests need Chromium on PATH, or its path in CHROMIUM.');
  return found;
}

export function launchBrowser() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
  return chromium.launch({ executablePath: findBrowser(), args });
}

/** Waits until `look` passes, as the screen catches up. */
export async function eventually(look, milliseconds = 30_000) {
  for (const deadline = Date.now() + milliseconds; ;) {
    try {
      return await look();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((later) => setTimeout(later, 150));
    }
  }
}
