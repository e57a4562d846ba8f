import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import puppeteer from 'puppeteer-core';

/** Starts an installed Firefox, with its profile and downloads in `folder`. */
export async function startFirefox({ binary }, folder) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: binary,
    userDataDir: path.join(folder, 'profile'),
    defaultViewport: { width: 1280, height: 720 },
    timeout: 120_000,
    extraPrefsFirefox: {
      // A real profile has this, and Puppeteer turns it off.
      'security.fileuri.strict_origin_policy': true,
      'browser.download.folderList': 2,
      'browser.download.dir': folder,
      'browser.download.alwaysOpenPanel': false,
      // A saved PDF would open in a tab of its own, in front of the page.
      'pdfjs.disabled': true,
    },
  });
  const [page] = await browser.pages();
  page.setDefaultTimeout(120_000);
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: async (find, ...args) => (await page.evaluateHandle(find, ...args)).click(),
    upload: async (selector, file) => (await page.$(selector)).uploadFile(file),
    type: (text) => page.keyboard.type(text),
    async press(key, modifier) {
      if (modifier) await page.keyboard.down(modifier);
      await page.keyboard.press(key);
      if (modifier) await page.keyboard.up(modifier);
    },
    async downloaded(name) {
      // The name is taken by an empty file until the whole download replaces it.
      const file = path.join(folder, name);
      return existsSync(file) && statSync(file).size > 0 ? readFileSync(file) : null;
    },
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}
