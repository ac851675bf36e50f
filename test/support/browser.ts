/** Headless browsers. */

import assert from 'node:assert/strict';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';
import { existsSync } from 'node:fs';

function findBrowser(variable, names) {
  const found =
    process.env[variable] ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find(existsSync);
  assert.ok(found, `These tests need ${names[0]} on PATH, or its path in ${variable}.`);
  return found;
}

const LAUNCHERS = {
  Chromium: () =>
    chromium.launch({
      executablePath: findBrowser('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
      args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
    }),
  // This channel drives a stock Firefox, through WebDriver BiDi.
  Firefox: () =>
    firefox.launch({
      executablePath: findBrowser('FIREFOX', ['firefox', 'firefox-esr']),
      channel: 'moz-firefox',
      // Firefox would otherwise call its maker's services.
      firefoxUserPrefs: { 'network.dns.disabled': true, 'network.proxy.type': 0 },
    }),
};

export const launchBrowser = (name = 'Chromium') => LAUNCHERS[name]();
